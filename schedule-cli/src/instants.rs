//! Reading and printing instants in a schedule's zone.

use std::time::{SystemTime, UNIX_EPOCH};

use const_schedule::__private::compiled;
use const_schedule::{Options, OwnedSchedule, UnixMillis};
use schedule_core::diagnostic::printable;
use schedule_core::engine::{Milli, Tables, WallTick};
use schedule_core::model::{cut_to_millis, instant_text};

use crate::failure::Failure;

/// The calendar and clock of a schedule's zone.
pub struct Zone<'a>(Tables<'a>);

impl<'a> Zone<'a> {
    pub const UTC: Self = Self(Tables::EMPTY);

    pub fn of(schedule: &'a OwnedSchedule) -> Self {
        Self(compiled(schedule).calendar())
    }

    pub fn parse(&self, text: &str) -> Result<UnixMillis, Failure> {
        read(text, |text| instant_text::parse(text, &self.0))
    }

    /// As [`Zone::parse`], but a date stands for its end.
    pub fn parse_end(&self, text: &str) -> Result<UnixMillis, Failure> {
        read(text, |text| instant_text::parse_end(text, &self.0))
    }

    /// RFC 3339, with this zone's offset.
    pub fn format(&self, UnixMillis(time): UnixMillis) -> String {
        let instant = Milli::from_unix_saturating(time);
        instant_text::format(instant, self.0.offset_at(instant.rounded_down()))
    }

    /// Days since 0001-01-01.
    pub fn day(&self, UnixMillis(time): UnixMillis) -> u32 {
        let instant = Milli::from_unix_saturating(time);
        self.0.day_at(instant.rounded_down())
    }

    pub fn midnight(&self, day: u32) -> UnixMillis {
        let wall = WallTick::midnight(day).first_milli();
        UnixMillis(self.0.first_showing(wall).to_unix())
    }
}

/// Whether Unix milliseconds lie in the years 1 to 9999.
pub fn is_in_calendar(millis: i64) -> bool {
    Milli::from_unix_saturating(millis).is_in_range()
}

/// Sets the start. A date or wall-clock time stays text, since the zone is not known yet.
pub fn set_start(options: Options, text: &str) -> Result<Options, Failure> {
    let in_utc = Zone::UTC.parse(text)?;
    Ok(match text.trim() {
        "now" => options.start(in_utc),
        // As text, it is carried into the lines that help proposes.
        unix if unix.starts_with('@') => options.start_text(Zone::UTC.format(in_utc)),
        written => options.start_text(cut_to_millis(written)),
    })
}

fn read(text: &str, parse: impl Fn(&str) -> Option<Milli>) -> Result<UnixMillis, Failure> {
    let text = text.trim();
    let millis = match text.strip_prefix('@') {
        Some(seconds) => unix_seconds_as_millis(seconds),
        None if text == "now" => now(),
        None => parse(&cut_to_millis(text)).map(Milli::to_unix),
    };
    let Some(millis) = millis else {
        return Err(Failure::new(why_unreadable(text)));
    };
    if !is_in_calendar(millis) {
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

pub fn now() -> Option<i64> {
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
        _ if unix_seconds_as_millis(text).is_some_and(is_in_calendar) => {
            format!("`{shown}` is not an instant\n  help: write Unix seconds as @{shown}")
        }
        _ => format!(
            "`{shown}` is not an instant\n  \
             help: write it like 2030-06-01, '2030-06-01 09:00', 2030-06-01T09:00:00Z \
             or @1906502400"
        ),
    }
}
