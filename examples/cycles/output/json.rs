//! One object a line.

use std::borrow::Cow;
use std::fmt::{Result, Write};
use std::time::Duration;

use cyclefind::Vertex;
use cyclefind::io::Names;
use serde_json::Value;

use super::Legend;
use crate::answer::{Answer, Finding, Verdict, Witness};
use crate::escape::with_escapes;
use crate::job::Job;

pub(crate) fn answer(out: &mut dyn Write, job: &Job, answer: &Answer, file: &dyn Legend) -> Result {
    let names = file.names();
    out.write_str(match answer.verdict() {
        Verdict::Found => r#"{"answer":"found""#,
        Verdict::None => r#"{"answer":"none""#,
        Verdict::Unknown => r#"{"answer":"unknown""#,
    })?;
    if let Some(reason) = answer.doubt {
        write!(out, r#","reason":{}"#, Value::from(reason.to_string()))?;
    }
    match &answer.finding {
        Finding::Nothing | Finding::Cycles(_) => {}
        Finding::Witness(found) => {
            witness(out, job, found, file, |vertex| name(names, vertex), |vertex| label(names, vertex))?
        }
        Finding::Counts(counts) => {
            out.write_str(r#","counts":{"#)?;
            for (at, (length, count)) in counts.iter().enumerate() {
                write!(out, r#"{}"{length}":{count}"#, comma(at))?;
            }
            out.write_char('}')?;
            if let Some(length) = counts.complete_up_to() {
                write!(out, r#","complete_up_to":{length}"#)?;
            }
        }
        Finding::Lengths(lengths) => write!(out, r#","lengths":{}"#, Value::from(&lengths[..]))?,
    }
    if let Some(bound) = answer.upper_bound {
        write!(out, r#","upper_bound":{bound}"#)?;
    }
    if let Some(bound) = answer.weight_bound {
        write!(out, r#","weight_bound":{}"#, Value::from(bound))?;
    }
    if let Some(method) = answer.method {
        write!(out, r#","method":"{method}""#)?;
    }
    ending(out, None, answer.time)
}

/// One line of a list, up to its `ending`. `name` and `label` give what the functions of those names do.
pub(crate) fn listed<'n>(
    out: &mut String,
    job: &Job,
    found: &Witness,
    file: &dyn Legend,
    name: impl Fn(Vertex) -> Cow<'n, str>,
    label: impl Fn(Vertex) -> Cow<'n, str>,
) -> Result {
    out.push_str(r#"{"answer":"found""#);
    witness(out, job, found, file, name, label)
}

/// `place` numbers the graph, where the lines do not match the graphs one to one.
pub(crate) fn ending(out: &mut dyn Write, place: Option<u64>, time: Duration) -> Result {
    if let Some(place) = place {
        write!(out, r#","graph":{place}"#)?;
    }
    writeln!(out, r#","seconds":{}.{:09}}}"#, time.as_secs(), time.subsec_nanos())
}

fn witness<'n>(
    out: &mut (impl Write + ?Sized),
    job: &Job,
    witness: &Witness,
    file: &dyn Legend,
    name: impl Fn(Vertex) -> Cow<'n, str>,
    label: impl Fn(Vertex) -> Cow<'n, str>,
) -> Result {
    write!(out, r#","length":{}"#, witness.length())?;
    array(out, r#","vertices":["#, witness.vertices.iter().copied().map(name))?;
    if file.names().has_labels() {
        array(out, r#","labels":["#, witness.vertices.iter().copied().map(label))?;
    }
    if let Some((edges, weight)) = &witness.edges {
        write!(out, r#","edges":{}"#, Value::from_iter(edges.iter().map(|&edge| file.edge_number(edge))))?;
        if job.args.has_weights() {
            write!(out, r#","weight":{}"#, Value::from(*weight))?;
        }
    }
    Ok(())
}

fn array<'t>(
    out: &mut (impl Write + ?Sized),
    opening: &str,
    values: impl Iterator<Item = Cow<'t, str>>,
) -> Result {
    out.write_str(opening)?;
    let mut is_empty = true;
    for value in values {
        out.write_str(if std::mem::take(&mut is_empty) { "\"" } else { "\",\"" })?;
        out.write_str(&value)?;
    }
    out.write_str(if is_empty { "]" } else { "\"]" })
}

/// As it stands between the quotes of a JSON string.
pub(crate) fn name(names: &Names, vertex: Vertex) -> Cow<'_, str> {
    escaped(names.get(vertex).unwrap_or_default())
}

/// Likewise, and the name if there is no label.
pub(crate) fn label(names: &Names, vertex: Vertex) -> Cow<'_, str> {
    names.label(vertex).map_or_else(|| name(names, vertex), |label| escaped(label.into()))
}

fn escaped(text: Cow<str>) -> Cow<str> {
    if text.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return text;
    }
    // JSON itself asks for escapes only below the space.
    let string = Value::from(text).to_string();
    let escape = |character| format!("\\u{:04x}", u32::from(character));
    with_escapes(&string[1..string.len() - 1], escape).into_owned().into()
}

fn comma(index: usize) -> &'static str {
    if index == 0 { "" } else { "," }
}
