//! Output for a person.

use std::borrow::Cow;
use std::fmt::{Display, Result, Write};

use cyclefind::io::{NamedGraph, Names};
use cyclefind::{Reason, Vertex};

use super::Legend;
use crate::answer::{Answer, Cut, Finding, Member, Witness};
use crate::args::{Per, Question, spelling};
use crate::escape::{printable, shortened};
use crate::job::Job;
use crate::notes;

const LABEL_CHARACTERS: usize = 100;
/// A terminal gets no longer a witness than this, which leaves its verdict on a screen of 24 lines.
const SCREEN_CHARACTERS: usize = 1200;

/// How the file was read.
pub(crate) fn summary(out: &mut dyn Write, title: &str, file: &NamedGraph, loops: usize) -> Result {
    let (graph, repeats) = (file.graph(), counted(file.repeats_merged(), "repeat", "repeats"));
    let (edge_count, fate) = match file.network() {
        Some(_) => (graph.edge_count() + file.repeats_merged(), "kept"),
        None => (graph.edge_count(), "merged"),
    };
    writeln!(
        out,
        "{title}: {}, {}, {}, {}, {repeats} {fate}, {}",
        file.format(),
        if graph.is_directed() { "directed" } else { "undirected" },
        counted(graph.vertex_count(), "vertex", "vertices"),
        counted(edge_count, "edge", "edges"),
        match file.loops_dropped() {
            0 => counted(loops, "loop", "loops"),
            dropped => counted(dropped, "loop dropped", "loops dropped"),
        }
    )?;
    notes::of(file).try_for_each(|note| writeln!(out, "note: {note}"))
}

pub(crate) fn answer(out: &mut dyn Write, job: &Job, answer: &Answer, file: &dyn Legend) -> Result {
    let method = answer.method.map(|method| format!("{method}, ")).unwrap_or_default();
    writeln!(out, "{} ({method}{:.1?})", headline(job, answer, file), answer.time)?;
    match &answer.finding {
        Finding::Nothing | Finding::Members(_) => Ok(()),
        Finding::CutPairs(_) | Finding::CutEdges(_) => {
            answer.finding.cut(file).map_or(Ok(()), |own| cut(out, &own, file))
        }
        Finding::Witness(found) => {
            if job.console.is_terminal() {
                abridged_witness(out, found, file)?;
            } else {
                witness(out, found, file)?;
            }
            if let Some(numbers) = edge_numbers(found, file).filter(|numbers| !numbers.is_empty()) {
                let most = if job.console.is_terminal() { SCREEN_CHARACTERS / 4 } else { usize::MAX };
                writeln!(out, "  edges {}", shortened(&numbers, most))?;
            }
            if found.is_cycle
                && found.length() == 1
                && matches!(job.args.query, Question::Shortest | Question::Odd)
            {
                writeln!(out, "note: this is a loop; --drop-loops leaves loops out")?;
            }
            Ok(())
        }
        Finding::Counts(counts) => counts.iter().try_for_each(|(length, count)| {
            let is_exact = counts.complete_up_to().is_none_or(|exact| length <= exact);
            writeln!(out, "  length {length}: {}{count}", if is_exact { "" } else { "at least " })
        }),
        Finding::Lengths(lengths) if lengths.is_empty() => Ok(()),
        Finding::Lengths(lengths) => writeln!(out, "  {}", in_runs(lengths)),
    }
}

fn cut(out: &mut dyn Write, cut: &Cut, file: &dyn Legend) -> Result {
    for (at, &(from, to)) in cut.ends.iter().enumerate() {
        let number = cut.edges.map(|(edges, _)| format!(" (edge {})", file.edge_number(edges[at])));
        writeln!(
            out,
            "  {} -> {}{}",
            vertex(file.names(), from),
            vertex(file.names(), to),
            number.unwrap_or_default()
        )?;
    }
    Ok(())
}

/// As `listed`, for a member that is no cycle.
pub(crate) fn member<'n>(
    out: &mut dyn Write,
    member: &Member,
    file: &dyn Legend,
    name: &dyn Fn(Vertex) -> Cow<'n, str>,
) -> Result {
    let joined = |vertices: &[Vertex], link| Vec::from_iter(vertices.iter().copied().map(name)).join(link);
    let (place, counts) = match member {
        Member::Cycle(_) => return Ok(()),
        Member::Component(members) => {
            return writeln!(
                out,
                "  {}: {}",
                counted(members.len(), "vertex", "vertices"),
                joined(members, ", ")
            );
        }
        Member::VertexCounts(vertex, counts) => (name(*vertex).into_owned(), counts),
        Member::EdgeCounts(ends, counts) => (joined(ends, link(file)), counts),
    };
    let by_length =
        Vec::from_iter(counts.iter().map(|(length, count)| format!("length {length}: {count}"))).join(", ");
    writeln!(
        out,
        "  {place}: {}{} ({by_length})",
        if counts.complete_up_to().is_some() { "at least " } else { "" },
        counts.total()
    )
}

/// As in `5, 6, 8 to 201`.
fn in_runs(lengths: &[usize]) -> String {
    let run = |run: &[usize]| match run {
        [first, _, .., last] => vec![format!("{first} to {last}")],
        few => few.iter().map(usize::to_string).collect(),
    };
    Vec::from_iter(lengths.chunk_by(|one, next| one + 1 == *next).flat_map(run)).join(", ")
}

/// The question and its answer in one line.
pub(crate) fn headline(job: &Job, answer: &Answer, file: &dyn Legend) -> String {
    let amount = match &answer.finding {
        Finding::Nothing | Finding::Members(_) => None,
        Finding::CutPairs(_) | Finding::CutEdges(_) => answer.finding.cut(file).map(|Cut { ends, edges }| {
            let weight = edges
                .filter(|_| job.args.has_weights())
                .map(|(_, weight)| format!(", weight {}", number(weight)));
            counted(ends.len(), "edge", "edges") + &weight.unwrap_or_default()
        }),
        Finding::Witness(witness) => Some(counted(witness.length(), "edge", "edges") + &weight(job, witness)),
        Finding::Counts(counts) => Some(counts.total().to_string()),
        Finding::Lengths(lengths) if lengths.is_empty() => None,
        Finding::Lengths(lengths) => Some(counted(lengths.len(), "length", "lengths")),
    };
    let result = match (amount, answer.doubt) {
        (None, None) => "none".to_owned(),
        (Some(_), None) if matches!(job.args.query, Question::Exact | Question::Path) => "found".to_owned(),
        (Some(amount), None) => amount,
        (None, Some(reason)) => format!("unknown, {reason}"),
        (Some(amount), Some(reason))
            if matches!(answer.finding, Finding::Counts(_) | Finding::Lengths(_)) =>
        {
            format!("unknown, {reason}; {amount} so far")
        }
        (Some(amount), Some(reason)) => format!("unknown, {reason}; the best so far has {amount}"),
    };
    let bound = answer.upper_bound.map(|bound| bound.to_string()).or(answer.weight_bound.map(number));
    let lower_bound = answer.lower_bound.map(|bound| format!(", lower bound {}", number(bound)));
    let bound = bound.map(|bound| format!(", upper bound {bound}")).or(lower_bound).unwrap_or_default();
    let complete = match &answer.finding {
        Finding::Counts(counts) => {
            counts.complete_up_to().map(|length| format!(", complete up to length {length}"))
        }
        _ => None,
    };
    format!("{}: {result}{bound}{}", question(job), complete.unwrap_or_default())
}

/// What follows the length of a witness that has a weight.
fn weight(job: &Job, witness: &Witness) -> String {
    match witness.edges.as_ref().filter(|_| job.args.has_weights()) {
        Some(&(_, weight)) if job.args.query == Question::LeastMean => {
            format!(", weight {}, mean {}", number(weight), number(weight / witness.length() as f64))
        }
        Some(&(_, weight)) => format!(", weight {}", number(weight)),
        None => String::new(),
    }
}

/// Without the last digits of a fraction, which are rounding, and with an exponent where that is much shorter.
pub(crate) fn number(value: f64) -> String {
    let value = if value.fract() == 0.0 { value } else { format!("{value:.11e}").parse().unwrap_or(value) };
    if value == 0.0 || (1e-6..1e17).contains(&value.abs()) { value.to_string() } else { format!("{value:e}") }
}

fn edge_numbers(witness: &Witness, file: &dyn Legend) -> Option<String> {
    let (edges, _) = witness.edges.as_ref()?;
    Some(Vec::from_iter(edges.iter().map(|&edge| file.edge_number(edge).to_string())).join(", "))
}

/// One line of a list.
pub(crate) fn listed<'n>(
    out: &mut String,
    job: &Job,
    witness: &Witness,
    file: &dyn Legend,
    name: impl Fn(Vertex) -> Cow<'n, str>,
) -> Result {
    walk(out, witness, file, name)?;
    match edge_numbers(witness, file) {
        Some(numbers) => writeln!(out, " (edges {numbers}{})", weight(job, witness).replacen(',', ";", 1)),
        None => out.write_char('\n'),
    }
}

fn witness(out: &mut dyn Write, witness: &Witness, file: &dyn Legend) -> Result {
    walk(out, witness, file, |step| vertex(file.names(), step))?;
    writeln!(out)
}

fn walk<'n>(
    out: &mut (impl Write + ?Sized),
    witness: &Witness,
    file: &dyn Legend,
    name: impl Fn(Vertex) -> Cow<'n, str>,
) -> Result {
    let link = link(file);
    for (at, step) in witness.walk().enumerate() {
        out.write_str(if at == 0 { "  " } else { link })?;
        out.write_str(&name(step))?;
    }
    Ok(())
}

/// As `witness`, without the middle of one that would fill the screen.
fn abridged_witness(out: &mut dyn Write, found: &Witness, file: &dyn Legend) -> Result {
    let (walk, link) = (Vec::from_iter(found.walk()), link(file));
    let fitting = |steps: &mut dyn Iterator<Item = &Vertex>, mut room: usize| {
        let fits = |shown: Cow<str>| {
            room = room.checked_sub(shown.chars().count() + link.len())?;
            Some(shown.into_owned())
        };
        Vec::from_iter(steps.map(|&step| vertex(file.names(), step)).map_while(fits))
    };
    if fitting(&mut walk.iter(), SCREEN_CHARACTERS).len() == walk.len() {
        return witness(out, found, file);
    }
    let mut shown = fitting(&mut walk.iter(), SCREEN_CHARACTERS / 4);
    let last = fitting(&mut walk.iter().rev(), SCREEN_CHARACTERS / 4);
    let left_out = counted(walk.len() - shown.len() - last.len(), "vertex is", "vertices are");
    shown.push("...".to_owned());
    shown.extend(last.into_iter().rev());
    writeln!(out, "  {}\nnote: {left_out} left out; a pipe, a file or --json gets them all", shown.join(link))
}

fn link(file: &dyn Legend) -> &'static str {
    if file.is_directed() { " -> " } else { " -- " }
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
    let range =
        || if second == usize::MAX { String::new() } else { format!(" of {first} to {}", edges(second)) };
    let shape = "chordless ".repeat(args.chordless.into()) + &"isometric ".repeat(args.isometric.into());
    let mut words = match args.query {
        Question::Shortest if let Some(each) = args.per => {
            format!("shortest cycles, one per {}", spelling(each))
        }
        Question::Count if let Some(each) = args.per => {
            let places = if each == Per::Edge { "edges" } else { "vertices" };
            format!("{places} on {shape}cycles of up to {}", edges(first))
        }
        Question::Components => format!("components with {shape}cycles"),
        Question::Basis => "cycles of a minimum basis".to_owned(),
        Question::Relevant => "relevant cycles".to_owned(),
        Question::Feedback => "feedback edges".to_owned(),
        Question::Any => "cycle".to_owned(),
        Question::Shortest => "shortest cycle".to_owned(),
        Question::Even => "shortest even cycle".to_owned(),
        Question::Odd => "shortest odd cycle".to_owned(),
        Question::AnyEven => "even cycle".to_owned(),
        Question::Exact => format!("cycle of {}", edges(first)),
        Question::Between => format!("cycle of {first} to {}", edges(second)),
        Question::AtLeast => format!("cycle of at least {}", edges(first)),
        Question::Longest => "longest cycle".to_owned(),
        Question::Path => format!("path of {}", edges(first)),
        Question::ShortestPath => "shortest path".to_owned(),
        Question::LongestPath => "longest path".to_owned(),
        Question::Lengths => "lengths of cycles".to_owned(),
        Question::Count => format!("cycles of up to {}", edges(first)),
        Question::List if first == 0 => format!("cycles of up to {}", edges(second)),
        Question::List => format!("cycles of {first} to {}", edges(second)),
        Question::CountPaths => format!("paths of up to {}", edges(first)),
        Question::ListPaths if first == 0 => format!("paths of up to {}", edges(second)),
        Question::ListPaths => format!("paths of {first} to {}", edges(second)),
        Question::LightestPath if first == second => format!("lightest path of {}", edges(first)),
        Question::Lightest => format!("lightest cycle{}", range()),
        Question::LightestPath => format!("lightest path{}", range()),
        Question::Heaviest => format!("heaviest cycle{}", range()),
        Question::HeaviestPath => format!("heaviest path{}", range()),
        Question::Negative => "negative cycle".to_owned(),
        Question::LeastMean => "cycle of least mean weight".to_owned(),
    };
    if !words.contains(&shape) {
        words.insert_str(0, &shape);
    }
    if let [least, greatest] = args.of_length[..] {
        words += &format!(" with {least} to {}", edges(greatest));
    }
    for (word, names, names_in_each) in [
        ("through", &args.through[..], 1),
        ("through the edge", &args.through_edge, 2),
        ("from", args.from.as_slice(), 1),
        ("to", args.to.as_slice(), 1),
        ("avoiding", &args.avoid, 1),
        ("avoiding the edge", &args.avoid_edge, 2),
    ] {
        let spell = |each: &[String]| Vec::from_iter(each.iter().map(|vertex| name(vertex))).join(" ");
        if !names.is_empty() {
            words +=
                &format!(" {word} {}", Vec::from_iter(names.chunks(names_in_each).map(spell)).join(", "));
        }
    }
    words.extend(args.above.map(|weight| format!(" above {}", number(weight))));
    words.extend(args.below.map(|weight| format!(" below {}", number(weight))));
    words.extend(args.time_window().map(|window| match window {
        f64::INFINITY => " in time order".to_owned(),
        _ => format!(" in time order within {}", number(window)),
    }));
    words.extend(args.equal_times.then_some(", equal times allowed"));
    words.extend(args.order.map(|order| format!(", {} first", spelling(order))));
    words.extend(args.first.map(|count| format!(", up to the first {count}")));
    words.extend(args.shard.map(|(index, count)| format!(", shard {index}/{count}")));
    words
}

fn counted<N: Display + PartialEq + From<u8>>(count: N, one: &str, many: &str) -> String {
    format!("{count} {}", if count == N::from(1) { one } else { many })
}

/// Its label if that is enough to pick it, its name if it has no label, and otherwise both.
pub(crate) fn vertex(names: &Names, vertex: Vertex) -> Cow<'_, str> {
    let own_name = match names.get(vertex).unwrap_or_default() {
        Cow::Borrowed(own) => name(own),
        Cow::Owned(own) => name(&own).into_owned().into(),
    };
    let Some(label) = names.label(vertex) else { return own_name };
    let short = shortened(label, LABEL_CHARACTERS);
    if short == label && names.vertex(label).or_else(|| names.vertex_by_label(label)) == Some(vertex) {
        return name(label);
    }
    format!("{} ({own_name})", name(&short)).into()
}

/// In quotes if its ends would otherwise be unclear.
pub(crate) fn name(name: &str) -> Cow<'_, str> {
    if name.is_empty() || name.contains(|character: char| character.is_whitespace() || character == '"') {
        return format!("\"{}\"", printable(&name.replace('\\', "\\\\").replace('"', "\\\""))).into();
    }
    printable(name)
}
