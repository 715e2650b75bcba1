//! From a compiled zone file (RFC 8536) to the engine's tables.

use alloc::vec::Vec;

use tz::timezone::{AlternateTime, RuleDay, TimeZone, TransitionRule};

use super::{NamedZone, ZoneBuf};
use crate::civil::{DAY, LAST_TICK, LAST_YEAR, UNIX_EPOCH, Year, is_leap, join, split, weekday};
use crate::engine::Zone;

/// `None` if the file is damaged, counts leap seconds, or has an offset of a day or more.
pub(super) fn read(name: &str, data: &[u8]) -> Option<NamedZone> {
    let zone = TimeZone::from_tz_data(data).ok()?;
    let (zone, types) = (zone.as_ref(), zone.as_ref().local_time_types());
    if !zone.leap_seconds().is_empty()
        || types.iter().any(|kind| i64::from(kind.ut_offset()).abs() >= DAY)
    {
        return None;
    }
    let mut history = History(alloc::vec![(0, types.first()?.ut_offset())]);
    let mut listed_until = 0;
    for transition in zone.transitions() {
        listed_until = transition.unix_leap_time().saturating_add(UNIX_EPOCH).clamp(0, LAST_TICK);
        history.push(listed_until, types.get(transition.local_time_type_index())?.ut_offset());
    }

    let mut tables = ZoneBuf { rule_from: LAST_TICK + 1, ..ZoneBuf::default() };
    if let Some(TransitionRule::Alternate(rule)) = zone.extra_rule() {
        // The rule's table starts at a New Year. A rule that it cannot hold is listed to the end.
        let (listed_year, is_tabulated) =
            (Year::of(split(listed_until).0).number, tabulate(rule, &mut tables));
        let end_year = if is_tabulated { (listed_year + 1).min(LAST_YEAR) } else { LAST_YEAR };
        let changes = (listed_year..=end_year).flat_map(|year| changes(rule, Year::new(year)));
        changes
            .filter(|&(tick, _)| tick > listed_until && tick <= LAST_TICK)
            .for_each(|(tick, offset)| history.push(tick, offset));
        tables.rule_from = join(Year::new(end_year).end(), 0);
    }
    for &(tick, offset) in &history.0 {
        let index = tables.offsets.iter().position(|&known| known == offset).unwrap_or_else(|| {
            tables.offsets.push(offset);
            tables.offsets.len() - 1
        });
        tables.history.extend(Zone::entry(tick, index.try_into().ok()?));
    }
    Some(NamedZone { name: name.into(), offsets: (history.0 != [(0, 0)]).then_some(tables) })
}

/// Ticks and the offsets from them on, with no entry that changes nothing.
struct History(Vec<(i64, i32)>);

impl History {
    fn push(&mut self, tick: i64, offset: i32) {
        self.0.pop_if(|last| last.0 >= tick);
        if self.0.last().is_none_or(|last| last.1 != offset) {
            self.0.push((tick, offset));
        }
    }
}

/// Fills in the rule's table, unless a change comes too near New Year or their order varies.
fn tabulate(rule: &AlternateTime, zone: &mut ZoneBuf) -> bool {
    let [(_, inner_offset), (_, outer_offset)] = changes(rule, Year::new(2000));
    let mut table = [[0; 8]; 14];
    for year in (2000..2028).map(Year::new) {
        let [(first, offset), (second, _)] =
            changes(rule, year).map(|(tick, offset)| (tick - join(year.start, 0), offset));
        if offset != inner_offset || first < 2 * DAY || second > 363 * DAY {
            return false;
        }
        table[usize::from(is_leap(year.number)) * 7 + weekday(year.start) as usize] =
            (first | second << 32).to_le_bytes();
    }
    (zone.rule, zone.inner_offset, zone.outer_offset) =
        (table.concat(), inner_offset, outer_offset);
    true
}

/// The year's two changes, in order: the tick of each, and the offset after it.
fn changes(rule: &AlternateTime, year: Year) -> [(i64, i32); 2] {
    let (standard, daylight) = (rule.std().ut_offset(), rule.dst().ut_offset());
    let tick = |day: &RuleDay, time: i32, offset: i32| {
        join(rule_day(day, year), 0) + i64::from(time - offset)
    };
    let start = (tick(rule.dst_start(), rule.dst_start_time(), standard), daylight);
    let end = (tick(rule.dst_end(), rule.dst_end_time(), daylight), standard);
    if start.0 <= end.0 { [start, end] } else { [end, start] }
}

fn rule_day(day: &RuleDay, year: Year) -> u32 {
    match day {
        RuleDay::Julian0WithLeap(day) => year.start + u32::from(day.get()),
        RuleDay::Julian1WithoutLeap(day) => {
            year.start + u32::from(day.get()) - u32::from(day.get() < 60 || !is_leap(year.number))
        }
        RuleDay::MonthWeekDay(day) => {
            // The rule counts weekdays from Sunday, and its fifth week is the last.
            let month = year.month(day.month().into());
            let first = month.start + (u32::from(day.week_day()) + 13 - weekday(month.start)) % 7;
            let nth = first + 7 * (u32::from(day.week()) - 1);
            if nth < month.end() { nth } else { nth - 7 }
        }
    }
}
