//! Turns bytes into UTF-8 with `\n` for every line end.

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::io::error::quoted;
use crate::io::{Error, ErrorKind, Result};

/// Enough for an XML declaration, and for the mark of a tar archive.
const HEAD_BYTES: usize = 512;

/// DOT's `charset` is looked for in this much of the text.
const OPENING_BYTES: usize = 4096;

/// Western text has no run of accented letters this long. Other scripts have hardly a shorter word.
const FOREIGN_RUN: usize = 4;

const PACKED: [(&[u8], &str); 3] = [
    (b"PK\x03\x04", "a zip archive or a spreadsheet"),
    (b"\xfd7zXZ", "packed with xz"),
    (b"\x28\xb5\x2f\xfd", "packed with zstd"),
];

enum Mode {
    /// Waiting for enough bytes to tell, with the caller's choice if there is one.
    Undecided(Option<&'static Encoding>),
    Known(encoding_rs::Decoder),
    /// UTF-8 or Windows-1252, whichever the bytes beyond ASCII turn out to be.
    Unmarked,
}

pub(super) struct Decoder {
    mode: Mode,
    /// Bytes that cannot be decoded until more arrive.
    held: Vec<u8>,
    opening: Vec<u8>,
    decoded: String,
    saw_utf8: bool,
    saw_legacy: bool,
    is_latin1: bool,
    legacy_run: usize,
    after_return: bool,
}

impl Decoder {
    pub(super) fn new(label: Option<&str>) -> Result<Self> {
        Ok(Self {
            mode: Mode::Undecided(label.map(|label| by_label(label.as_bytes())).transpose()?),
            held: Vec::new(),
            opening: Vec::new(),
            decoded: String::new(),
            saw_utf8: false,
            saw_legacy: false,
            is_latin1: false,
            legacy_run: 0,
            after_return: false,
        })
    }

    pub(super) fn assumed_windows_1252(&self) -> bool {
        self.saw_legacy
    }

    /// Appends the text of `bytes`, which are empty at the end. On an error, the text before it is appended.
    pub(super) fn decode(&mut self, bytes: &[u8], text: &mut String) -> Result<()> {
        let last = bytes.is_empty();
        self.opening.extend(bytes.iter().take(OPENING_BYTES - self.opening.len()));
        if let Some(plain) = self.as_it_stands(bytes) {
            text.push_str(plain);
            return Ok(());
        }
        self.held.extend_from_slice(bytes);
        if let Mode::Undecided(chosen) = self.mode {
            // A line is enough, or a slow pipe would have to wait for its first answer.
            let has_line = self.held.iter().skip(1).any(|byte| b"\r\n".contains(byte));
            if !(last || has_line || self.held.len() >= HEAD_BYTES) {
                return Ok(());
            }
            self.mode = choose(&self.held, chosen)?;
        }
        let mut result = match &mut self.mode {
            Mode::Known(decoder) => decode_known(decoder, &mut self.held, &mut self.decoded, last),
            _ => self.decode_unmarked(last),
        };
        if let Some(at) = memchr::memchr(0, self.decoded.as_bytes()) {
            self.decoded.truncate(at);
            result = Err(Error::malformed("there is a NUL byte here, so the file is not text"));
        }
        self.append_tidied(text);
        result
    }

    /// Most of a large file is ASCII that needs no tidying, and is then copied only once.
    fn as_it_stands<'b>(&self, bytes: &'b [u8]) -> Option<&'b str> {
        let is_at_rest = self.held.is_empty() && !self.after_return && !self.saw_legacy;
        let is_plain = || bytes.is_ascii() && memchr::memchr2(0, b'\r', bytes).is_none();
        (matches!(self.mode, Mode::Unmarked) && is_at_rest && is_plain())
            .then(|| str::from_utf8(bytes).ok())?
    }

    fn decode_unmarked(&mut self, last: bool) -> Result<()> {
        let doubt = |cause| Err(Error::new(ErrorKind::Encoding, cause));
        if !self.saw_legacy
            && let Ok(text) = str::from_utf8(&self.held)
        {
            self.saw_utf8 |= !text.is_ascii();
            self.decoded.push_str(text);
            self.held.clear();
            return Ok(());
        }
        self.is_latin1 = self.is_latin1 || declares_latin1(&self.opening);
        let mixed = "the text mixes UTF-8 with another encoding; save it as UTF-8, or name its encoding";
        let mut done = 0;
        for chunk in self.held.utf8_chunks() {
            let (valid, invalid) = (chunk.valid(), chunk.invalid());
            if let Some(at) = valid.bytes().position(|byte| !byte.is_ascii()) {
                if self.saw_legacy {
                    self.decoded.push_str(&valid[..at]);
                    return doubt(mixed);
                }
                self.saw_utf8 = true;
            }
            self.decoded.push_str(valid);
            done += valid.len();
            if !valid.is_empty() {
                self.legacy_run = 0;
            }
            let may_be_completed = !last && done + invalid.len() == self.held.len();
            if invalid.is_empty() || may_be_completed {
                break;
            }
            self.legacy_run += invalid.len();
            if self.saw_utf8 {
                return doubt(mixed);
            } else if self.legacy_run >= FOREIGN_RUN && !self.is_latin1 {
                return doubt(
                    "the text is neither UTF-8 nor Windows-1252; save it as UTF-8, or name its encoding",
                );
            }
            self.saw_legacy = true;
            self.decoded.push_str(&WINDOWS_1252.decode_without_bom_handling(invalid).0);
            done += invalid.len();
        }
        self.held.drain(..done);
        Ok(())
    }

    fn append_tidied(&mut self, text: &mut String) {
        // Files that were joined end to end have byte-order marks in the middle.
        if !self.decoded.is_ascii() && self.decoded.contains('\u{feff}') {
            self.decoded.retain(|character| character != '\u{feff}');
        }
        let mut rest = self.decoded.as_str();
        while !rest.is_empty() {
            if std::mem::take(&mut self.after_return) {
                rest = rest.strip_prefix('\n').unwrap_or(rest);
            }
            let Some(at) = memchr::memchr(b'\r', rest.as_bytes()) else { break };
            text.push_str(&rest[..at]);
            text.push('\n');
            (rest, self.after_return) = (&rest[at + 1..], true);
        }
        text.push_str(rest);
        self.decoded.clear();
    }
}

fn decode_known(
    decoder: &mut encoding_rs::Decoder,
    bytes: &mut Vec<u8>,
    text: &mut String,
    last: bool,
) -> Result<()> {
    text.reserve(decoder.max_utf8_buffer_length_without_replacement(bytes.len()).unwrap_or(0));
    let (result, _) = decoder.decode_to_string_without_replacement(bytes, text, last);
    bytes.clear();
    if result == DecoderResult::InputEmpty {
        return Ok(());
    }
    Err(Error::new(ErrorKind::Encoding, format!("the text is not valid {} here", decoder.encoding().name())))
}

fn choose(head: &[u8], chosen: Option<&'static Encoding>) -> Result<Mode> {
    // The digit is the level. A block follows it, or the end of an empty stream.
    let is_bzip2 = matches!(
        head,
        [b'B', b'Z', b'h', b'1'..=b'9', b'1', b'A', b'Y', ..] | [b'B', b'Z', b'h', _, 0x17, ..]
    );
    let packed = PACKED.iter().find(|(magic, _)| head.starts_with(magic)).map(|&(_, what)| what);
    if let Some(what) = packed.or(is_bzip2.then_some("packed with bzip2")) {
        return Err(Error::malformed(format!("the file is {what}; only text and gzip are read")));
    }
    if head.get(257..).is_some_and(|mark| mark.starts_with(b"ustar")) && head.contains(&0) {
        return Err(Error::malformed("the file is a tar archive; unpack it first"));
    }
    let encoding = match (Encoding::for_bom(head), chosen, head) {
        (_, _, [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..]) => {
            return Err(Error::malformed("the text is UTF-32; save it as UTF-8 or UTF-16"));
        }
        (Some((encoding, _)), ..) | (_, Some(encoding), _) => Some(encoding),
        (.., [1..=0x7f, 0, ..]) => Some(UTF_16LE),
        (.., [0, 1..=0x7f, ..]) => Some(UTF_16BE),
        // A declaration that is legible here is not in UTF-16, whatever it says.
        _ => {
            declared_in_xml(head).map(by_label).transpose()?.filter(|named| named.output_encoding() != UTF_8)
        }
    };
    Ok(encoding.map_or(Mode::Unmarked, |encoding| Mode::Known(encoding.new_decoder_without_bom_handling())))
}

fn declared_in_xml(head: &[u8]) -> Option<&[u8]> {
    let declaration = head.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let from_key = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    from_key.split(|byte| b"\"'".contains(byte)).nth(1)
}

/// As DOT does, with `charset=latin1` or `charset="ISO-8859-1"`.
fn declares_latin1(opening: &[u8]) -> bool {
    let is_mark = |byte: &u8| byte.is_ascii_whitespace() || b"=\";,]".contains(byte);
    memchr::memmem::find_iter(opening, b"charset").any(|at| {
        let value = opening[at..].split(is_mark).filter(|word| !word.is_empty()).nth(1).unwrap_or_default();
        value.eq_ignore_ascii_case(b"latin-1") || Encoding::for_label(value) == Some(WINDOWS_1252)
    })
}

/// Python, Java and Windows place dashes in their own ways, and have some names that the standard does not list.
fn by_label(label: &[u8]) -> Result<&'static Encoding> {
    let label = String::from_utf8_lossy(label);
    let bare = label.to_ascii_lowercase().replace(|mark: char| !mark.is_ascii_alphanumeric(), "");
    let bare = match &*bare {
        "utf8sig" | "utf8bom" | "cp65001" => "utf8",
        "ansi" => "cp1252",
        "latin9" => "l9",
        "macroman" => "macintosh",
        "cp874" => "windows874",
        "cp932" => "sjis",
        "cp936" => "gbk",
        "cp949" => "euckr",
        "cp950" => "big5",
        other => &other.replace("win1", "windows1"),
    };
    let dashed = (1..bare.len().min(20)).map(|at| format!("{}-{}", &bare[..at], &bare[at..]));
    let mut spellings =
        [label.to_string(), label.replace('_', "-"), bare.to_owned()].into_iter().chain(dashed);
    let known = spellings.find_map(|spelling| Encoding::for_label_no_replacement(spelling.as_bytes()));
    known
        .ok_or_else(|| Error::new(ErrorKind::Encoding, format!("{} is not a known encoding", quoted(&label))))
}
