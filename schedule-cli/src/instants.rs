//! Reading and printing instants in a schedule's zone.

use std::time::{SystemTime, UNIX_EPOCH};

use const_schedule::__private::compiled;
use const_schedule::{Options, OwnedSchedule, UnixMillis};
use schedule_core::tools::{LocalClock, cut_to_millis, printable};

use crate::failure::Failure;

/// The calendar and clock of a schedule's zone.
pub struct Zone<'a>(LocalClock<'a>);

impl<'a> Zone<'a> {
    pub fn of(schedule: &'a OwnedSchedule) -> Self {
        Self(LocalClock::of(compiled(schedule)))
    }

    pub fn parse(&self, text: &str) -> Result<UnixMillis, Failure> {
        read(text, |text| self.0.parse(text))
    }

    /// As [`Zone::parse`], but a date stands for its end.
    pub fn parse_end(&self, text: &str) -> Result<UnixMillis, Failure> {
        read(text, |text| self.0.parse_end(text))
    }

    pub fn format(&self, UnixMillis(time): UnixMillis) -> String {
        self.0.format(time)
    }

    /// Days since 0001-01-01.
    pub fn day(&self, UnixMillis(time): UnixMillis) -> u32 {
        self.0.day(time)
    }

    pub fn midnight(&self, day: u32) -> UnixMillis {
        UnixMillis(self.0.midnight(day))
    }
}

/// Sets the start. A date or wall-clock time stays text, since the zone is not known yet.
pub fn set_start(options: Options, text: &str) -> Result<Options, Failure> {
    let in_utc = Zone(LocalClock::UTC).parse(text)?;
    Ok(match text.trim() {
        "now" => options.start(in_utc),
        // As text, it is carried into the lines that help proposes.
        unix if unix.starts_with('@') => options.start_text(LocalClock::UTC.format(in_utc.0)),
        written => options.start_text(cut_to_millis(written)),
    })
}

fn read(text: &str, parse: impl Fn(&str) -> Option<i64>) -> Result<UnixMillis, Failure> {
    let text = text.trim();
    let millis = match text.strip_prefix('@') {
        Some(seconds) => unix_seconds_as_millis(seconds),
        None if text == "now" => now(),
        None => parse(text),
    };
    let Some(millis) = millis else {
        return Err(Failure::new(why_unreadable(text)));
    };
    if !LocalClock::covers(millis) {
        let problem = format!("`{}` is outside the years 1 to 9999", printable(text));
        return Err(Failure::new(problem));
    }
    Ok(UnixMillis(millis))
}

/// Rounded down, also before 1970.
fn unix_seconds_as_millis(text: &str) -> Option<i64> {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, "0"));
    if fraction.is_empty() || !fraction.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let seconds: i64 = whole.parse().ok()?;
    let mut millis: i64 = format!("{fraction:0<3.3}").parse().ok()?;
    if whole.starts_with('-') {
        let has_finer_part = fraction.bytes().skip(3).any(|digit| digit != b'0');
        millis = -millis - i64::from(has_finer_part);
    }
    Some(seconds.saturating_mul(1000).saturating_add(millis))
}

fn now() -> Option<i64> {
    let since_epoch = SystemTime::now().duration_since(UNIX_EPOCH).ok()?;
    Some(since_epoch.as_millis() as i64)
}

fn why_unreadable(text: &str) -> String {
    let shown = printable(text);
    let parts: Vec<_> = text.split(['/', '.', '-', ' ', 'T']).take(3).collect();
    let are_numbers = parts.iter().all(|part| part.parse::<u32>().is_ok());
    match parts[..] {
        [first, _, _] if first.len() <= 2 && are_numbers => format!(
            "`{shown}` is ambiguous: the day or the month could come first\n  \
             help: write year-month-day, as in 2030-06-01"
        ),
        _ if unix_seconds_as_millis(text).is_some_and(LocalClock::covers) => {
            format!("`{shown}` is not an instant\n  help: write Unix seconds as @{shown}")
        }
        _ => format!(
            "`{shown}` is not an instant\n  \
             help: write it like 2030-06-01, '2030-06-01 09:00', 2030-06-01T09:00:00Z \
             or @1906502400"
        ),
    }
}
