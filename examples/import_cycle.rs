//! Explains each tangle of imports by its shortest cycle, and tells which imports to remove.
//!
//! A build tool that meets a cycle usually prints whichever one it walked into, however long, and stops there. One
//! short cycle for each tangle is what a person can act on, and it stays the same while the rest of the code changes.

use cyclefind::query::{FeedbackEdges, Shortest, ShortestPerComponent};
use cyclefind::{Cycle, DiGraph, Error};

const IMPORTS: [(&str, &str); 13] = [
    ("main", "server"),
    ("server", "routes"),
    ("server", "config"),
    ("routes", "auth"),
    ("auth", "sessions"),
    ("sessions", "database"),
    ("database", "logging"),
    ("logging", "config"),
    ("config", "secrets"),
    ("secrets", "server"),
    ("secrets", "crypto"),
    ("crypto", "random"),
    ("random", "crypto"),
];

fn main() -> Result<(), Error> {
    let (graph, modules) = DiGraph::from_labeled_edges(IMPORTS)?;
    let explain = |cycle: &Cycle| {
        cycle.edges().for_each(|(from, to)| println!("  {} imports {}", modules[from], modules[to]));
    };
    for cycle in graph.find(ShortestPerComponent)? {
        println!("a tangle, with a cycle of {} imports:", cycle.len());
        explain(&cycle);
    }

    let auth = modules.vertex(&"auth").expect("the module is in the list");
    if let Some(cycle) = graph.find(Shortest.through(auth))? {
        println!("why auth is in one:");
        explain(&cycle);
    }

    println!("the fewest imports to remove, so that no cycle is left:");
    for (from, to) in graph.find(FeedbackEdges)? {
        println!("  {} imports {}", modules[from], modules[to]);
    }
    Ok(())
}
