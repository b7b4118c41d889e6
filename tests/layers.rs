//! Holds the folders of `src/` to the order that docs/design.md gives them.

use std::fs;
use std::path::Path;

/// A folder may import only those after it.
const ORDER: [&str; 12] = [
    "stored",
    "live",
    "list",
    "auto",
    "algorithm",
    "engine",
    "driver",
    "structure",
    "search",
    "query",
    "io",
    "graph",
];

/// It gives `Auto` its public path.
const EXCEPTION: (&str, &str) = ("src/algorithm/mod.rs", "auto");

fn upward_imports(path: &Path, above: &[&str], found: &mut Vec<String>) {
    if path.is_dir() {
        return fs::read_dir(path)
            .unwrap()
            .for_each(|entry| upward_imports(&entry.unwrap().path(), above, found));
    }
    let text = fs::read_to_string(path).unwrap();
    let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
    for import in code.lines().filter_map(|line| line.split_once("use crate::")) {
        let folder = import.1.split([':', ';']).next().unwrap();
        if above.contains(&folder) && !(path.ends_with(EXCEPTION.0) && folder == EXCEPTION.1) {
            found.push(format!("{} imports {folder}", path.display()));
        }
    }
}

#[test]
fn imports_run_one_way() {
    let (source, mut found) = (Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), Vec::new());
    for (place, folder) in ORDER.iter().enumerate() {
        upward_imports(&source.join(folder), &ORDER[..place], &mut found);
    }
    assert_eq!(found, [""; 0]);
}
