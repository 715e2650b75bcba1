//! Finding the [`Shortcut`] of finished tables.

use alloc::boxed::Box;
use alloc::vec;
use core::array::from_fn;

use schedule_engine::civil::year_start;
use schedule_engine::{
    Days, Form, Grain, Group, Offset, Pattern, Repeat, Run, SECONDS_PER_DAY, SECONDS_PER_HOUR,
    Shortcut, Slots, SteadyOffsets, Stride, Tables, Tick, Times, WallTick,
};
use schedule_model::Clock;
use schedule_model::arithmetic::gcd;
use schedule_model::zones::Pages;

use super::timetable;

const ORIGIN: Tick = SteadyOffsets::ORIGIN;
/// Bitmaps repeat only until then.
const END: WallTick = WallTick::midnight(year_start(2100));
/// A longer step is too rare to need a shortcut, and would overflow one.
const LONGEST_STEP: i64 = 1 << 30;
/// Of uneven times: one for each minute of a day.
const MOST_SLOTS: u32 = 24 * 60;

/// What a shortcut has as its `uneven`.
pub type Uneven = Box<[u8]>;

/// The shortcut and its table; `None` if the form has no such pattern. `pages` are the zone's.
/// A timetable is large, so it is made only for operands that were moved to UTC.
pub fn of(
    tables: &Tables<'_>,
    pages: Option<&Pages>,
    is_in_utc: bool,
) -> Option<(Shortcut, Uneven)> {
    let ((pattern, uneven), first, last) = match tables.form {
        Form::Stride { stride, .. } => (
            (of_stride(stride)?, Uneven::default()),
            WallTick::new(stride.first),
            WallTick::new(stride.last),
        ),
        Form::Groups([only]) => {
            let (first, last) = match only.days {
                Days::Listing(days) => (days.first_day, days.tail_day()),
                _ => (only.first_day, only.last_day),
            };
            (
                of_group(only, tables.pool.runs)?,
                WallTick::midnight(first.max(only.first_day)),
                WallTick::midnight(last.min(only.last_day) + 1),
            )
        }
        Form::Groups(groups) if is_in_utc => {
            let day = |tick: Tick| tick.on_clock(Offset::UTC).split().day;
            let within = day(ORIGIN.max(tables.from))..END.split().day.min(day(tables.until));
            let (timetable, table, days) =
                timetable::of(groups, &tables.pool, within, day(ORIGIN))?;
            let pattern = Pattern {
                slots: Slots::new(0, 0, 1),
                repeat: Repeat::ByDay(timetable),
            };
            (
                (pattern, table.into()),
                WallTick::midnight(days.start),
                WallTick::midnight(days.end),
            )
        }
        _ => return None,
    };
    // Two days from the ends, no offset puts an instant beyond them.
    let margin = 2 * i64::from(SECONDS_PER_DAY);
    let first = first.instant(Offset::UTC).max(ORIGIN).plus_seconds(margin);
    let last = last.min(END).instant(Offset::UTC).plus_seconds(-margin);
    let steady_from = pages.map_or(Tick::FIRST, |pages| pages.steady_from);
    let first = first.max(tables.from).max(steady_from);
    let first = first.plus_seconds((-first.get()).rem_euclid(SECONDS_PER_DAY.into()));
    // Only a query in a zone asks.
    let grain = pages.map_or(1, |pages| grain(pattern, pages.grain));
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
    Some((shortcut, uneven))
}

/// The most seconds that divide every time of the pattern and the zone's grain, which divides a
/// day. It is 1 where so many instants would be multiples that a test could not be predicted.
fn grain(pattern: Pattern, of_zone: u64) -> u32 {
    const LEAST_USEFUL: u64 = 10;
    let Slots {
        last, step, reach, ..
    } = pattern.slots;
    let step = if reach == 0 { 0 } else { step };
    let divisible = match pattern.repeat {
        Repeat::Stride { phase, step, .. } => [phase, step, 0],
        Repeat::Hourly => [last, step, SECONDS_PER_HOUR],
        _ => [last, step, 0],
    };
    match divisible.map(u64::from).into_iter().fold(of_zone, gcd) {
        ..LEAST_USEFUL => 1,
        grain => grain as u32,
    }
}

fn of_stride(Stride { first, step, .. }: Stride) -> Option<Pattern> {
    let repeat = Repeat::Stride {
        phase: (first - ORIGIN.get()).rem_euclid(step) as u32,
        step: step as u32,
        reciprocal: u64::MAX / step as u64,
    };
    let slots = Slots::new(0, 0, 1);
    (step <= LONGEST_STEP).then_some(Pattern { slots, repeat })
}

fn of_group(group: &Group, runs: &[Run]) -> Option<(Pattern, Uneven)> {
    const ALL_HOURS: u32 = (1 << 24) - 1;
    let is_hourly = matches!(group.times, Times::Clock { hours, .. } if hours == ALL_HOURS);
    let (repeat, period) = match group.days {
        Days::Every if is_hourly => (Repeat::Hourly, SECONDS_PER_HOUR),
        days => (on_days(days)?, SECONDS_PER_DAY),
    };
    let (slots, uneven) = slots(group.times, runs, period)?;
    Some((Pattern { slots, repeat }, uneven))
}

/// A shortcut reads any bitmap from the start of the pool.
fn on_days(days: Days) -> Option<Repeat> {
    Some(match days {
        Days::Every => Repeat::Daily,
        Days::Weekly(days) => Repeat::Weekly {
            ahead: from_fn(|day| days.distance_ahead(day as u32) as u8),
            behind: from_fn(|day| days.distance_behind(day as u32) as u8),
        },
        Days::Calendar(calendar) if calendar.bytes.at == 0 => Repeat::Calendar(calendar),
        Days::Listing(listing) if listing.bitmap.at == 0 => Repeat::Listed(listing.first_day),
        _ => return None,
    })
}

/// The slots of the times in a day's first `period` seconds, unless those need too many.
fn slots(times: Times, runs: &[Run], period: u32) -> Option<(Slots, Uneven)> {
    let (first, last, step) = match times {
        Times::Once(only) => (only, only, 1),
        Times::Run(Run { first, last, step }) => (first, last, step),
        Times::Clock {
            hours,
            minutes,
            seconds,
        } => {
            let hours = if period == SECONDS_PER_HOUR { 1 } else { hours };
            let clock = Clock::new([hours.into(), minutes, seconds]);
            return uneven_slots(
                clock.first(),
                clock.last(),
                clock.common_step(),
                clock.times(),
            );
        }
        Times::Runs(own) => {
            let all = || {
                own.of(runs)
                    .iter()
                    .flat_map(|run| (run.first..=run.last).step_by(run.step as usize))
            };
            let first = times.first(runs);
            let step = all()
                .map(|second| u64::from(second - first))
                .take(MOST_SLOTS as usize + 1)
                .fold(0, gcd);
            return uneven_slots(first, times.last(runs), step as u32, all());
        }
    };
    Some((Slots::new(first, last, step), Uneven::default()))
}

/// `seconds` ascend from `first` to `last`, and are whole numbers of steps apart.
fn uneven_slots(
    first: u32,
    last: u32,
    step: u32,
    seconds: impl Iterator<Item = u32>,
) -> Option<(Slots, Uneven)> {
    let slots = Slots::new(first, last, step.max(1));
    let count = slots.steps_in(slots.reach) + 1;
    if count > MOST_SLOTS {
        return None;
    }
    let mut table = vec![0; count as usize * size_of::<[u16; 2]>()];
    let (entries, _) = table.as_chunks_mut();
    let entry = |later: u32, earlier: u32| (later | (earlier << 16)).to_le_bytes();
    let mut earlier = count;
    seconds.for_each(|second| {
        let slot = slots.steps_in(last - second);
        entries[slot as usize..earlier as usize].fill(entry(slot, earlier));
        entries[slot as usize] = entry(slot, slot);
        earlier = slot;
    });
    Some((slots, table.into()))
}

#[cfg(test)]
#[cfg(target_pointer_width = "64")]
mod tests {
    use alloc::format;

    use schedule_engine::Point;

    use super::*;
    use schedule_core::{Request, compile, zones};

    /// Compares the shortcut with the search by segments. Gives the share of instants it answers.
    fn answered(text: &str) -> f64 {
        let compiled = compile(text, &Request::alone(zones::bundled)).unwrap();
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
                let last = plain
                    .last_until(Tick::from_unix_saturating(time))
                    .map(Tick::to_unix);
                let back = shortcut.previous_unix(time);
                assert!(back.is_none() || back == last, "{text} until {time}");
                let by_date = shortcut.first_after(Point::at(Tick::from_unix_saturating(time)));
                assert_eq!(by_date, quick.and_then(Tick::from_unix).map(Point::at));
            }
            assert!(
                !shortcut.rules_out(found) || found == time,
                "{text} at {found}"
            );
        }
        let answers = spread
            .clone()
            .filter_map(|time| shortcut.next_unix(time).and(shortcut.previous_unix(time)));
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
            "15 7,8,13,19 * * *",
            "0,1 0,23 * * *",
            "times(9:00..17:00%90m)",
            "times(9:30, 12:10, 17:45) days(sat)",
            "0 8,20 1-7 * *",
            "0 0 L * *",
            "0 0 29 2 *",
            "0 9,12,17 * * MON-FRI except us_holidays",
            "5,6 0,9,23 * 2,3 MON#2",
        ] {
            for zone in ["", "TZ=America/New_York ", "TZ=Australia/Lord_Howe "] {
                assert!(answered(&format!("{zone}{text}")) > 0.8, "{zone}{text}");
            }
        }
    }

    #[test]
    fn a_timetable_gives_what_the_search_does() {
        for text in [
            "[TZ=Europe/London times(9:00..<17:00)] or [TZ=Australia/Sydney times(9:00..<17:00) days(mon..fri)]",
            "[TZ=Asia/Kathmandu */15 9-17 * * *] or [TZ=America/New_York 30 1 * * SUN]",
            "[TZ=Europe/Berlin 0 0 1 * *] or [TZ=UTC 59 59 23 * * SAT]",
        ] {
            assert!(answered(text) > 0.9, "{text}");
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
            let compiled = compile(text, &Request::alone(zones::bundled)).unwrap();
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
            "times(9:00, 9:00:01, 17:00)",
            "{hours(9) days(mon)} {hours(10) days(tue)}",
            "1,2,9 * * * * *",
            "0 9 * * * {from:2100-01-01}",
        ] {
            assert_eq!(answered(text), 0.0, "{text}");
        }
    }
}
