//! Explains an import cycle by its shortest form.
//!
//! A build tool that meets a cycle usually prints whichever one it walked into, however long. The shortest cycle
//! through the module at fault is the one that a person can act on.

use cyclefind::query::Shortest;
use cyclefind::{DiGraph, Error};

const IMPORTS: [(&str, &str); 11] = [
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
];

fn main() -> Result<(), Error> {
    let (graph, modules) = DiGraph::from_labeled_edges(IMPORTS)?;
    for name in ["server", "auth", "main"] {
        let module = modules.vertex(&name).expect("the module is in the list");
        let Some(cycle) = graph.find(Shortest.through(module))? else {
            println!("{name} is on no import cycle");
            continue;
        };
        println!("{name} imports itself in {} steps:", cycle.len());
        for (from, to) in cycle.edges() {
            println!("  {} imports {}", modules[from], modules[to]);
        }
    }
    Ok(())
}
