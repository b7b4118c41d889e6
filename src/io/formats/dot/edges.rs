//! Gives DOT's edges their weights and times, once it is known which statements name the same edge.

use std::collections::HashMap;
use std::ops::Range;

use crate::io::Result;
use crate::io::draft::Draft;
use crate::io::values::Both;

/// A statement that has edges.
pub(super) struct Statement {
    /// The numbers of its own edges, without those inside its subgraphs.
    pub(super) edges: Vec<Range<usize>>,
    pub(super) line: u64,
    pub(super) key: Option<String>,
    pub(super) texts: Both<String>,
    pub(super) defaults: Both<String>,
}

/// In a strict graph, or with the same `key`, a repeated edge is the first one again. It changes only the attributes
/// that it sets itself.
pub(super) fn describe(statements: &[Statement], is_strict: bool, draft: &mut Draft) -> Result<()> {
    // For each edge that is no repeat, the statements that give its weight and its time.
    let (mut sources, mut firsts) = (vec![None; draft.edges.len()], HashMap::new());
    for statement in statements {
        for edge in statement.edges.iter().cloned().flatten() {
            let (from, to) = draft.edges[edge];
            let ends = if draft.directed || from < to { (from, to) } else { (to, from) };
            let key = if is_strict { Some("") } else { statement.key.as_deref() };
            let first = key.map_or(edge, |key| *firsts.entry((ends, key)).or_insert(edge));
            let sources = sources[first].get_or_insert([statement; 2]).iter_mut().zip(&statement.texts);
            sources.filter(|(_, text)| text.is_some()).for_each(|(source, _)| *source = statement);
        }
    }
    for ((from, to), sources) in std::mem::take(&mut draft.edges).into_iter().zip(sources) {
        let Some(sources) = sources else { continue };
        let text = |which: usize| {
            sources[which].texts[which].as_deref().or(sources[which].defaults[which].as_deref())
        };
        draft.add(from, to)?;
        draft
            .describe_last([0, 1].map(text))
            .map_err(|error| error.at(sources[0].line.max(sources[1].line)))?;
    }
    Ok(())
}
