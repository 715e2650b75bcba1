//! A length of time as people write it.

use core::fmt;

use crate::{MILLIS_PER_DAY, MILLIS_PER_SECOND, Milli};

/// A length of time in milliseconds, no longer than the calendar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Period(pub i64);

/// A unit that a [`Period`] is written in.
#[derive(Clone, Copy, Debug)]
pub struct PeriodUnit {
    /// Such as `h`.
    pub symbol: &'static str,
    /// Such as `hour`.
    pub name: &'static str,
    /// Other words for it, which like the name may end in an `s`.
    short_names: &'static [&'static str],
    millis: i64,
}

impl PeriodUnit {
    const fn new(
        symbol: &'static str,
        name: &'static str,
        short_names: &'static [&'static str],
        millis: i64,
    ) -> Self {
        Self {
            symbol,
            name,
            short_names,
            millis,
        }
    }

    /// Every unit that is read, longest first.
    pub fn all() -> impl Iterator<Item = Self> {
        [WEEK].into_iter().chain(UNITS)
    }

    /// The unit with this symbol or name, in any letter case.
    pub fn named(word: &str) -> Option<Self> {
        let singular = word.strip_suffix(['s', 'S']).unwrap_or(word);
        Self::all().find(|unit| {
            let mut names = unit.short_names.iter().chain([&unit.name]);
            unit.symbol.eq_ignore_ascii_case(word)
                || names.any(|name| name.eq_ignore_ascii_case(singular))
        })
    }
}

/// Weeks are read, but written as days.
const WEEK: PeriodUnit = PeriodUnit::new("w", "week", &["wk"], 7 * MILLIS_PER_DAY);

/// Longest first.
const UNITS: [PeriodUnit; 5] = [
    PeriodUnit::new("d", "day", &[], MILLIS_PER_DAY),
    PeriodUnit::new("h", "hour", &["hr"], 3600 * MILLIS_PER_SECOND),
    PeriodUnit::new("m", "minute", &["min"], 60 * MILLIS_PER_SECOND),
    PeriodUnit::new("s", "second", &["sec"], MILLIS_PER_SECOND),
    PeriodUnit::new("ms", "millisecond", &["msec", "milli"], 1),
];

/// Why text is not a [`Period`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NotAPeriod<'a> {
    /// A number is missing.
    NoNumber,
    /// A number has no unit.
    NoUnit,
    /// This word is not a unit.
    UnknownUnit(&'a str),
    /// It has a part of a millisecond.
    FinerThanAMillisecond,
    /// It is longer than [`Period::LONGEST`].
    TooLong,
}

impl Period {
    /// From the start of year 1 to the end of 9999.
    pub const LONGEST: Self = Self(Milli::LAST.millis_since(Milli::FIRST));

    /// That many whole seconds.
    pub fn from_seconds(seconds: u32) -> Self {
        Self(i64::from(seconds) * MILLIS_PER_SECOND)
    }

    /// As [`Period::read`], for a caller that has one message for every fault.
    pub fn parse(text: &str) -> Option<Self> {
        Self::read(text).ok()
    }

    /// Reads numbers with units, such as `1h30m`, `1.5h` or `2 weeks`.
    ///
    /// # Errors
    ///
    /// With the first fault in the text.
    pub fn read(mut text: &str) -> Result<Self, NotAPeriod<'_>> {
        let mut total = 0;
        loop {
            total += take_part(&mut text)?;
            if total > Self::LONGEST.0 {
                return Err(NotAPeriod::TooLong);
            }
            text = text.trim_start();
            if text.is_empty() {
                return Ok(Self(total));
            }
        }
    }

    /// How many it has of each unit that it needs, longest first.
    pub fn parts(self) -> impl Iterator<Item = (i64, PeriodUnit)> {
        let mut rest = self.0;
        UNITS.into_iter().filter_map(move |unit| {
            let count = rest / unit.millis;
            rest %= unit.millis;
            (count > 0).then_some((count, unit))
        })
    }
}

/// Takes one number and its unit, and gives them in milliseconds.
fn take_part<'a>(text: &mut &'a str) -> Result<i64, NotAPeriod<'a>> {
    /// No unit makes whole milliseconds of a longer fraction.
    const MOST_DECIMALS: usize = 12;
    let whole = take_while(text, u8::is_ascii_digit);
    let mut decimals = "";
    if let Some(rest) = text.strip_prefix('.') {
        *text = rest;
        decimals = take_while(text, u8::is_ascii_digit);
    }
    if whole.is_empty() && decimals.is_empty() {
        return Err(NotAPeriod::NoNumber);
    }
    *text = text.trim_start();
    let unit = match take_while(text, u8::is_ascii_alphabetic) {
        "" => return Err(NotAPeriod::NoUnit),
        word => PeriodUnit::named(word).ok_or(NotAPeriod::UnknownUnit(word))?,
    };

    let decimals = decimals.trim_end_matches('0');
    if decimals.len() > MOST_DECIMALS {
        return Err(NotAPeriod::FinerThanAMillisecond);
    }
    let scale = 10_i128.pow(decimals.len() as u32);
    let mut scaled_millis = 0;
    for digit in whole.bytes().chain(decimals.bytes()) {
        scaled_millis = scaled_millis * 10 + i128::from(digit - b'0') * i128::from(unit.millis);
        if scaled_millis > i128::from(Period::LONGEST.0) * scale {
            return Err(NotAPeriod::TooLong);
        }
    }
    if scaled_millis % scale != 0 {
        return Err(NotAPeriod::FinerThanAMillisecond);
    }
    Ok((scaled_millis / scale) as i64)
}

fn take_while<'a>(text: &mut &'a str, test: fn(&u8) -> bool) -> &'a str {
    let (taken, rest) = text.split_at(text.bytes().take_while(test).count());
    *text = rest;
    taken
}

impl fmt::Display for Period {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0 == 0 {
            return f.write_str("0s");
        }
        for (count, unit) in self.parts() {
            write!(f, "{count}{}", unit.symbol)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use alloc::string::ToString;

    use super::*;

    #[test]
    fn units_add_up_and_are_printed_longest_first() {
        for (text, printed) in [("90m", "1h30m"), ("500MS2d", "2d500ms"), ("0h", "0s")] {
            assert_eq!(Period::parse(text).unwrap().to_string(), printed);
        }
    }

    #[test]
    fn fractions_weeks_and_longer_names_are_exact() {
        for (text, printed) in [
            ("1.5h", "1h30m"),
            (".25 Secs", "250ms"),
            ("2w", "14d"),
            ("1 hour 5min", "1h5m"),
            ("0.1000000000000000000000d", "2h24m"),
        ] {
            assert_eq!(Period::parse(text).unwrap().to_string(), printed);
        }
        assert_eq!(
            Period::read("1.0005s"),
            Err(NotAPeriod::FinerThanAMillisecond)
        );
        assert_eq!(
            Period::read("2 months"),
            Err(NotAPeriod::UnknownUnit("months"))
        );
    }

    #[test]
    fn a_length_needs_its_unit_and_has_to_fit_the_calendar() {
        for text in [
            "",
            "5",
            "m",
            "1h30",
            "-5m",
            "3652059d",
            "9223372036854775807d",
        ] {
            assert_eq!(Period::parse(text), None, "{text}");
        }
        assert!(Period::parse("3652058d").is_some());
    }
}
