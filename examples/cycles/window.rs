//! The span of `--window`, and the unit of the times that it is measured against.

use clap::ValueEnum;
use cyclefind::ExactTime;

use crate::args::{Args, spelling};
use crate::failure::Failure;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum TimeUnit {
    #[value(name = "ns", alias = "nanoseconds")]
    Nanoseconds,
    #[value(name = "us", alias = "microseconds")]
    Microseconds,
    #[value(name = "ms", alias = "milliseconds")]
    Milliseconds,
    #[value(name = "s", alias = "seconds")]
    Seconds,
    #[value(name = "m", alias = "minutes")]
    Minutes,
    #[value(name = "h", alias = "hours")]
    Hours,
    #[value(name = "d", alias = "days")]
    Days,
    #[value(name = "w", alias = "weeks")]
    Weeks,
    Date,
}

impl TimeUnit {
    fn seconds(self) -> f64 {
        match self {
            Self::Nanoseconds => 1e-9,
            Self::Microseconds => 1e-6,
            Self::Milliseconds => 1e-3,
            Self::Seconds | Self::Date => 1.0,
            Self::Minutes => 60.0,
            Self::Hours => 3600.0,
            Self::Days => 86_400.0,
            Self::Weeks => 604_800.0,
        }
    }
}

/// A window, with all its digits if an `ExactTime` holds them.
#[derive(Clone, Copy)]
pub(crate) struct Span {
    pub(crate) rounded: f64,
    pub(crate) exact: Option<ExactTime>,
    /// Without one it is in the unit of the times, whatever that is.
    unit: Option<TimeUnit>,
}

impl Span {
    pub(crate) fn parse(text: &str) -> Result<Self, &'static str> {
        let with_unit = |&unit: &TimeUnit| Some((text.strip_suffix(&spelling(unit))?, Some(unit)));
        let (number, unit) = TimeUnit::value_variants().iter().find_map(with_unit).unwrap_or((text, None));
        let rounded =
            number.parse().ok().filter(|&number: &f64| number >= 0.0 && unit != Some(TimeUnit::Date));
        let rounded = rounded
            .ok_or("expected a number that is not negative, alone or as in 90s, 30m, 12h, 7d or 2w")?;
        Ok(Self { rounded, exact: number.parse().ok(), unit })
    }

    /// The window is converted and not the times, so these keep all their digits. Dates are read as seconds.
    pub(crate) fn in_unit(self, of_times: Option<TimeUnit>) -> Self {
        let [own, wanted] = [self.unit, of_times].map(|unit| unit.map_or(1.0, TimeUnit::seconds));
        if self.unit.is_none() || own == wanted {
            return self;
        }
        // The product is good to 15 digits, and 4.1m must not fall short of 246 seconds.
        let rounded = self.rounded * own / wanted;
        Self { rounded, exact: format!("{rounded:.14e}").parse().ok(), ..self }
    }
}

/// Refuses a window such as `7d` on numbers that are plainly no seconds, or gives a note if they may be none.
pub(crate) fn check_unit(
    args: &Args,
    are_dates: bool,
    times: impl Iterator<Item = f64> + Clone,
) -> Result<Option<String>, Failure> {
    if are_dates && args.time_unit.is_some_and(|unit| unit.seconds() != 1.0) {
        return Err(Failure::Usage("--time-unit is for numbers, and these times are dates".to_owned()));
    }
    let assumes_seconds = args.time_unit.is_none() && args.window.is_some_and(|span| span.unit.is_some());
    if are_dates || !assumes_seconds {
        return Ok(None);
    }
    let times = || times.clone();
    let Some(greatest) = times().reduce(f64::max) else { return Ok(None) };
    // As seconds since 1970, 1e8 is in 1973 and 1e11 in the year 5138.
    let (unit, what) = match greatest {
        _ if times().all(is_basic_date) => (TimeUnit::Date, "dates"),
        1e17.. => (TimeUnit::Nanoseconds, "nanoseconds since 1970"),
        1e14.. => (TimeUnit::Microseconds, "microseconds since 1970"),
        1e11.. => (TimeUnit::Milliseconds, "milliseconds since 1970"),
        1e8.. => return Ok(None),
        _ => {
            return Ok(Some(format!(
                "times such as {greatest} are read as seconds; if they are days, as in Excel, pass --time-unit d, or \
                 another unit"
            )));
        }
    };
    Err(Failure::Input(format!(
        "times such as {greatest} look like {what}, so the window may be in the wrong unit\n\
         hint: pass --time-unit {}, or --time-unit s if they are seconds",
        spelling(unit)
    )))
}

/// As `20250304`, `202503041030` and `20250304103000` are.
fn is_basic_date(time: f64) -> bool {
    let is_day = |day: u64| {
        (1900..2200).contains(&(day / 10_000))
            && (1..=12).contains(&(day / 100 % 100))
            && (1..=31).contains(&(day % 100))
    };
    time.fract() == 0.0 && [1, 10_000, 1_000_000].into_iter().any(|clock| is_day(time as u64 / clock))
}
