//! JSON, adjacency lists, SIF and HCP.

use std::collections::BTreeSet;

use cyclefind::io::{ErrorKind, Format, Options};
use proptest::prelude::*;
use serde_json::{Map, Value, json};

use crate::{assert_malformed, assert_refused, read, read_with, scratch_file, seeded, spell};

const NETWORKX_COMMENTS: &str = "#tool.py\n# GMT Thu May  1 10:00:00 2031\n# \n";

#[test]
fn json_forms() {
    for (text, expected) in [
        (
            r#"{"links": [{"target": 1, "source": "é"}], "nodes": [{"id": "\u00e9"}, {"id": 1}, {"id": 2}]}"#,
            "1-é 2",
        ),
        (r#"{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1}]}"#, "0-1"),
        (r#"{"directed": true, "nodes": [{"id": [0, 1]}], "edges": [[[0,1], [0,1], 7]]}"#, "[0,1]>[0,1]"),
        (
            r#"{"edges": [[18446744073709551617, 18446744073709551616]]}"#,
            "18446744073709551616-18446744073709551617",
        ),
        (r#"[{"from": "a", "to": "b", "sum": {"to": 1}}]"#, "a-b"),
        (r#"{"nodes": ["edges"], "edges": ["nodes"], "directed": []}"#, "edges>nodes nodes>edges directed"),
        (r#"{"a": ["b"], "a": ["c"], "1": [1]}"#, "1>1 a>b a>c"),
        (r#"{"nodes": ["a"], "edges": []}"#, "a"),
    ] {
        assert_eq!(read(text), expected, "{text}");
    }
    let text = r#"{"nodes": [{"id": 0, "name": "x", "label": "y"}, {"id": 1}], "adjacency": [[{"id": 1}], [{"id": 0}]]}"#;
    let file = Options::new().read_from(text.as_bytes()).unwrap();
    assert_eq!((file.graph().edge_count(), file.repeats_merged(), file.names().label(0)), (1, 0, Some("y")));
    assert!(file.notes().any(|note| note.contains("read as undirected")));
    assert_eq!(read("[1] {a}\n"), "[1]-{a}");
}

#[test]
fn json_that_is_no_graph() {
    assert_malformed(
        Format::Json,
        &[
            ("{\"a\": [\"b\"],\n\"c\": [", 2, "cut off"),
            ("{\"a\": []}\n{\"b\": []}", 1, "expected an edge"),
            ("{\"a\": [],\n\"b\": {\"c\": 1}}", 2, "a list of what \"b\" leads to"),
            ("{\"a\": [null]}", 1, "expected a name"),
            ("[[1, 2]]", 1, "`source` and `target`"),
            ("{\"nodes\": [1],\n\"edges\": [[1, 2]]}", 2, "no node has that id"),
            ("{\"nodes\": [1, \"1\"], \"edges\": []}", 1, "two nodes"),
            ("{\"edges\": [[1, 2]], \"links\": [[2, 3]]}", 1, "repeats"),
            ("{\"edges\": [[1, 2]], \"directed\": 1}", 1, "true or false"),
            ("{\"nodes\": [1], \"adjacency\": [[], [{\"id\": 1}]]}", 1, "2 lists"),
        ],
    );
    assert_refused(&Options::new(), "{}", ErrorKind::Empty, 0, "no graph");
    let table = r#"{"source": ["a", "b"], "target": ["b", "a"]}"#;
    assert_refused(&Options::new(), table, ErrorKind::Format, 0, "columns of a table");
    assert_eq!(read_with(&Options::new().format(Format::Json), table), "source>a source>b target>a target>b");
}

#[test]
fn adjacency_lists() {
    let options = Options::new().format(Format::AdjacencyList).directed(true);
    for text in ["a b c # two\nd\n", "a: b, c\nd:\n", "a,b,c\nd\n", "d 0\na 2\nb {}\nc {'weight': 2}\n"] {
        assert_eq!(read_with(&options, text), "a>b a>c d", "{text:?}");
    }
    assert_eq!(read_with(&options, "a b\tc d\n"), "a b>c d");
    assert_malformed(
        Format::AdjacencyList,
        &[("(0, 0) (0, 1)\n", 1, "piece of a name"), ("a 2\nb {}\nb 0\n", 1, "declares 2 neighbours")],
    );
}

#[test]
fn names_with_blanks_in_the_lists_of_networkx_are_refused() {
    let text = format!("{NETWORKX_COMMENTS}Ann Lee Bo Ray\nBo Ray\n");
    assert_refused(&Options::new(), &text, ErrorKind::Format, 0, "\"Lee\" opens 0 lines");
    assert_eq!(read_with(&Options::new().format(Format::AdjacencyList), text).matches('-').count(), 4);
    assert_eq!(read(format!("{NETWORKX_COMMENTS}1 2\n1 3\n")), "1-2 1-3");
}

#[test]
fn sif_has_a_relation_before_any_number_of_targets() {
    let read_sif = |options: Options, text| options.directed(true).read(scratch_file("net.sif", text));
    for (text, expected) in [
        ("1 pp 2\n2 pd 1\n", "1>2 2>1"),
        ("a pp b c\nd\n", "a>b a>c d"),
        ("lone one\nAnn Lee\tknows well\tBo\tCy\n", "Ann Lee>Bo Ann Lee>Cy lone one"),
    ] {
        assert_eq!(spell(&read_sif(Options::new(), text).unwrap()), expected, "{text:?}");
    }
    let error = read_sif(Options::new(), "a pp b\nb c\n").unwrap_err();
    assert_eq!((error.kind(), error.line()), (ErrorKind::Format, Some(2)));
    assert_eq!(spell(&read_sif(Options::new().format(Format::EdgeList), "b c\n").unwrap()), "b>c");
}

#[test]
fn hcp() {
    let text =
        "NAME: t\nTYPE: HCP\nDIMENSION: 3\nEDGE_DATA_SECTION\n1 2 2\n3\n-1\nFIXED_EDGES :\n1 2\n-1\nEOF\n";
    assert_eq!(read(text), "1-2 2-3");
    assert!(
        Options::new().read_from(text.as_bytes()).unwrap().notes().any(|note| note.contains("not enforced"))
    );
    assert_malformed(
        Format::Hcp,
        &[
            ("NAME : t\nTYPE : TSP\n", 2, "\"TSP\""),
            ("EDGE_DATA_SECTION\n", 1, "DIMENSION"),
            ("DIMENSION : 2\nEDGE_DATA_SECTION\n1 3\n", 3, "range 1 to 2"),
            ("DIMENSION : 2\nEDGE_DATA_SECTION\n1 2\n1\n-1\n", 5, "found \"-1\""),
            ("DIMENSION : 2\nEDGE_DATA_SECTION\n1 2\n", 3, "cut off"),
        ],
    );
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn written_lists_come_back(
        lists in (1..9_usize).prop_flat_map(|count| prop::collection::vec(prop::collection::vec(1..=count, 0..4), count)),
    ) {
        let lists = Vec::from_iter((1..).zip(&lists));
        let arcs = Vec::from_iter(lists.iter().flat_map(|&(from, list)| list.iter().map(move |&to| (from, to))));
        let alone = (1..=lists.len()).filter(|&vertex| arcs.iter().all(|&(from, to)| from != vertex && to != vertex));
        let words = BTreeSet::from_iter(&arcs).into_iter().map(|(from, to)| format!("{from}>{to}"));
        let expected = Vec::from_iter(words.chain(alone.map(|vertex| vertex.to_string()))).join(" ");

        let with_id = |id: &usize| json!({"id": id});
        let nodes = Value::from_iter(lists.iter().map(|(vertex, _)| with_id(vertex)));
        let links = Value::from_iter(arcs.iter().map(|(from, to)| json!({"source": from, "target": to})));
        let adjacency = Value::from_iter(lists.iter().map(|(_, list)| Value::from_iter(list.iter().map(with_id))));
        let lines = |write: fn(usize, &[usize]) -> String| String::from_iter(lists.iter().map(|&(from, list)| write(from, list)));
        fn each(list: &[usize], after: &str) -> String {
            list.iter().map(|to| format!(" {to}{after}")).collect()
        }
        let hcp = format!("TYPE : HCP\nDIMENSION : {}\nEDGE_DATA_FORMAT : ADJ_LIST\nEDGE_DATA_SECTION\n", lists.len());
        let mut texts = vec![
            json!({"directed": true, "nodes": nodes, "links": links}).to_string(),
            format!("{:#}", json!({"directed": true, "nodes": nodes, "adjacency": adjacency})),
            json!(Map::from_iter(lists.iter().map(|(from, list)| (from.to_string(), json!(list))))).to_string(),
            NETWORKX_COMMENTS.to_owned() + &lines(|from, list| format!("{from}{}\n", each(list, ""))),
            hcp + &lines(|from, list| format!("{from}{} -1\n", each(list, ""))) + "-1\n",
        ];
        if !arcs.is_empty() {
            texts.push(NETWORKX_COMMENTS.to_owned() + &lines(|from, list| format!("{from} {}\n{}", list.len(), each(list, " {}\n"))));
        }
        for text in texts {
            prop_assert_eq!(&read_with(&Options::new().directed(true), &text), &expected, "{}", text);
        }
    }
}
