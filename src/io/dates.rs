//! Dates and times of day as people and programs write them.

use super::text::is_integer;

/// These abbreviations are known as zones, but many stand for several offsets.
const ZONES: &str =
    "UTC GMT Z EST EDT CST CDT MST MDT PST PDT WET WEST BST CET CEST EET EEST MSK IST JST KST AEST AEDT";

/// Whether `field` starts with a date in any order, or is a time of day with seconds.
pub(super) fn is_date(field: &str) -> bool {
    let day = field.split([' ', 'T']).next().unwrap_or_default();
    let mut digits =
        day.split(['-', '/', '.', ':']).map(|part| if is_integer(part) { part.len() } else { 0 });
    match [(); 4].map(|()| digits.next()) {
        [Some(4), Some(1..=2), Some(1..=2), None] | [Some(1..=2), Some(1..=2), Some(4), None] => true,
        [Some(1..=2), Some(2), Some(2), None] => day.contains([':', '/']),
        _ => false,
    }
}

/// Whether `field` starts like `8:30`.
pub(super) fn is_clock(field: &str) -> bool {
    let has_digits = |(hour, rest): (&str, &str)| {
        hour.len() <= 2 && is_integer(hour) && rest.get(..2).is_some_and(is_integer)
    };
    field.split_once(':').is_some_and(has_digits)
}

/// Whether `field` is the next piece of `time`: the clock after a date, or AM, PM, an offset or a zone after a clock.
pub(super) fn continues(time: &str, field: &str) -> bool {
    let Some((_, after_hour)) = time.split_once(':') else { return is_clock(field) && is_date(time) };
    let has_zone = || after_hour.contains(['+', '-', 'Z']) || after_hour.contains("UTC");
    (is_afternoon(field).is_some() || is_offset(field) || is_zone(field))
        && !has_zone()
        && (is_date(time) || is_clock(time))
}

fn is_afternoon(word: &str) -> Option<bool> {
    let is = |names: [&str; 2]| names.iter().any(|name| name.eq_ignore_ascii_case(word));
    (is(["am", "a.m."]) || is(["pm", "p.m."])).then(|| is(["pm", "p.m."]))
}

/// `+09`, `+0900` or `+09:00`, within the range that is in use.
pub(super) fn is_offset(field: &str) -> bool {
    let parts = field.strip_prefix(['+', '-']).and_then(|digits| digits.split_at_checked(2));
    parts.is_some_and(|(hours, minutes)| {
        let is_usual = matches!(minutes.trim_start_matches(':'), "00" | "30" | "45");
        // A bare `-12` is more likely a number.
        is_integer(hours) && hours <= "14" && (is_usual || minutes.is_empty() && !field.starts_with("-1"))
    })
}

/// Whether `text` needs no respelling, as most times do.
pub(super) fn is_iso(text: &str) -> bool {
    match text.as_bytes() {
        [_, _, _, _, b'-', _, _, b'-', _, _] => true,
        [_, _, _, _, b'-', _, _, b'-', _, _, _, _, _, b':', rest @ ..] => {
            rest.iter().all(|byte| matches!(byte, b'+'..=b':' | b'Z'))
        }
        _ => false,
    }
}

/// A date or a time of day, respelled as in ISO 8601.
pub(super) struct Respelled<'t> {
    /// A time of day alone is on the first day of 1970.
    pub(super) text: String,
    pub(super) has_day: bool,
    /// One whose offset is not known.
    pub(super) zone: &'t str,
}

/// For the forms that start with the year or the clock. `None` unless all of `text` is understood.
pub(super) fn respell(text: &str) -> Option<Respelled<'_>> {
    let has_day = !is_clock(text);
    let (day, rest) =
        if has_day { text.split_once([' ', 'T']).unwrap_or((text, "")) } else { ("1970-01-01", text) };
    let [year, month, day] = Vec::from_iter(day.trim_end_matches(',').split(['-', '/', '.']))[..] else {
        return None;
    };
    let rest = Some(rest.trim()).filter(|rest| !rest.is_empty()).unwrap_or("0:00");
    let (clock, rest) =
        rest.split_at(rest.find(|digit| !"0123456789:.,".contains(digit)).unwrap_or(rest.len()));
    let (hour, minutes) = clock.split_once(':').unwrap_or((clock, "00"));
    let (mut hour, mut words) = (hour.parse::<u8>().ok()?, rest.split_whitespace().peekable());
    if let Some(word) = words.next_if(|word| is_afternoon(word).is_some()) {
        hour = (hour <= 12).then_some(hour % 12)? + 12 * u8::from(is_afternoon(word)?);
    }
    let offset = words.next_if(|word| word.starts_with(['+', '-']));
    let (offset, zone) = match (offset, words.next_if(|word| is_zone(word))) {
        (Some(offset), _) => (offset, ""),
        (None, Some("UTC" | "GMT" | "Z")) => ("Z", ""),
        (None, zone) => ("", zone.unwrap_or_default()),
    };
    let text = format!("{year}-{month:0>2}-{day:0>2}T{hour:02}:{minutes}{offset}");
    (year.len() == 4 && words.next().is_none()).then_some(Respelled { text, has_day, zone })
}

fn is_zone(word: &str) -> bool {
    word.starts_with(|first: char| first.is_ascii_uppercase()) && ZONES.split(' ').any(|zone| zone == word)
}
