//! `relevant`, `--isometric`, and `basis` by weight.

use serde_json::json;

use crate::{PETERSEN, ask, lines, run};

/// A square with a heavy diagonal, and a second edge beside one side.
const PIPES: &str = "from,to,cost\na,b,1\nb,c,1\nc,d,1\nd,a,2\na,c,9\nb,a,1.5\n";

#[test]
fn relevant_cycles_are_more_than_a_basis() {
    assert_eq!(lines("basis -", PETERSEN, &["length"]), vec![json!([5]); 6]);
    assert_eq!(lines("relevant -", PETERSEN, &["length"]), vec![json!([5]); 12]);
    assert_eq!(lines("relevant - --through 0", PETERSEN, &["length"]).len(), 6);
    assert_eq!(lines("relevant - --first 2", PETERSEN, &["length"]).len(), 2);
    assert_eq!(
        lines("relevant - --undirected --edges", PIPES, &["length"]),
        [2, 3, 3, 3].map(|n| json!([n]))
    );
    let text = run("relevant -", PETERSEN).stdout;
    assert!(text.contains("relevant cycles: 12"), "{text}");
}

/// Its hexagons have no chord, but their opposite vertices have a common neighbour.
#[test]
fn only_the_pentagons_of_the_petersen_graph_are_isometric() {
    assert_eq!(ask("count 9 - --chordless", PETERSEN)["counts"], json!({"5": 12, "6": 10}));
    assert_eq!(ask("count 9 - --isometric", PETERSEN)["counts"], json!({"5": 12}));
    assert_eq!(ask("longest - --isometric", PETERSEN)["length"], 5);
    assert_eq!(ask("even - --isometric", PETERSEN)["answer"], "none");
    assert_eq!(lines("list 9 - --isometric", PETERSEN, &["length"]), vec![json!([5]); 12]);
    assert_eq!(lines("count 9 - --isometric --per edge", PETERSEN, &["counts"]), vec![json!([{"5": 4}]); 15]);
    let text = run("longest - --isometric", PETERSEN).stdout;
    assert!(text.contains("isometric longest cycle"), "{text}");
}

#[test]
fn a_basis_by_weight_goes_round_a_heavy_edge() {
    assert_eq!(
        lines("basis - --undirected --weight cost", PIPES, &["edges", "weight"]),
        [json!([[1, 6], 2.5]), json!([[1, 2, 3, 4], 5.0]), json!([[1, 2, 5], 11.0])]
    );
    assert_eq!(lines("basis - --undirected --edges", PIPES, &["length"]), [2, 3, 3].map(|n| json!([n])));
    assert_eq!(lines("basis - --undirected --weight cost --avoid b", PIPES, &["weight"]), [json!([12.0])]);
}
