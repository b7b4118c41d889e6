//! One object a line.

use std::fmt::{Result, Write};

use cyclefind::io::Names;
use serde_json::Value;

use crate::answer::{Answer, Finding, Verdict};

/// `place` numbers the graph, where the lines do not match the graphs one to one.
pub(crate) fn answer(out: &mut dyn Write, answer: &Answer, names: &Names, place: Option<u64>) -> Result {
    out.write_str(match answer.verdict() {
        Verdict::Found => r#"{"answer":"found""#,
        Verdict::None => r#"{"answer":"none""#,
        Verdict::Unknown => r#"{"answer":"unknown""#,
    })?;
    if let Some(reason) = answer.doubt {
        write!(out, r#","reason":{}"#, Value::from(reason.to_string()))?;
    }
    match &answer.finding {
        Finding::Nothing => {}
        Finding::Witness(witness) => {
            write!(out, r#","length":{},"vertices":["#, witness.length())?;
            for (at, &vertex) in witness.vertices.iter().enumerate() {
                write!(out, "{}{}", comma(at), Value::from(names.get(vertex).unwrap_or_default()))?;
            }
            out.write_char(']')?;
        }
        Finding::Counts(counts) => {
            out.write_str(r#","counts":{"#)?;
            for (at, (length, count)) in counts.iter().enumerate() {
                write!(out, r#"{}"{length}":{count}"#, comma(at))?;
            }
            out.write_char('}')?;
        }
    }
    if let Some(bound) = answer.upper_bound {
        write!(out, r#","upper_bound":{bound}"#)?;
    }
    if let Some(method) = answer.method {
        write!(out, r#","method":"{method}""#)?;
    }
    if let Some(place) = place {
        write!(out, r#","graph":{place}"#)?;
    }
    writeln!(out, r#","seconds":{}.{:09}}}"#, answer.time.as_secs(), answer.time.subsec_nanos())
}

fn comma(index: usize) -> &'static str {
    if index == 0 { "" } else { "," }
}
