//! Output for a person.

use std::borrow::Cow;
use std::fmt::{Display, Result, Write};

use cyclefind::Reason;
use cyclefind::io::NamedGraph;

use crate::answer::{Answer, Finding, Witness};
use crate::args::Question;
use crate::job::Job;

/// How the file was read.
pub(crate) fn summary(out: &mut dyn Write, title: &str, file: &NamedGraph, loops: usize) -> Result {
    let graph = file.graph();
    writeln!(
        out,
        "{title}: {}, {}, {}, {}, {} merged, {}",
        file.format(),
        if graph.is_directed() { "directed" } else { "undirected" },
        counted(graph.vertex_count(), "vertex", "vertices"),
        counted(graph.edge_count(), "edge", "edges"),
        counted(file.repeats_merged(), "repeat", "repeats"),
        match file.loops_dropped() {
            0 => counted(loops, "loop", "loops"),
            dropped => counted(dropped, "loop dropped", "loops dropped"),
        }
    )?;
    file.notes().try_for_each(|note| writeln!(out, "note: {note}"))
}

pub(crate) fn answer(out: &mut dyn Write, job: &Job, answer: &Answer, file: &NamedGraph) -> Result {
    let method = answer.method.map(|method| format!("{method}, ")).unwrap_or_default();
    writeln!(out, "{} ({method}{:.1?})", headline(job, answer), answer.time)?;
    match &answer.finding {
        Finding::Nothing => Ok(()),
        Finding::Witness(found) => {
            witness(out, found, file)?;
            if found.is_cycle
                && found.length() == 1
                && matches!(job.args.query, Question::Shortest | Question::Odd)
            {
                writeln!(out, "note: this is a loop; --drop-loops leaves loops out")?;
            }
            Ok(())
        }
        Finding::Counts(counts) => {
            counts.iter().try_for_each(|(length, count)| writeln!(out, "  length {length}: {count}"))
        }
    }
}

/// The question and its answer in one line.
pub(crate) fn headline(job: &Job, answer: &Answer) -> String {
    let amount = match &answer.finding {
        Finding::Nothing => None,
        Finding::Witness(witness) => Some(counted(witness.length(), "edge", "edges")),
        Finding::Counts(counts) => Some(counts.total().to_string()),
    };
    let result = match (amount, answer.doubt) {
        (None, None) => "none".to_owned(),
        (Some(_), None) if matches!(job.args.query, Question::Exact | Question::Path) => "found".to_owned(),
        (Some(amount), None) => amount,
        (None, Some(reason)) => format!("unknown, {reason}"),
        (Some(amount), Some(reason)) if job.args.query == Question::Count => {
            format!("unknown, {reason}; {amount} so far")
        }
        (Some(amount), Some(reason)) => format!("unknown, {reason}; the best so far has {amount}"),
    };
    let bound = answer.upper_bound.map(|bound| format!(", upper bound {bound}")).unwrap_or_default();
    format!("{}: {result}{bound}", question(job))
}

pub(crate) fn witness(out: &mut dyn Write, witness: &Witness, file: &NamedGraph) -> Result {
    let link = if file.graph().is_directed() { " -> " } else { " -- " };
    for (at, vertex) in witness.walk().enumerate() {
        out.write_str(if at == 0 { "  " } else { link })?;
        out.write_str(&name(&file.names().get(vertex).unwrap_or_default()))?;
    }
    writeln!(out)
}

pub(crate) fn end_of_list(out: &mut dyn Write, job: &Job, count: u64, doubt: Option<Reason>) -> Result {
    match doubt {
        None => writeln!(out, "{}: {count}", question(job)),
        Some(reason) => writeln!(out, "{}: unknown, {reason}; {count} so far", question(job)),
    }
}

fn question(job: &Job) -> String {
    let ([first, second], args) = (job.numbers, &job.args);
    let edges = |count| counted(count, "edge", "edges");
    let mut words = match args.query {
        Question::Shortest => "shortest cycle".to_owned(),
        Question::Even => "shortest even cycle".to_owned(),
        Question::Odd => "shortest odd cycle".to_owned(),
        Question::AnyEven => "even cycle".to_owned(),
        Question::Exact => format!("cycle of {}", edges(first)),
        Question::Between => format!("cycle of {first} to {}", edges(second)),
        Question::AtLeast => format!("cycle of at least {}", edges(first)),
        Question::Longest => "longest cycle".to_owned(),
        Question::Path => format!("path of {}", edges(first)),
        Question::LongestPath => "longest path".to_owned(),
        Question::Count | Question::List => format!("cycles of up to {}", edges(first)),
    };
    for (word, vertex) in [("through", &args.through), ("from", &args.from), ("to", &args.to)] {
        words.extend(vertex.as_ref().map(|vertex| format!(" {word} {}", name(vertex))));
    }
    words
}

fn counted<N: Display + PartialEq + From<u8>>(count: N, one: &str, many: &str) -> String {
    format!("{count} {}", if count == N::from(1) { one } else { many })
}

/// In quotes if its ends would otherwise be unclear.
pub(crate) fn name(name: &str) -> Cow<'_, str> {
    if name.is_empty() || name.contains(char::is_whitespace) {
        return format!("\"{}\"", printable(name)).into();
    }
    printable(name)
}

/// With escapes for the characters that would steer a terminal or reverse the text around them.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    let steers = |character: char| {
        character.is_control() || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    if !text.contains(steers) {
        return text.into();
    }
    let spell = |character: char| {
        if steers(character) { character.escape_default().to_string() } else { character.into() }
    };
    text.chars().map(spell).collect()
}
