//! Data as version 1 wrote it. Users hold such data, so every release must read these samples: never change one.

use std::fmt::Debug;

use cyclefind::query::{Count, FeedbackEdges, Longest};
use cyclefind::{
    Counts, Cycle, DiGraph, DiNetwork, EdgeCounts, ExactTime, Labels, Method, NetworkCycle, NetworkPath,
    Outcome, Path, Reason, Report, UnGraph,
};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::{to_bytes, to_json};

pub(crate) struct Sample {
    pub(crate) json: &'static str,
    pub(crate) postcard: &'static [u8],
}

pub(crate) const GRAPH: Sample = Sample {
    json: r#"{"graph_v1":{"directed":false,"vertex_count":5,"edges":[[0,1],[0,2],[1,2],[3,3]]}}"#,
    postcard: &[0, 0, 5, 4, 0, 1, 0, 2, 1, 2, 3, 3],
};

pub(crate) const NETWORK: Sample = Sample {
    json: r#"{"network_v1":{"directed":true,"vertex_count":3,"edges":[[0,1,"2.5",null],[1,0,"-1.0",{"float":"0.5"}]]}}"#,
    postcard: b"\x01\x01\x03\x02\x00\x01\0\0\0\0\0\0\x04\x40\x00\x01\x00\0\0\0\0\0\0\xf0\xbf\x01\x00\0\0\0\0\0\0\xe0\x3f",
};

pub(crate) const EXACT_NETWORK: Sample = Sample {
    json: r#"{"network_v1":{"directed":true,"vertex_count":2,"edges":[[0,1,"0.0",{"exact":"1741082400.00000005"}]]}}"#,
    postcard: b"\x01\x01\x02\x01\x00\x01\0\0\0\0\0\0\0\0\x01\x01\x131741082400.00000005",
};

pub(crate) const LABELS: Sample =
    Sample { json: r#"{"labels_v1":{"names":["db","app"]}}"#, postcard: b"\x02\x02\x02db\x03app" };

pub(crate) const CYCLE: Sample =
    Sample { json: r#"{"cycle_v1":{"vertices":[2,0,1]}}"#, postcard: &[3, 3, 2, 0, 1] };

pub(crate) const PATH: Sample = Sample { json: r#"{"path_v1":{"vertices":[2,1]}}"#, postcard: &[4, 2, 2, 1] };

pub(crate) const NETWORK_CYCLE: Sample = Sample {
    json: r#"{"network_cycle_v1":{"vertices":[0,1],"edge_ids":[0,1],"weight":"1.5"}}"#,
    postcard: &[5, 2, 0, 1, 2, 0, 1, 0, 0, 0, 0, 0, 0, 0xf8, 0x3f],
};

pub(crate) const NETWORK_PATH: Sample = Sample {
    json: r#"{"network_path_v1":{"vertices":[1,0],"edge_ids":[1],"weight":"-1.0"}}"#,
    postcard: &[6, 2, 1, 0, 1, 1, 0, 0, 0, 0, 0, 0, 0xf0, 0xbf],
};

pub(crate) const COUNTS: Sample = Sample {
    json: r#"{"counts_v1":{"by_length":["0","1","0","1"],"complete_up_to":null}}"#,
    postcard: &[7, 4, 0, 1, 0, 1, 0],
};

pub(crate) const UNPROVED_COUNTS: Sample = Sample {
    json: r#"{"outcome_v1":{"answer":{"counts_v1":{"by_length":["0","0","18446744073709551615"],"complete_up_to":1}},"unproved":"timed-out"}}"#,
    postcard: &[8, 7, 3, 0, 0, 255, 255, 255, 255, 255, 255, 255, 255, 255, 1, 1, 1, 1, 0],
};

pub(crate) const REPORT: Sample = Sample {
    json: r#"{"report_v1":{"outcome":{"outcome_v1":{"answer":{"cycle_v1":{"vertices":[0,1,2]}},"unproved":null}},"method":"bounds","upper_bound":3,"weight_bound":null,"lower_bound":null}}"#,
    postcard: &[9, 8, 1, 3, 3, 0, 1, 2, 0, 1, 1, 1, 3, 0, 0],
};

pub(crate) const FEEDBACK_REPORT: Sample = Sample {
    json: r#"{"report_v1":{"outcome":{"outcome_v1":{"answer":[[1,1]],"unproved":null}},"method":"bounds","upper_bound":null,"weight_bound":null,"lower_bound":"1.0"}}"#,
    postcard: &[9, 8, 1, 1, 1, 0, 1, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0xf0, 0x3f],
};

pub(crate) const VERTEX_COUNTS: Sample = Sample {
    json: r#"{"vertex_counts_v1":{"vertices":[3],"counts":[{"counts_v1":{"by_length":["0","1"],"complete_up_to":null}}],"complete_up_to":null}}"#,
    postcard: &[10, 1, 3, 1, 7, 2, 0, 1, 0, 0],
};

pub(crate) const EDGE_COUNTS: Sample = Sample {
    json: r#"{"edge_counts_v1":{"directed":true,"edges":[[0,1],[1,0]],"counts":[{"counts_v1":{"by_length":["0","0","1"],"complete_up_to":null}},{"counts_v1":{"by_length":["0","0","1"],"complete_up_to":null}}],"complete_up_to":null}}"#,
    postcard: &[11, 1, 2, 0, 1, 1, 0, 2, 7, 3, 0, 0, 1, 0, 7, 3, 0, 0, 1, 0, 0],
};

pub(crate) const UNPROVED_EDGE_COUNTS: Sample = Sample {
    json: r#"{"edge_counts_v1":{"directed":false,"edges":[[2,5]],"counts":[{"counts_v1":{"by_length":["0","0","0","4"],"complete_up_to":2}}],"complete_up_to":2}}"#,
    postcard: &[11, 0, 1, 2, 5, 1, 7, 4, 0, 0, 0, 4, 1, 2, 1, 2],
};

impl Sample {
    /// The value of each copy, which must also be written as that copy again.
    #[track_caller]
    fn read<T: Serialize + DeserializeOwned>(&self) -> [T; 2] {
        let values = [serde_json::from_str(self.json).unwrap(), postcard::from_bytes(self.postcard).unwrap()];
        for value in &values {
            assert_eq!((to_json(value).as_str(), to_bytes(value).as_slice()), (self.json, self.postcard));
        }
        values
    }

    #[track_caller]
    fn holds<T: Serialize + DeserializeOwned + PartialEq + Debug>(&self, expected: &T) {
        for value in self.read::<T>() {
            assert_eq!(&value, expected);
        }
    }
}

fn graph() -> UnGraph {
    UnGraph::builder()
        .add_vertex(4)
        .add_edge(3, 3)
        .add_edge(2, 1)
        .add_edge(1, 0)
        .add_edge(0, 2)
        .build()
        .unwrap()
}

fn network() -> DiNetwork {
    DiNetwork::builder().add_vertex(2).add_edge(0, 1, 2.5).add_timed_edge(1, 0, -1.0, 0.5).build().unwrap()
}

#[test]
fn graphs_networks_and_labels() {
    GRAPH.holds(&graph());
    NETWORK.holds(&network());
    let time: ExactTime = "1741082400.00000005".parse().unwrap();
    EXACT_NETWORK.holds(&DiNetwork::builder().add_edge_at(0, 1, 0.0, time).build().unwrap());
    let (_, expected) = DiGraph::from_labeled_edges([("db", "app")]).unwrap();
    for labels in LABELS.read::<Labels<String>>() {
        assert!(labels.iter().eq(expected.iter()));
    }
}

#[test]
fn answers() {
    CYCLE.holds(&Cycle::new_through(&graph(), vec![0, 1, 2], 2).unwrap());
    PATH.holds(&Path::new(&graph(), vec![2, 1]).unwrap());
    NETWORK_CYCLE.holds(&NetworkCycle::new(&network(), 0, vec![0, 1]).unwrap());
    NETWORK_PATH.holds(&NetworkPath::new(&network(), 1, vec![1]).unwrap());
    COUNTS.holds(&graph().find(Count(5)).unwrap());
}

#[test]
fn counts_for_each_place() {
    VERTEX_COUNTS.holds(&graph().find(Count(2).per_vertex()).unwrap());
    EDGE_COUNTS.holds(&network().find(Count(2).per_edge()).unwrap());
    for counts in UNPROVED_EDGE_COUNTS.read::<EdgeCounts>() {
        assert_eq!(Vec::from_iter(counts.of_edge(5, 2).iter()), [(3, 4)]);
        assert_eq!((counts.of_edge(0, 1).total(), counts.of_edge(0, 1).complete_up_to()), (0, Some(2)));
    }
}

#[test]
fn outcomes_and_reports() {
    for outcome in UNPROVED_COUNTS.read::<Outcome<Counts>>() {
        assert_eq!(outcome.reason(), Some(Reason::TimedOut));
        let counts = outcome.into_best();
        assert_eq!((Vec::from_iter(counts.iter()), counts.complete_up_to()), (vec![(2, u64::MAX)], Some(1)));
    }
    for report in REPORT.read::<Report<Option<Cycle>>>() {
        assert_eq!(report.outcome, graph().search(Longest).run().unwrap());
        assert_eq!((report.method, report.upper_bound), (Some(Method::Bounds), Some(3)));
    }
    for report in FEEDBACK_REPORT.read::<Report<Vec<(u32, u32)>>>() {
        assert_eq!(
            report.outcome,
            DiGraph::from_edges([(1, 1)]).unwrap().search(FeedbackEdges).run().unwrap()
        );
        assert_eq!((report.weight_bound, report.lower_bound), (None, Some(1.0)));
    }
}

#[test]
fn reasons() {
    let randomized = r#"{"randomized":{"miss_probability":"0.5"}}"#;
    for (reason, json, postcard) in [
        (Reason::TimedOut, r#""timed-out""#, &[0][..]),
        (Reason::Cancelled, r#""cancelled""#, &[1]),
        (Reason::MemoryLimit, r#""memory-limit""#, &[2]),
        (Reason::randomized(0.5), randomized, &[3, 0, 0, 0, 0, 0, 0, 0xe0, 0x3f]),
        (Reason::Approximate, r#""approximate""#, &[4]),
        (Reason::StepLimit, r#""step-limit""#, &[5]),
    ] {
        Sample { json, postcard }.holds(&reason);
    }
}

#[test]
fn methods() {
    let names = "quick-look bounds bfs parity-bfs matrix-powers yuster-zwick monien color-coding well-colored gabow-nie \
        backtracking half-paths local-search tree-decomposition bjorklund-husfeldt dijkstra bellman-ford howard \
        merged-states horton clause-learning branch-and-cut";
    for (number, name) in (0..).zip(names.split(' ')) {
        let method: Method = serde_json::from_value(name.into()).unwrap();
        assert_eq!((method.to_string().as_str(), postcard::from_bytes(&[number])), (name, Ok(method)));
    }
}
