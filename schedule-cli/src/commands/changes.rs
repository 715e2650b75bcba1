//! The occurrences that operators remove or move, for `schedule explain`.

use std::io::{self, Write};

use schedule_core::engine::TimeOfDay;
use schedule_core::engine::civil::{Date, WEEKDAY_NAMES, weekday};
use schedule_core::tools::{Change, Fate};
use serde_json::{Value, json};

/// More would bury the rest. The JSON has them all.
const MOST_SHOWN: usize = 25;

pub fn to_json(change: &Change) -> Value {
    let (by, to) = match &change.fate {
        Fate::Removed(name) => (name.as_deref(), None),
        Fate::Moved(day) => (None, Some(Date::of(*day).to_string())),
        Fate::Dropped => (None, None),
    };
    json!({
        "date": Date::of(change.day).to_string(),
        "first": time(change.first),
        "last": time(change.last),
        "removedBy": by,
        "movedTo": to,
        "holiday": change.holiday.map(|holiday| holiday.name),
        "isEstimated": change.holiday.is_some_and(|holiday| holiday.is_estimated),
    })
}

pub fn print(changes: &[Change], out: &mut impl Write) -> io::Result<()> {
    if !changes.is_empty() {
        writeln!(out, "\nRemoved or moved in the coming year:")?;
    }
    for change in changes.iter().take(MOST_SHOWN) {
        let mut times = time(change.first);
        if change.last > change.first {
            times = format!("{times} to {}", time(change.last));
        }
        let fate = match &change.fate {
            Fate::Removed(Some(name)) => format!("removed by {name}"),
            Fate::Removed(None) => "removed".into(),
            Fate::Moved(day) => format!("moved to {}", date(*day)),
            Fate::Dropped => "dropped, with no day to move to".into(),
        };
        let cause = change
            .holiday
            .map(|holiday| format!(": {holiday}"))
            .unwrap_or_default();
        writeln!(out, "  {} {times}  {fate}{cause}", date(change.day))?;
    }
    if changes.len() > MOST_SHOWN {
        writeln!(out, "  and {} more", changes.len() - MOST_SHOWN)?;
    }
    Ok(())
}

pub fn date(day: u32) -> String {
    format!(
        "{:.3} {}",
        WEEKDAY_NAMES[weekday(day) as usize],
        Date::of(day)
    )
}

fn time(second: u32) -> String {
    TimeOfDay::of(second).to_string()
}
