//! The device's schedules, and its next wake-up.

#![no_std]

use core::fmt::{self, Write};
use core::hint::black_box;
use core::time::Duration;

use const_schedule::{Action, Matcher, Relative, Schedule, Trigger, schedule};

const SAMPLE: Schedule = schedule!("min(*%5)");
const DISPLAY: Schedule = schedule!("hours(12), dates(!12/25)");
const UPLOAD: Schedule = schedule!("TZ=America/New_York 30 2 * * *");
const SELF_TEST: Schedule = schedule!("0 15 10 ? * 6L", dialect = quartz);
const REPORT: Schedule = schedule!("M-F-[1] noon", dialect = retime);
const CALIBRATE: Relative = schedule!("(day (nth (eq (mod n 14) 1)))");
const HEARTBEAT: Relative = schedule!("@every 90m {jitter:30s}");

/// When electricity costs more.
pub const PEAK_RATE: Schedule = schedule!(
    "times(07:00..<19:00) days(mon..fri) months(nov..mar) except germany_holidays \
     {from:2026-01-01, until:2055-12-31}",
    tz = "Europe/Berlin"
);

/// When each task is next due, for a device that was switched on at `boot`.
#[must_use]
pub fn due_times(boot: i64, now: i64) -> [Option<i64>; 7] {
    let calibrate = CALIBRATE.starting_at(boot);
    let heartbeat = HEARTBEAT.starting_at(boot);
    [
        SAMPLE.next(now),
        DISPLAY.next(now),
        UPLOAD.next(now),
        SELF_TEST.next(now),
        REPORT.next(now),
        calibrate.next(now),
        heartbeat.next(now),
    ]
}

/// Writes the wake-ups at instants all over the calendar, those of a trigger, and the tariff.
///
/// # Errors
///
/// If `out` fails.
pub fn report(out: &mut impl Write) -> fmt::Result {
    // Years 1, 1900, 1970, New York's gap and overlap of 2026, 2038, 2100 and 9999.
    let instants = [
        -62_135_596_800,
        -2_208_988_801,
        0,
        1_772_953_199,
        1_793_510_000,
        2_147_483_647,
        4_107_542_399,
        253_402_214_400,
        i64::MAX,
    ];
    for now in black_box(instants) {
        let due = due_times(now.saturating_sub(1_000_000), now);
        let wake_up = due.iter().flatten().min();
        let last_upload = UPLOAD.previous(now);
        writeln!(
            out,
            "at {now}: wake at {wake_up:?} of {due:?}; uploaded at {last_upload:?}; \
             uploads next: {}",
            UPLOAD.matches(now.saturating_add(1))
        )?;
        let shown = UPLOAD.to_civil(now);
        let first_shown = shown.and_then(|time| UPLOAD.to_unix(time));
        writeln!(
            out,
            "the clock shows {shown:?}, as it did at {first_shown:?}"
        )?;
    }

    let mut now = black_box(1_772_953_199);
    let mut heartbeat = Trigger::new(HEARTBEAT.starting_at(now), "heartbeat", 42);
    for _ in 0..6 {
        let action = heartbeat.poll(now);
        writeln!(out, "at {now}: {action:?}")?;
        if let Action::WaitUntil(due) = action {
            now = due;
        }
    }
    report_tariff(out)
}

/// Writes the rate at instants from before the tariff begins to after it ends.
fn report_tariff(out: &mut impl Write) -> fmt::Result {
    // From Christmas Eve 2025, in steps that fall on every season, weekday and hour.
    for now in (black_box(1_766_570_400_i64)..2_730_000_000).step_by(2_345_677) {
        writeln!(
            out,
            "at {now}: peak rate: {} until {:?}; 100 hours of it by {:?}",
            PEAK_RATE.matches(now),
            PEAK_RATE.next_change(now),
            PEAK_RATE.deadline(now, Duration::from_hours(100))
        )?;
    }
    Ok(())
}
