//! What can go wrong, what to tell the user, and with which exit status.

use std::process::ExitCode;

use cyclefind::io::{self, ErrorKind};

use crate::console::complain;
use crate::notes;

pub(crate) const BAD_INPUT: u8 = 1;
const BAD_USAGE: u8 = 2;
pub(crate) const UNKNOWN: u8 = 3;
/// What shells report for a process that Ctrl-C ended.
pub(crate) const INTERRUPTED: u8 = 130;

pub(crate) enum Failure {
    Usage(String),
    Read(io::Error),
    /// The file does not go with the flags.
    Input(String),
    Search(cyclefind::Error),
}

impl Failure {
    pub(crate) fn report(self) -> ExitCode {
        let (message, status) = match self {
            Self::Usage(message) => (message, BAD_USAGE),
            Self::Input(message) => (message, BAD_INPUT),
            Self::Read(error) => {
                let source = match (error.path(), error.line()) {
                    (Some(_), _) => "",
                    (None, Some(_)) => "standard input, ",
                    (None, None) => "standard input: ",
                };
                let cause = error.to_string();
                let with_flags = notes::with_flags(&cause);
                // An error that gives its own remedy needs no other, and no flag reads a format that is not read.
                let needs_hint = with_flags == cause && !cause.contains("which is not read");
                let hint = match (error.likely_columns(), remedy(error.kind()).filter(|_| needs_hint)) {
                    (Some([one, other]), _) => format!("\nhint: pass --columns {one},{other} or two others"),
                    (None, remedy) => remedy.map(|remedy| format!("\nhint: {remedy}")).unwrap_or_default(),
                };
                (format!("{source}{with_flags}{hint}"), BAD_INPUT)
            }
            Self::Search(error @ cyclefind::Error::CountOverflow { .. }) => (error.to_string(), BAD_INPUT),
            Self::Search(error @ cyclefind::Error::UndirectedTimeOrder) => {
                (format!("{error}\nhint: pass --directed"), BAD_USAGE)
            }
            Self::Search(error @ cyclefind::Error::NeedsUndirected { .. }) => {
                (format!("{error}\nhint: pass --undirected"), BAD_USAGE)
            }
            Self::Search(error) => (error.to_string(), BAD_USAGE),
        };
        complain(message);
        ExitCode::from(status)
    }
}

fn remedy(kind: ErrorKind) -> Option<&'static str> {
    Some(match kind {
        ErrorKind::Format => "--format NAME settles this; --format edge-list takes the rows as they stand",
        ErrorKind::Encoding => "pass --encoding NAME, such as windows-1252, windows-1251, gbk or shift_jis",
        ErrorKind::Direction => "pass --directed or --undirected",
        ErrorKind::Header => "pass --header or --no-header, or --format NAME if this is no edge list",
        ErrorKind::Columns => "pass --columns A,B (names, or numbers from 1) or --separator CHAR",
        ErrorKind::Weight => {
            "--weight NAME gives the column, by name or number, or the attribute that holds the weights"
        }
        ErrorKind::Time => {
            "--time NAME gives the column, by name or number, or the attribute that holds the times"
        }
        _ => return None,
    })
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Read(error)
    }
}

impl From<cyclefind::Error> for Failure {
    fn from(error: cyclefind::Error) -> Self {
        Self::Search(error)
    }
}
