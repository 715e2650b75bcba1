//! Laying groups out as the table that a [`Timetable`] describes.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;
use core::iter::repeat;
use core::ops::Range;

use schedule_engine::civil::Month;
use schedule_engine::{Group, Pool, Run, SECONDS_PER_DAY, Timetable};

use crate::times::time_set::TimeSet;

/// Days far from any occurrence each need a row, and such a schedule has few groups to search.
const MOST_ROWS: usize = 1024;

/// What a row holds. The two distances are in seconds from the start of the day.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Row<'a> {
    previous: u32,
    next: u32,
    runs: &'a [Run],
}

/// The table for the days among `within` that lie between two with an occurrence, with those days.
/// `origin` is the day that the shortcut counts from.
pub(super) fn of(
    groups: &[Group],
    pool: &Pool<'_>,
    within: Range<u32>,
    origin: u32,
) -> Option<(Timetable, Vec<u8>, Range<u32>)> {
    let is_in_use = |group: &&Group| group.last_day >= within.start && group.first_day < within.end;
    let groups: Vec<_> = groups.iter().filter(is_in_use).collect();
    let firing = groups_by_day(&groups, pool, within.clone())?;
    let mut runs = BTreeMap::new();
    for &set in &firing {
        runs.entry(set)
            .or_insert_with(|| runs_of(set, &groups, pool));
    }
    if runs.values().any(|runs| runs.len() > Timetable::MOST_RUNS) {
        return None;
    }

    let open: Vec<_> = (within.clone().zip(&firing))
        .filter(|(_, set)| **set != 0)
        .map(|(day, set)| (day, &runs[set][..]))
        .collect();
    let (mut rows, mut numbers) = (Rows::default(), Vec::new());
    for (index, pair) in open.windows(2).enumerate() {
        let [(earlier, earlier_runs), (later, later_runs)] = [pair[0], pair[1]];
        let row = |day: u32, runs, (next_day, next_runs): (u32, &[Run])| {
            Some(Row {
                previous: (day - earlier) * SECONDS_PER_DAY - earlier_runs.last()?.last,
                next: (next_day - day) * SECONDS_PER_DAY + next_runs.first()?.first,
                runs,
            })
        };
        for day in earlier + 1..later {
            numbers.extend(rows.number_of(row(day, &[], pair[1])?)?.to_le_bytes());
        }
        if let Some(&after) = open.get(index + 2) {
            numbers.extend(
                rows.number_of(row(later, later_runs, after)?)?
                    .to_le_bytes(),
            );
        }
    }
    let days = open.first()?.0 + 1..open.last()?.0;
    let timetable = Timetable {
        first_day: days.start - origin,
        numbers_at: rows.bytes.len() as u32,
    };
    Some((timetable, [rows.bytes, numbers].concat(), days))
}

/// For each day, a bit for each group that fires on it, unless there are too many groups.
fn groups_by_day(groups: &[&Group], pool: &Pool<'_>, days: Range<u32>) -> Option<Vec<u64>> {
    let mut firing = vec![0; days.len()];
    for (index, group) in (0..).zip(groups) {
        let bit = 1_u64.checked_shl(index)?;
        for month in Month::covering(
            days.start.max(group.first_day),
            days.end.min(group.last_day + 1),
        ) {
            let members = group
                .month_mask(pool, month)
                .and(month.days_in(days.start, days.end));
            for number in members.iter() {
                firing[(month.start + number - 1 - days.start) as usize] |= bit;
            }
        }
    }
    Some(firing)
}

fn runs_of(set: u64, groups: &[&Group], pool: &Pool<'_>) -> Vec<Run> {
    let members = (0..).zip(groups).filter(|(index, _)| set >> index & 1 == 1);
    TimeSet::union(members.map(|(_, group)| (group.times, pool.runs)))
        .map_or(Vec::new(), |times| times.to_runs())
}

#[derive(Default)]
struct Rows<'a> {
    numbers: BTreeMap<Row<'a>, u16>,
    bytes: Vec<u8>,
}

impl<'a> Rows<'a> {
    fn number_of(&mut self, row: Row<'a>) -> Option<u16> {
        let count = self.numbers.len();
        let number = self.numbers.entry(row).or_insert_with(|| {
            let runs = row.runs.iter().copied().chain(repeat(Run::only(row.next)));
            let numbers = runs
                .take(Timetable::MOST_RUNS + 1)
                .flat_map(|run| [run.first, run.last, run.step]);
            self.bytes
                .extend(numbers.chain([row.previous]).flat_map(u32::to_le_bytes));
            count as u16
        });
        (count < MOST_ROWS).then_some(*number)
    }
}
