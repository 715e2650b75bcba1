//! A date and time as people write it.

use alloc::string::String;
use core::fmt;

use schedule_engine::civil::Date;
use schedule_engine::{DayTime, MILLIS_PER_DAY, Offset, TimeOfDay, WallMilli, WallTick};

/// A date and time as written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Moment {
    /// The time on the clock that it was written for.
    pub wall: WallMilli,
    /// That clock's offset. Without one, the schedule's zone decides.
    pub offset: Option<Offset>,
    pub date_only: bool,
}

impl Moment {
    /// A date with no time.
    pub fn on(day: u32) -> Self {
        Self {
            wall: WallTick::midnight(day).first_milli(),
            offset: None,
            date_only: true,
        }
    }

    /// One that has a time of day.
    pub fn at(wall: WallMilli, offset: Option<Offset>) -> Self {
        Self {
            wall,
            offset,
            date_only: false,
        }
    }

    /// Reads `YYYY-MM-DD`, then perhaps `THH:MM[:SS[.f]]`, then perhaps `Z` or `+HH:MM`.
    /// Anything finer than a millisecond is rounded up.
    pub fn parse(text: &str) -> Option<Self> {
        let mut rest = text;
        let date = Date {
            year: take_number(&mut rest, "", 4)?,
            month: take_number(&mut rest, "-", 2)?,
            day: take_number(&mut rest, "-", 2)?,
        };
        let day = date.to_day()?;
        if rest.is_empty() {
            let wall = WallTick::midnight(day).first_milli();
            return Some(Self {
                wall,
                offset: None,
                date_only: true,
            });
        }
        rest = rest.strip_prefix(['T', 't', ' '])?;
        let mut second = take_hours_and_minutes(&mut rest)?;
        let mut millis = 0;
        if rest.starts_with(':') {
            second += take_number(&mut rest, ":", 2).filter(|&second| second < 60)?;
            millis = take_fraction(&mut rest)?;
        }
        let offset = if rest.is_empty() {
            None
        } else {
            Some(parse_offset(rest)?)
        };
        let wall = WallTick::on(day, second).first_milli().plus_millis(millis);
        Some(Self::at(wall.min(WallMilli::LAST), offset))
    }

    /// The day as written, whatever its offset.
    pub fn day(self) -> u32 {
        self.wall.rounded_down().split().day
    }

    /// The last millisecond that it names: for a date, the end of that day.
    pub fn last_milli(self) -> WallMilli {
        if self.date_only {
            self.wall.plus_millis(MILLIS_PER_DAY - 1)
        } else {
            self.wall
        }
    }
}

/// Keeps at most three digits of a fraction of a second. Reading would round the rest up, which
/// can carry an instant onto an occurrence that is yet to come.
#[must_use]
pub fn cut_to_millis(text: &str) -> String {
    let Some((whole, rest)) = text.split_once('.') else {
        return text.into();
    };
    let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
    [whole, ".", &rest[..digits.min(3)], &rest[digits..]].concat()
}

/// Takes `prefix` and exactly `count` digits.
fn take_number(text: &mut &str, prefix: &str, count: usize) -> Option<u32> {
    let (digits, rest) = text.strip_prefix(prefix)?.split_at_checked(count)?;
    if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    *text = rest;
    digits.parse().ok()
}

/// Takes `HH:MM`, and gives it in seconds.
fn take_hours_and_minutes(text: &mut &str) -> Option<u32> {
    let hour = take_number(text, "", 2).filter(|&hour| hour < 24)?;
    let minute = take_number(text, ":", 2).filter(|&minute| minute < 60)?;
    Some(TimeOfDay::seconds(hour, minute, 0))
}

/// Takes any `.` with its digits, and gives them in milliseconds.
fn take_fraction(text: &mut &str) -> Option<i64> {
    let Some(after_point) = text.strip_prefix('.') else {
        return Some(0);
    };
    let length = after_point.bytes().take_while(u8::is_ascii_digit).count();
    let (digits, rest) = after_point.split_at(length);
    if digits.is_empty() {
        return None;
    }
    *text = rest;
    let mut millis = 0;
    for digit in digits.bytes().chain(*b"00").take(3) {
        millis = millis * 10 + i64::from(digit - b'0');
    }
    let has_finer_part = digits.bytes().skip(3).any(|digit| digit != b'0');
    Some(millis + i64::from(has_finer_part))
}

fn parse_offset(text: &str) -> Option<Offset> {
    let (sign, mut rest) = match text.split_at_checked(1)? {
        ("Z" | "z", "") => return Some(Offset::UTC),
        ("+", rest) => (1, rest),
        ("-", rest) => (-1, rest),
        _ => return None,
    };
    let seconds = take_hours_and_minutes(&mut rest)?;
    rest.is_empty()
        .then_some(Offset::new(sign * seconds as i32))
}

impl fmt::Display for Moment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let DayTime { day, second } = self.wall.rounded_down().split();
        write!(f, "{}", Date::of(day))?;
        if self.date_only {
            return Ok(());
        }
        write!(f, "T{}", TimeOfDay::of(second))?;
        if self.wall.fraction() != 0 {
            write!(f, ".{:03}", self.wall.fraction())?;
        }
        match self.offset {
            None => Ok(()),
            Some(Offset::UTC) => f.write_str("Z"),
            Some(offset) => {
                let sign = if offset < Offset::UTC { '-' } else { '+' };
                let TimeOfDay { hour, minute, .. } = TimeOfDay::of(offset.seconds().unsigned_abs());
                write!(f, "{sign}{hour:02}:{minute:02}")
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use alloc::string::ToString;

    use super::*;

    #[test]
    fn what_is_read_is_printed_in_one_form() {
        for (text, printed) in [
            ("2030-06-01", "2030-06-01"),
            ("2030-06-01 09:30", "2030-06-01T09:30:00"),
            ("2030-06-01t09:30:05.25z", "2030-06-01T09:30:05.250Z"),
            (
                "2030-06-01T09:30:59.9991-03:30",
                "2030-06-01T09:31:00-03:30",
            ),
            (
                "9999-12-31T23:59:59.9999+01:00",
                "9999-12-31T23:59:59.999+01:00",
            ),
        ] {
            assert_eq!(Moment::parse(text).unwrap().to_string(), printed);
        }
    }

    #[test]
    fn a_field_that_is_short_or_out_of_range_is_refused() {
        for time in [
            "9:30",
            "24:00",
            "09:60",
            "09:30:60",
            "09:30:00.",
            "09:30+1",
            "09:30Zx",
        ] {
            assert_eq!(
                Moment::parse(&["2030-06-01T", time].concat()),
                None,
                "{time}"
            );
        }
        assert_eq!(Moment::parse("2030-02-29"), None);
        assert_eq!(Moment::parse("+030-02-01"), None);
    }
}
