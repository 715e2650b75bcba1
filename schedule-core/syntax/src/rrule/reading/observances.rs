//! A plain VTIMEZONE, as the name of a zone that has just its rule.

use alloc::format;
use alloc::string::String;

use schedule_engine::TimeOfDay;
use schedule_model::diagnostic::Report;
use schedule_model::{Frequency, Rule, Weekday};

use super::components::Component;
use super::{rule, values};

/// The zone in the form of POSIX's `TZ`, if it keeps one offset, or changes between two on a
/// numbered weekday of a month in every year.
pub(super) fn as_zone_name(zone: &Component<'_>) -> Option<String> {
    let offsets = zone.parts.iter().map(offset);
    let (least, most) = (offsets.clone().min()??, offsets.max()??);
    if least == most {
        return Some(fixed(least));
    }
    // Files that were joined can have each twice.
    let first = zone.parts.first()?;
    let second = zone
        .parts
        .iter()
        .find(|part| offset(part) != offset(first))?;
    let is_like =
        |part: &Component<'_>, other| (offset(part), onset(part)) == (offset(other), onset(other));
    if !zone
        .parts
        .iter()
        .all(|part| is_like(part, first) || is_like(part, second))
    {
        return None;
    }
    let (winter, summer) = if offset(first)? == least {
        (first, second)
    } else {
        (second, first)
    };
    let (begins, ends) = (onset(summer)?, onset(winter)?);
    Some(format!("{}{},{begins},{ends}", fixed(least), fixed(most)))
}

/// TZOFFSETTO, in minutes.
fn offset(observance: &Component<'_>) -> Option<i32> {
    let text = observance.value("TZOFFSETTO")?.text();
    let number: i32 = match text.split_at_checked("+0100".len())? {
        (number, "" | "00") if number.starts_with(['+', '-']) => number.parse().ok()?,
        _ => return None,
    };
    ((number % 100).abs() < 60).then_some(number / 100 * 60 + number % 100)
}

/// A name as ISO writes the offset, and then the offset with POSIX's opposite sign.
pub(super) fn fixed(offset: i32) -> String {
    let (hours, minutes) = (offset.abs() / 60, offset.abs() % 60);
    let (sign, opposite) = if offset < 0 { ("-", "") } else { ("+", "-") };
    match minutes {
        0 => format!("<{sign}{hours:02}>{opposite}{hours}"),
        _ => format!("<{sign}{hours:02}{minutes:02}>{opposite}{hours}:{minutes:02}"),
    }
}

fn onset(observance: &Component<'_>) -> Option<String> {
    let mut unheard = Report::new("");
    let start = values::moment(observance.value("DTSTART")?, &mut unheard)?;
    let rule = rule::read(observance.all("RRULE").next()?, false, &mut unheard)?;
    let [Weekday { ordinal, day }] = rule.weekdays[..] else {
        return None;
    };
    let week = match (ordinal, &rule.positions[..], &rule.month_days[..]) {
        (-1, [], []) | (0, [-1], []) => 5,
        (week @ 1..=4, [], []) | (0, &[week @ 1..=4], []) => week,
        (0, [], &[first @ (1 | 8 | 15 | 22), _, _, _, _, _, last]) if last == first + 6 => last / 7,
        _ => return None,
    };
    if !is_once_every_year(&rule) || observance.value("RDATE").is_some() {
        return None;
    }
    let month = rule.months?.iter().next()?;
    let clock = Some(rule.clock(start.wall.rounded_down())).filter(|clock| clock.count() == 1)?;
    let [hour, minute, second] = TimeOfDay::of(clock.first()).fields();
    let mut text = format!("M{month}.{week}.{}/{hour}", (day + 1) % 7);
    if (minute, second) != (0, 0) {
        text += &format!(":{minute:02}:{second:02}");
    }
    Some(text)
}

fn is_once_every_year(rule: &Rule) -> bool {
    rule.frequency == Frequency::Yearly
        && rule.interval == 1
        && rule.count.is_none()
        && rule.until.is_none()
        && rule.months.is_some_and(|months| months.len() == 1)
        && rule.year_days.is_empty()
        && rule.week_numbers.is_empty()
}
