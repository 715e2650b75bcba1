//! Finding the [`Shortcut`] of finished tables.

use alloc::boxed::Box;
use core::array::from_fn;

use schedule_common::arithmetic::gcd;
use schedule_common::bit_sets::ones;
use schedule_common::zones::Pages;
use schedule_engine::civil::{weekday, year_start};
use schedule_engine::{
    Days, Form, Grain, Group, Hours, Offset, Pattern, SECONDS_PER_DAY, Shortcut, SteadyOffsets,
    Stride, Tables, Tick, TimeOfDay, Times, WallTick, WeekdayMask,
};

const ORIGIN: Tick = SteadyOffsets::ORIGIN;
/// Bitmaps repeat only until then.
const END: WallTick = WallTick::midnight(year_start(2100));
/// A longer step is too rare to need a shortcut, and would overflow one.
const LONGEST_STEP: i64 = 1 << 30;

/// The shortcut and its hours; `None` if the form has no such pattern. `pages` are the zone's.
pub(super) fn of(
    tables: &Tables<'_>,
    pages: Option<&Pages>,
) -> Option<(Shortcut, Option<Box<Hours>>)> {
    let ((pattern, hours), first, last) = match tables.form {
        Form::Stride { stride, .. } => (
            (of_stride(stride)?, None),
            WallTick::new(stride.first),
            WallTick::new(stride.last),
        ),
        Form::Groups([only]) => (
            of_group(only)?,
            WallTick::midnight(only.first_day),
            WallTick::midnight(only.last_day + 1),
        ),
        _ => return None,
    };
    // Two days from the ends, no offset puts an instant beyond them.
    let margin = 2 * i64::from(SECONDS_PER_DAY);
    let first = first.instant(Offset::UTC).max(ORIGIN).plus_seconds(margin);
    let last = last.min(END).instant(Offset::UTC).plus_seconds(-margin);
    let steady_from = pages.map_or(Tick::FIRST, |pages| pages.steady_from);
    let first = first.max(tables.from).max(steady_from);
    // Only a query in a zone asks.
    let grain = pages.map_or(1, |pages| grain(&pattern, hours.as_deref(), pages.grain));
    let shortcut = Shortcut {
        length: last
            .min(tables.until)
            .seconds_since(first)
            .try_into()
            .ok()?,
        first: first.seconds_since(ORIGIN) as u32,
        grain: Grain::new(grain),
        pattern,
    };
    Some((shortcut, hours))
}

/// The most seconds that divide the zone's grain and every time of the pattern. It is 1 where so
/// many instants would be multiples that a test of it could not be predicted.
fn grain(pattern: &Pattern, hours: Option<&Hours>, of_zone: u64) -> u32 {
    const LEAST_USEFUL: u64 = 10;
    let own = match (*pattern, hours) {
        (Pattern::Stride { phase, step, .. }, _) => gcd(phase.into(), step.into()),
        (Pattern::Weekdays { second, .. } | Pattern::Dates { second, .. }, _) => second.into(),
        (_, Some(hours)) => {
            let minutes = hours.minutes.into_iter().map(u64::from).fold(60, gcd);
            gcd(hours.first.into(), minutes * 60)
        }
        (_, None) => 1,
    };
    match gcd(own, of_zone) {
        ..LEAST_USEFUL => 1,
        grain => grain as u32,
    }
}

fn of_stride(Stride { first, step, .. }: Stride) -> Option<Pattern> {
    (step <= LONGEST_STEP).then(|| Pattern::Stride {
        phase: (first - ORIGIN.get()).rem_euclid(step) as u32,
        step: step as u32,
        reciprocal: u64::MAX / step as u64,
    })
}

fn of_group(group: &Group) -> Option<(Pattern, Option<Box<Hours>>)> {
    let weekdays = match group.days {
        Days::Every => WeekdayMask::ALL,
        Days::Calendar(calendar) if calendar.bytes.at == 0 => WeekdayMask::ALL,
        Days::Weekly(weekdays) => weekdays,
        _ => return None,
    };
    let pattern = match (group.days, group.times) {
        (Days::Calendar(calendar), Times::Once(second)) => Pattern::Dates { second, calendar },
        (Days::Calendar(calendar), times) => Pattern::HoursOfDates {
            first: times.first(&[]),
            last: times.last(&[]),
            calendar,
        },
        (_, Times::Once(second)) => Pattern::Weekdays {
            second,
            waits: from_fn(|day| weekdays.distance_ahead(day as u32) as u8),
        },
        _ => Pattern::Hours,
    };
    let hours = match group.times {
        Times::Once(_) => None,
        times => Some(Box::new(hours(times, weekdays)?)),
    };
    Some((pattern, hours))
}

/// The hours, the minutes and the second, if the times are every combination of those.
fn fields(times: Times) -> Option<(u64, u64, u32)> {
    match times {
        Times::Clock {
            hours,
            minutes,
            seconds,
        } if seconds.is_power_of_two() => Some((hours.into(), minutes, seconds.trailing_zeros())),
        Times::Run(run) if run.step % 60 == 0 => {
            let (mut hours, mut minutes, mut count) = (0_u64, 0_u64, 0);
            for minute in (run.first / 60..=run.last / 60).step_by(run.step as usize / 60) {
                hours |= 1 << (minute / 60);
                minutes |= 1 << (minute % 60);
                count += 1;
            }
            let combinations = hours.count_ones() * minutes.count_ones();
            (combinations == count).then_some((hours, minutes, run.first % 60))
        }
        _ => None,
    }
}

fn hours(times: Times, weekdays: WeekdayMask) -> Option<Hours> {
    let (hours, minutes, second) = fields(times)?;
    let (first_minute, last_minute) = (ones(minutes).next()?, minutes.ilog2());
    // From each hour of a day to the next of that day.
    let within_day: [u8; 24] = from_fn(|hour| (hours >> hour).trailing_zeros() as u8);
    let mut waits = [0; Hours::IN_WEEK];
    for (day, waits) in (0..).zip(waits.as_chunks_mut::<24>().0) {
        let days_on = 1 + weekdays.distance_ahead(weekday(day + 1));
        let on_a_later_day = days_on * 24 + hours.trailing_zeros();
        *waits = from_fn(|hour| (on_a_later_day - hour as u32) as u8);
        if weekdays.contains(day) {
            let until_last = ..=hours.ilog2() as usize;
            waits[until_last].copy_from_slice(&within_day[until_last]);
        }
    }
    Some(Hours {
        first: TimeOfDay::seconds(0, first_minute, second),
        lead: 3600 - TimeOfDay::seconds(0, last_minute, second),
        masks: waits.map(|wait| if wait == 0 { u8::MAX } else { 0 }),
        waits,
        minutes: from_fn(|ahead| {
            let from = (last_minute + ahead as u32).saturating_sub(59);
            (from + (minutes >> from).trailing_zeros() - first_minute) as u8
        }),
    })
}

#[cfg(test)]
#[cfg(target_pointer_width = "64")]
mod tests {
    use alloc::format;

    use schedule_engine::Point;

    use super::*;
    use crate::compiler::pipeline::compile_for_a_build;

    /// Compares the shortcut with the search by segments. Gives the share of instants it answers.
    fn answered(text: &str) -> f64 {
        let compiled = compile_for_a_build(text, None, None, None, &[]).unwrap();
        let Some(shortcut) = compiled.shortcut() else {
            return 0.0;
        };
        let mut plain = compiled.tables();
        if let Some(zone) = &mut plain.zone {
            zone.steady = SteadyOffsets::NONE;
        }
        let search = |time: i64| Some(plain.first_from(Tick::from_unix(time + 1)?)?.to_unix());
        let first = ORIGIN.to_unix() + i64::from(shortcut.shortcut.first);
        let edges = [first, first + i64::from(shortcut.shortcut.length)];
        let spread = (0..4_102_444_800_i64).step_by(2_000_003);
        for time in spread.clone().chain(edges) {
            let found = search(time).unwrap_or(time);
            for time in [time - 1, time, time + 1, found - 1, found, found + 1] {
                let quick = shortcut.next_unix(time);
                assert!(quick.is_none() || quick == search(time), "{text} at {time}");
                let by_date = shortcut.first_after(Point::at(Tick::from_unix_saturating(time)));
                assert_eq!(by_date, quick.and_then(Tick::from_unix).map(Point::at));
            }
            assert!(
                !shortcut.rules_out(found) || found == time,
                "{text} at {found}"
            );
        }
        let answers = spread.clone().filter_map(|time| shortcut.next_unix(time));
        answers.count() as f64 / spread.count() as f64
    }

    #[test]
    fn each_pattern_gives_what_the_search_does() {
        for text in [
            "* * * * * *",
            "*/5 * * * *",
            "59 59 23 * * SUN",
            "0 0 * * MON,FRI",
            "*/7 * * * *",
            "59 0,59 0,23 * * SUN",
            "30 */15 9-17 * * 1-5",
            "0 0 L * *",
            "0 0 29 2 *",
            "5,6 0,9,23 * 2,3 MON#2",
        ] {
            for zone in ["", "TZ=America/New_York ", "TZ=Australia/Lord_Howe "] {
                assert!(answered(&format!("{zone}{text}")) > 0.8, "{zone}{text}");
            }
        }
    }

    #[test]
    fn the_grain_has_room_for_every_offset_and_the_end_of_a_gap() {
        for (text, seconds) in [
            ("TZ=Europe/Berlin 0 9 * * MON-FRI", 3600),
            ("TZ=Europe/Berlin 40 2 * * *", 1200),
            ("TZ=Europe/Berlin 5,20,50 6-22 * * *", 300),
            ("TZ=Asia/Kolkata 0 0 L * *", 1800),
            // Its clocks changed at a minute past midnight.
            ("TZ=America/St_Johns @daily", 60),
            ("TZ=Europe/Berlin */2 * * * * *", 1),
        ] {
            let compiled = compile_for_a_build(text, None, None, None, &[]).unwrap();
            let grain = compiled.shortcut().unwrap().shortcut.grain;
            assert_eq!(grain, Grain::new(seconds), "{text}");
        }
    }

    #[test]
    fn it_keeps_within_every_kind_of_bound() {
        for text in [
            "*/7 * * * * {from:2000-01-01T00:00:30Z, until:2065-01-01T00:06:59Z}",
            "TZ=Asia/Tokyo hours(9, 10, 15) days(mon) dates(2000/1/1..2065/1/1)",
            "dates(2000/1/1..2065/1/1%10)",
        ] {
            assert!((0.49..0.51).contains(&answered(text)), "{text}");
        }
    }

    #[test]
    fn other_shapes_and_years_have_none() {
        for text in [
            "times(9:00..17:00%90m)",
            "1,2,9 * * * * *",
            "0 9 * * * {from:2100-01-01}",
        ] {
            assert_eq!(answered(text), 0.0, "{text}");
        }
    }
}
