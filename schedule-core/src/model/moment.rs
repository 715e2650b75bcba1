//! Instants and durations, and their text.

use core::fmt;

use crate::civil::{DAY, Date, LAST_MILLI, split};

/// A date and time as written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Moment {
    /// Milliseconds from year 1 on the clock that it was written for.
    pub wall: i64,
    /// That clock's offset in seconds. Without one, the schedule's zone decides.
    pub offset: Option<i32>,
    pub date_only: bool,
}

impl Moment {
    /// Reads `YYYY-MM-DD`, then perhaps `THH:MM[:SS[.f]]`, then perhaps `Z` or `+HH:MM`.
    /// Anything finer than a millisecond is rounded up.
    pub fn parse(text: &str) -> Option<Self> {
        let mut rest = text;
        let date = Date {
            year: digits(&mut rest, "", 4)?,
            month: digits(&mut rest, "-", 2)?,
            day: digits(&mut rest, "-", 2)?,
        };
        let midnight = i64::from(date.to_day()?) * DAY;
        if rest.is_empty() {
            return Some(Self { wall: midnight * 1000, offset: None, date_only: true });
        }
        rest = rest.strip_prefix(['T', 't', ' '])?;
        let minutes = hours_and_minutes(&mut rest)?;
        let (mut second, mut millis) = (0, 0);
        if rest.starts_with(':') {
            second = digits(&mut rest, ":", 2).filter(|&second| second < 60)?;
            millis = fraction(&mut rest)?;
        }
        let offset = match rest.split_at_checked(1) {
            _ if rest.is_empty() => None,
            Some(("Z" | "z", "")) => Some(0),
            Some((sign @ ("+" | "-"), mut rest)) => {
                let seconds = hours_and_minutes(&mut rest).filter(|_| rest.is_empty())? as i32 * 60;
                Some(if sign == "-" { -seconds } else { seconds })
            }
            _ => return None,
        };
        let wall = (midnight + i64::from(minutes * 60 + second)) * 1000 + millis;
        Some(Self { wall: wall.min(LAST_MILLI), offset, date_only: false })
    }

    /// The instant, reading it as UTC if it has no offset.
    pub fn millis(self) -> i64 {
        self.wall - i64::from(self.offset.unwrap_or(0)) * 1000
    }

    /// As [`Moment::millis`], but a date stands for its last millisecond.
    pub fn last_millis(self) -> i64 {
        self.millis() + if self.date_only { DAY * 1000 - 1 } else { 0 }
    }
}

/// Takes `prefix` and exactly `count` digits.
fn digits(text: &mut &str, prefix: &str, count: usize) -> Option<u32> {
    let (number, rest) = text.strip_prefix(prefix)?.split_at_checked(count)?;
    *text = rest;
    number.bytes().all(|byte| byte.is_ascii_digit()).then(|| number.parse().ok())?
}

fn take_digits<'a>(text: &mut &'a str) -> &'a str {
    let (number, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    *text = rest;
    number
}

fn hours_and_minutes(text: &mut &str) -> Option<u32> {
    let (hour, minute) = (digits(text, "", 2)?, digits(text, ":", 2)?);
    (hour < 24 && minute < 60).then_some(hour * 60 + minute)
}

fn fraction(text: &mut &str) -> Option<i64> {
    let Some(rest) = text.strip_prefix('.') else { return Some(0) };
    *text = rest;
    let number = Some(take_digits(text)).filter(|number| !number.is_empty())?;
    let millis = number
        .bytes()
        .chain(*b"00")
        .take(3)
        .fold(0, |sum, digit| sum * 10 + i64::from(digit - b'0'));
    Some(millis + i64::from(number.bytes().skip(3).any(|digit| digit != b'0')))
}

impl fmt::Display for Moment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (day, second) = split(self.wall / 1000);
        write!(f, "{}", Date::of(day))?;
        if self.date_only {
            return Ok(());
        }
        write!(f, "T{:02}:{:02}:{:02}", second / 3600, second / 60 % 60, second % 60)?;
        if self.wall % 1000 != 0 {
            write!(f, ".{:03}", self.wall % 1000)?;
        }
        match self.offset {
            None => Ok(()),
            Some(0) => f.write_str("Z"),
            Some(offset) => {
                let (sign, minutes) = (if offset < 0 { '-' } else { '+' }, offset.abs() / 60);
                write!(f, "{sign}{:02}:{:02}", minutes / 60, minutes % 60)
            }
        }
    }
}

/// A length of time in milliseconds, no longer than the calendar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Period(pub i64);

impl Period {
    /// Each unit's symbol, name and length, longest first.
    const UNITS: [(&str, &str, i64); 5] = [
        ("d", "day", 86_400_000),
        ("h", "hour", 3_600_000),
        ("m", "minute", 60_000),
        ("s", "second", 1000),
        ("ms", "millisecond", 1),
    ];

    /// Reads numbers with units, such as `1h30m`.
    pub fn parse(mut text: &str) -> Option<Self> {
        let mut total = 0_i64;
        loop {
            let count: i64 = take_digits(&mut text).parse().ok()?;
            let (symbol, rest) =
                text.split_at(text.bytes().take_while(u8::is_ascii_alphabetic).count());
            let (.., length) =
                Self::UNITS.iter().find(|(known, ..)| known.eq_ignore_ascii_case(symbol))?;
            total = total
                .checked_add(count.checked_mul(*length)?)
                .filter(|&total| total <= LAST_MILLI)?;
            if rest.is_empty() {
                return Some(Self(total));
            }
            text = rest;
        }
    }

    /// The count, symbol and name of each unit that it needs, longest first.
    pub fn parts(self) -> impl Iterator<Item = (i64, &'static str, &'static str)> {
        let mut rest = self.0;
        Self::UNITS.into_iter().filter_map(move |(symbol, name, length)| {
            let count = rest / length;
            rest %= length;
            (count > 0).then_some((count, symbol, name))
        })
    }
}

impl fmt::Display for Period {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0 == 0 {
            return f.write_str("0s");
        }
        self.parts().try_for_each(|(count, symbol, _)| write!(f, "{count}{symbol}"))
    }
}
