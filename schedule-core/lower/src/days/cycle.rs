//! Sets of days that repeat with the calendar, so that one cycle of them says all.

use core::array::from_fn;

use schedule_engine::civil::{DAYS_IN_WEEK, Year, YearKind, year_start};
use schedule_engine::{Range, WeekdayMask};
use schedule_model::bit_sets::bits;
use schedule_model::budget::{Budget, TooIntricate};
use schedule_model::series::{END, Membership, SeriesBuf};

use crate::days::day_bits::DayBits;
use crate::days::day_set::DaySet;
use crate::days::recurring::YearTable;

/// The cycle that is worked out begins with this year, on a Monday.
const FIRST_YEAR: u32 = 2001;
const ORIGIN: u32 = year_start(FIRST_YEAR);
/// After this many years, dates fall on the same weekdays again.
pub(crate) const YEARS: u32 = 400;
pub(crate) const DAYS: u32 = year_start(FIRST_YEAR + YEARS) - ORIGIN;

/// After how long a set repeats. Whatever repeats with one also does with the later.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Cycle {
    Week,
    Calendar,
}

impl Cycle {
    /// `None` if the set depends on dates that have a year.
    pub fn of(set: &DaySet) -> Option<Self> {
        match set {
            DaySet::Weekly(_) => Some(Self::Week),
            DaySet::Calendar(_) => Some(Self::Calendar),
            DaySet::Days(series) => repeats_with_calendar(series, set).then_some(Self::Calendar),
            DaySet::Compound(_, sets) => {
                let all_repeat = sets.iter().all(|set| Self::of(set).is_some());
                all_repeat.then_some(Self::Calendar)
            }
            _ => None,
        }
    }

    /// One cycle, with the days on both sides that can bear on it.
    pub fn frame(self, reach: u32) -> Range {
        let length = match self {
            Self::Week => DAYS_IN_WEEK,
            Self::Calendar => DAYS,
        };
        Range {
            start: ORIGIN - reach,
            end: ORIGIN + length + reach,
        }
    }

    /// The set that repeats the cycle in `days` through all years.
    pub fn repeated(self, days: &DayBits, budget: &mut Budget) -> Result<DaySet, TooIntricate> {
        if self == Self::Week {
            let weekdays = (0..DAYS_IN_WEEK).filter(|weekday| days.contains(ORIGIN + weekday));
            return Ok(DaySet::Weekly(WeekdayMask::from_numbers(bits(weekdays))));
        }
        match by_kind_of_year(days) {
            Some(table) => Ok(DaySet::of_table(table)),
            None => as_series(days, budget).map(DaySet::of_days),
        }
    }
}

fn repeats_with_calendar(series: &SeriesBuf, set: &DaySet) -> bool {
    let is_endless = series.pieces().last().is_some_and(|last| {
        last.start < DAYS && last.end == END && DAYS.is_multiple_of(last.period)
    });
    let cycle = |index: u32| {
        set.bits(Range {
            start: index * DAYS,
            end: (index + 1) * DAYS,
        })
    };
    // The first cycle may have pieces of its own.
    is_endless && (cycle(0).members()).eq(cycle(1).members().map(|day| day - DAYS))
}

/// `None` if two years of one kind differ, as they do after a move from next year's March.
fn by_kind_of_year(days: &DayBits) -> Option<YearTable> {
    let mut rows = [None; YearKind::COUNT];
    for year in (FIRST_YEAR..FIRST_YEAR + YEARS).map(Year::new) {
        let row = from_fn(|month| days.month_mask(year.month(month as u32 + 1)));
        if *rows[year.kind().0 as usize].get_or_insert(row) != row {
            return None;
        }
    }
    Some(YearTable::of_rows(|kind| {
        rows[kind.0 as usize].unwrap_or_default()
    }))
}

fn as_series(days: &DayBits, budget: &mut Budget) -> Result<SeriesBuf, TooIntricate> {
    let mut series = SeriesBuf::default();
    let whole = Range { start: 0, end: END };
    series.tabulate(whole, DAYS.into(), budget, |day, _| {
        Ok(Membership {
            is_member: days.contains(ORIGIN + day % DAYS),
            until: day + 1,
        })
    })?;
    Ok(series)
}
