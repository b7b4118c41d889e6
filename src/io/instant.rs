//! From a date in ISO 8601 to the time since 1970.

use ixdtf::parsers::IxdtfParser;
use ixdtf::records::{DateRecord, UtcOffsetRecordOrZ};

const MAX_YEAR: i32 = 9999;

#[derive(Debug, PartialEq)]
pub(super) struct Instant {
    pub(super) seconds: i64,
    pub(super) nanoseconds: u32,
    /// Without an offset, the date is taken to be in UTC.
    pub(super) has_offset: bool,
}

/// An error gives the cause in words.
pub(super) fn parse(text: &str) -> Result<Instant, String> {
    let record = IxdtfParser::from_str(text).parse().map_err(|error| error.to_string())?;
    let date =
        record.date.filter(|date| date.year.abs() <= MAX_YEAR).ok_or("the year has over four digits")?;
    let (time, offset) =
        (record.time.unwrap_or_default(), record.offset.map(UtcOffsetRecordOrZ::resolve_rfc_9557));
    let nanoseconds = time.fraction.map_or(Some(0), |fraction| fraction.to_nanoseconds());
    let clock = |hour: u8, minute: u8, second: u8| {
        (i64::from(hour) * 60 + i64::from(minute)) * 60 + i64::from(second)
    };
    let ahead = offset.map_or(0, |offset| {
        offset.sign() as i64 * clock(offset.hour(), offset.minute(), offset.second().unwrap_or(0))
    });
    Ok(Instant {
        // A leap second counts as the one before it.
        seconds: days_since_1970(date) * 86_400 + clock(time.hour, time.minute, time.second.min(59)) - ahead,
        nanoseconds: nanoseconds.ok_or("the seconds have over nine decimal places")?,
        has_offset: offset.is_some(),
    })
}

fn days_since_1970(DateRecord { year, month, day }: DateRecord) -> i64 {
    const DAYS_BEFORE_MONTH: [i64; 12] = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];
    let leap_years_up_to = |year: i64| year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400);
    let leap_days = leap_years_up_to(i64::from(year) - i64::from(month <= 2)) - leap_years_up_to(1969);
    365 * (i64::from(year) - 1970) + leap_days + DAYS_BEFORE_MONTH[usize::from(month) - 1] + i64::from(day)
        - 1
}

#[cfg(test)]
mod tests {
    use jiff::Timestamp;
    use jiff::civil::DateTime;
    use jiff::tz::Offset;

    use super::*;
    use crate::search::random::Random;

    fn by_jiff(text: &str) -> Option<Instant> {
        let with_offset = text.parse::<Timestamp>().ok();
        let nanoseconds = with_offset
            .or_else(|| Offset::UTC.to_timestamp(text.parse::<DateTime>().ok()?).ok())?
            .as_nanosecond();
        Some(Instant {
            seconds: nanoseconds.div_euclid(1_000_000_000) as i64,
            nanoseconds: nanoseconds.rem_euclid(1_000_000_000) as u32,
            has_offset: with_offset.is_some(),
        })
    }

    #[test]
    fn dates_are_read_and_refused_as_jiff_does() {
        let parts: [&[&str]; 7] = [
            &[
                "2025", "2024", "2000", "1900", "1969", "0000", "0001", "9998", "+002025", "-000401",
                "+012025", "25",
            ],
            &[
                "-01-01", "-02-28", "-02-29", "-03-01", "-04-31", "-12-31", "-13-01", "-06-00", "0304",
                "-0304", "-3-4",
            ],
            &["T", "T", "t", " ", "", "_"],
            &[
                "00:00", "23:59:59", "23:59:60", "24:00", "10", "1030", "103015", "10:30:15", "10:3015",
                "10:61", "9:30", "",
            ],
            &["", "", "", ".5", ",25", ".123456789", ".1234567891", "."],
            &[
                "",
                "",
                "Z",
                "z",
                "+09",
                "-0530",
                "+05:45",
                "-00:00",
                "+23:59",
                "+01:02:03",
                "+9",
                "+09:60",
                " Z",
            ],
            &[
                "",
                "",
                "",
                "",
                "[Europe/Paris]",
                "[UTC]",
                "[+09:00]",
                "[u-ca=iso8601]",
                "[America/New_York][u-ca=gregory]",
                "[",
                "x",
            ],
        ];
        let (mut random, mut read) = (Random::new(1, 0), 0);
        for _ in 0..100_000 {
            let text = String::from_iter(parts.map(|choices| choices[random.below(choices.len())]));
            assert_eq!(parse(&text).ok(), by_jiff(&text), "{text}");
            read += usize::from(parse(&text).is_ok());
        }
        assert!(read > 2000, "{read}");
    }
}
