//! Times with more digits than an `f64` has.

use std::fmt;
use std::str::FromStr;
use std::time::Duration;

use crate::error::Error;

const DECIMAL_PLACES: u32 = 18;
const ONE: i128 = 10_i128.pow(DECIMAL_PLACES);

/// A time or a span of time, in any unit, as a decimal number with up to 20 digits before the point and 18 after it.
///
/// An `f64` cannot tell apart Unix times that differ by 50 ns. With these, order and windows are exact. They come from
/// integers, from a [`Duration`] as its seconds, and from text such as `1741082400.00000005` or `-2.5e3`.
///
/// ```
/// use cyclefind::DiNetwork;
///
/// let nanoseconds: i64 = 1_741_082_400_000_000_000;
/// let mut builder = DiNetwork::builder();
/// builder.add_edge_at(0, 1, 90.0, nanoseconds).add_edge_at(1, 0, 88.0, nanoseconds + 50);
/// let payments = builder.build()?;
/// assert_eq!(payments.cycles(..).window(50.0).total()?, 1);
/// assert_eq!(payments.cycles(..).window(49.0).total()?, 0);
/// # Ok::<(), cyclefind::Error>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ExactTime(i128);

impl ExactTime {
    /// The nearest `f64`.
    pub fn as_f64(self) -> f64 {
        if self.0 % ONE == 0 {
            return (self.0 / ONE) as f64;
        }
        self.to_string().parse().expect("it is shown as a decimal number")
    }

    /// The decimal number that `time` prints as, unless that has too many digits.
    pub(crate) fn of_f64(time: f64) -> Option<Self> {
        if super::weight::is_whole(time) {
            Some(Self::from(time as i64))
        } else {
            time.to_string().parse().ok()
        }
    }

    /// As `of_f64` for a span that is not negative, with the digits beyond the last place cut off.
    pub(crate) fn of_span(span: f64) -> Self {
        Self::of_f64(span).unwrap_or(Self((span * ONE as f64) as i128))
    }

    /// So many nanoseconds, as seconds.
    pub(crate) fn from_nanoseconds(nanoseconds: i128) -> Self {
        Self(nanoseconds * (ONE / 1_000_000_000))
    }

    pub(crate) fn saturating_add(self, span: Self) -> Self {
        Self(self.0.saturating_add(span.0))
    }

    #[cfg(feature = "io")]
    pub(crate) fn since(self, earlier: Self) -> Self {
        Self(self.0.saturating_sub(earlier.0))
    }

    fn parse(text: &str) -> Option<Self> {
        let (number, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let unsigned = number.strip_prefix(['-', '+']).unwrap_or(number);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let digits = whole.chars().chain(fraction.chars());
        // The power of ten that each digit stands for, in units of the last place.
        let mut power =
            i64::from(exponent.parse::<i32>().ok()?) + whole.len() as i64 + i64::from(DECIMAL_PLACES);
        let mut units = 0;
        for digit in digits {
            power -= 1;
            match i128::from(digit.to_digit(10)?) {
                0 => {}
                digit => units += digit * 10_i128.pow(u32::try_from(power).ok().filter(|&power| power < 38)?),
            }
        }
        (whole.len() + fraction.len() > 0).then_some(Self(if number.starts_with('-') {
            -units
        } else {
            units
        }))
    }
}

macro_rules! from_integers {
    ($($integer:ty)+) => {$(
        impl From<$integer> for ExactTime {
            fn from(time: $integer) -> Self {
                Self(i128::from(time) * ONE)
            }
        }
    )+};
}
from_integers!(i32 u32 i64 u64);

impl From<Duration> for ExactTime {
    fn from(span: Duration) -> Self {
        Self::from_nanoseconds(span.as_nanos() as i128)
    }
}

impl FromStr for ExactTime {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text).ok_or(Error::InvalidExactTime)
    }
}

impl fmt::Display for ExactTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (whole, fraction) = ((self.0 / ONE).abs(), (self.0 % ONE).abs());
        let digits = format!("{whole}.{fraction:0places$}", places = DECIMAL_PLACES as usize);
        f.pad_integral(self.0 >= 0, "", digits.trim_end_matches('0').trim_end_matches('.'))
    }
}

impl fmt::Debug for ExactTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
