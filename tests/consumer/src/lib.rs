//! Every form of generated code, under the strictest settings that a user would have.

#![no_std]
#![forbid(unsafe_code)]
#![deny(
    warnings,
    missing_docs,
    unreachable_pub,
    unused_qualifications,
    clippy::pedantic,
    clippy::nursery,
    clippy::panic,
    clippy::unwrap_used
)]

use timetable::{Matcher, Relative, Schedule, schedule};

/// The constants of `triggers.json`.
pub mod triggers {
    include!(concat!(env!("OUT_DIR"), "/triggers.rs"));
}

/// Schyntax.
pub const LUNCH: Schedule = schedule!("hours(12), dates(!12/25)");
/// Cron, with a zone.
pub const OPEN: Schedule = schedule!("TZ=America/New_York 30 9 * * MON-FRI");
/// retime.
pub const PAYDAY: Schedule = schedule!("M-F-[1] noon", dialect = retime, tz = "Europe/Berlin");
/// Guira, with a start.
pub const SPRINT: Schedule = schedule!("(day (nth (eq (mod n 14) 1)))", start = "2026-01-05");
/// An interval without one.
pub const POLL: Relative = schedule!("@every 30m");
/// A list of dates from a file.
pub const CLOSED: Schedule = schedule!("closed", define = [closed = file("closed.csv")]);
/// A query at compile time.
pub const FIRST_OPENING: Option<i64> = OPEN.next_unix(0);

schedule! {
    /// The weekly backup.
    pub struct Backup = "hours(2), days(sun)";

    pub struct NeverDocumented = "0 0 30 2 *", allow = [never_fires];

    pub struct WorkDays = "days(mon..fri) except us_holidays except office_closed",
        define = [office_closed = file("closed.csv")];

    pub struct Salary = "0 9 25 * * roll previous in [WorkDays]", tz = "America/New_York";
}

/// The next wake-up for any of some schedules.
#[must_use]
pub fn wake_up(now: i64) -> Option<i64> {
    [
        LUNCH.next(now),
        Backup.next(now),
        schedule!("@every 30d").starting_at(0).next(now),
    ]
    .into_iter()
    .flatten()
    .min()
}

#[cfg(test)]
mod tests {
    use timetable::Matcher;

    use super::triggers::{HEALTH_CHECK, MARKET_OPEN, REPORT, TRIGGER_24H, TYPE};
    use super::{CLOSED, FIRST_OPENING, Salary, wake_up};

    #[test]
    fn both_macro_forms_answer() {
        assert_eq!(FIRST_OPENING, Some(14 * 3600 + 1800));
        assert_eq!(wake_up(0), Some(12 * 3600));
        assert_eq!(wake_up(3 * 86_400), Some(3 * 86_400 + 7200));
    }

    #[test]
    fn constants_carry_their_definitions() {
        assert_eq!(HEALTH_CHECK.schedule.starting_at(0).next(0), Some(900));
        assert_eq!(MARKET_OPEN.schedule.next(0), FIRST_OPENING);
        assert!(TYPE.schedule.fires_on(1970, 1, 30));
        assert_eq!(
            (TRIGGER_24H.id, TRIGGER_24H.enabled, MARKET_OPEN.enabled),
            ("24h", false, true)
        );
    }

    #[test]
    fn names_come_from_files_and_earlier_items() {
        assert!(CLOSED.fires_on(2030, 12, 24) && !CLOSED.fires_on(2030, 12, 22));
        assert!(Salary.fires_on(2030, 12, 20));
        assert!(REPORT.schedule.fires_on(2030, 12, 23) && !REPORT.schedule.fires_on(2030, 12, 24));
    }

    #[test]
    fn text_from_the_file_stays_text() {
        let note = "\"]; compile_error!(\"text is not code\"); /* \\ \n \u{202e} ```";
        assert_eq!(HEALTH_CHECK.metadata, [("env", "prod"), ("note", note)]);
    }
}
