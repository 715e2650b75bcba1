//! What the coming changes of the clocks do to a schedule.

use schedule_core::engine::civil::Date;
use schedule_core::engine::{
    GapRule, OffsetChange, SECONDS_PER_DAY, Tables, Tick, TimeOfDay, WallTick,
};

/// A note for each change in the year after `from` that skips or repeats one of its times.
pub(super) fn notes<'a>(tables: &'a Tables<'_>, from: Tick) -> impl Iterator<Item = String> + 'a {
    let to = from.plus_seconds(366 * i64::from(SECONDS_PER_DAY));
    tables
        .offset_changes_from(from)
        .take_while(move |change| change.at < to)
        .filter(|change| (tables.from..=tables.until).contains(&change.at))
        .filter_map(|change| note(tables, change))
}

fn note(tables: &Tables<'_>, change: OffsetChange) -> Option<String> {
    let old_clock = change.at.on_clock(change.before).clamped();
    let new_clock = change.at.on_clock(change.after).clamped();
    let affected = tables.first_on_wall_clock(old_clock.min(new_clock))?;
    if affected >= old_clock.max(new_clock) {
        return None;
    }
    let date = Date::of(affected.split().day);
    let time = hours_and_minutes(affected);
    Some(if new_clock > old_clock {
        let first_with = |rule| {
            tables
                .form
                .first_in_gap(rule, tables.pool, old_clock, new_clock)
        };
        if let Some(shifted) = first_with(GapRule::Shift) {
            let later = shifted.plus_seconds(new_clock.seconds_since(old_clock));
            let [time, later] = [shifted, later].map(hours_and_minutes);
            format!("On {date} the clocks skip {time}, which fires at {later} instead.")
        } else if let Some(made_up) = first_with(GapRule::End) {
            let [time, resumed] = [made_up, new_clock].map(hours_and_minutes);
            format!("On {date} the clocks skip {time}. What they skip fires once, at {resumed}.")
        } else {
            format!("On {date} the clocks skip {time}. What they skip does not fire.")
        }
    } else if tables.contains(affected.instant(change.after)) {
        format!("On {date} the clocks show {time} twice, and it fires both times.")
    } else {
        format!("On {date} the clocks show {time} twice, and it fires the first time only.")
    })
}

pub(super) fn hours_and_minutes(wall: WallTick) -> String {
    let TimeOfDay { hour, minute, .. } = TimeOfDay::of(wall.split().second);
    format!("{hour:02}:{minute:02}")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::notes::example;

    #[test]
    fn the_note_on_a_gap_follows_the_rule() {
        let new_year = Tick::from_unix_saturating(1_893_456_000);
        for (rule, ending) in [
            ("end", ". What they skip fires once, at 03:00."),
            ("shift", ", which fires at 03:30 instead."),
            ("skip", ". What they skip does not fire."),
        ] {
            let schedule = example(&format!("TZ=Europe/Berlin 30 2 * * * {{gap:{rule}}}"));
            assert_eq!(
                notes(&schedule.tables(), new_year).next(),
                Some(format!("On 2030-03-31 the clocks skip 02:30{ending}"))
            );
        }
    }
}
