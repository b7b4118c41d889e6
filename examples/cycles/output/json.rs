//! One object a line.

use std::borrow::Cow;
use std::fmt::{Result, Write};
use std::time::Duration;

use cyclefind::io::Names;
use cyclefind::{Counts, EdgeId, Vertex};
use serde_json::Value;

use super::Legend;
use crate::answer::{Answer, Cut, Finding, Member, Verdict, Witness};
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
        Finding::Nothing | Finding::Members(_) | Finding::CutPairs(_) | Finding::CutEdges(_) => {}
        Finding::Witness(found) => {
            witness(out, job, found, file, |vertex| name(names, vertex), |vertex| label(names, vertex))?
        }
        Finding::Counts(own) => counts(out, own)?,
        Finding::Lengths(lengths) => write!(out, r#","lengths":{}"#, Value::from(&lengths[..]))?,
    }
    if let Some(bound) = answer.lower_bound {
        answer.finding.cut(file).iter().try_for_each(|own| cut(out, own, file))?;
        let bound = if job.args.has_weights() { Value::from(bound) } else { Value::from(bound as u64) };
        write!(out, r#","lower_bound":{bound}"#)?;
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

fn counts(out: &mut dyn Write, counts: &Counts) -> Result {
    out.write_str(r#","counts":{"#)?;
    for (at, (length, count)) in counts.iter().enumerate() {
        write!(out, r#"{}"{length}":{count}"#, comma(at))?;
    }
    out.write_char('}')?;
    counts.complete_up_to().map_or(Ok(()), |length| write!(out, r#","complete_up_to":{length}"#))
}

fn cut(out: &mut dyn Write, Cut { ends, edges }: &Cut, file: &dyn Legend) -> Result {
    let mut pairs = |opening: &str, spell: fn(&Names, Vertex) -> Cow<str>| {
        out.write_str(opening)?;
        for (at, &(from, to)) in ends.iter().enumerate() {
            write!(out, r#"{}["{}","{}"]"#, comma(at), spell(file.names(), from), spell(file.names(), to))?;
        }
        out.write_char(']')
    };
    pairs(&format!(r#","size":{},"removed":["#, ends.len()), name)?;
    if file.names().has_labels() {
        pairs(r#","labels":["#, label)?;
    }
    let Some((edges, weight)) = *edges else { return Ok(()) };
    write!(out, r#","edges":{},"weight":{}"#, edge_numbers(edges, file), Value::from(weight))
}

fn edge_numbers(edges: &[EdgeId], file: &dyn Legend) -> Value {
    edges.iter().map(|&edge| file.edge_number(edge)).collect()
}

/// As `listed`, for a member that is no cycle.
pub(crate) fn member<'n>(
    out: &mut dyn Write,
    member: &Member,
    file: &dyn Legend,
    name: &dyn Fn(Vertex) -> Cow<'n, str>,
    label: &dyn Fn(Vertex) -> Cow<'n, str>,
) -> Result {
    let (vertices, opening, own_counts) = match member {
        Member::Cycle(_) => return Ok(()),
        Member::Component(members) => (&members[..], r#"{"members":["#, None),
        Member::EdgeCounts(ends, counts) => (&ends[..], r#"{"edge":["#, Some(counts)),
        Member::VertexCounts(vertex, own) => {
            write!(out, r#"{{"vertex":"{}""#, name(*vertex))?;
            if file.names().has_labels() {
                write!(out, r#","label":"{}""#, label(*vertex))?;
            }
            return counts(out, own);
        }
    };
    array(out, opening, vertices.iter().copied().map(name))?;
    if file.names().has_labels() {
        array(out, r#","labels":["#, vertices.iter().copied().map(label))?;
    }
    own_counts.map_or(Ok(()), |own| counts(out, own))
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
        write!(out, r#","edges":{}"#, edge_numbers(edges, file))?;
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
