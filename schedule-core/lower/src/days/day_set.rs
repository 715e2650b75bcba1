//! Evaluated sets of days.

use alloc::vec;
use alloc::vec::Vec;

use schedule_engine::civil::{LAST_DAY, Unit, Year, YearKind};
use schedule_engine::{MonthDayMask, Range, WeekdayMask};
use schedule_model::series::SeriesBuf;
use schedule_model::set_op::SetOp;

use crate::days::day_bits::DayBits;
use crate::days::recurring::YearTable;

/// A set of days, with every negation pushed into the leaves. See [`Days`](schedule_engine::Days).
///
/// Groups are sorted by their sets, so the order of the variants shows in the tables.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum DaySet {
    Weekly(WeekdayMask),
    /// Never one that a weekday mask could say.
    Calendar(YearTable),
    Days(SeriesBuf),
    Months(SeriesBuf),
    /// A series of units for each way in which the start can fall.
    Started(Unit, Vec<SeriesBuf>),
    /// The years at `positions` in `among`, counted from the start; or all other years.
    Ranked {
        positions: SeriesBuf,
        among: SeriesBuf,
        negated: bool,
    },
    Compound(SetOp, Vec<DaySet>),
    /// Days that were worked out one by one, and are known only within a frame. It is never part
    /// of a compound.
    Listed(DayBits),
}

impl DaySet {
    pub fn constant(holds: bool) -> Self {
        Self::Weekly(if holds {
            WeekdayMask::ALL
        } else {
            WeekdayMask::NONE
        })
    }

    pub fn of_table(table: YearTable) -> Self {
        match table.as_weekdays() {
            Some(weekdays) => Self::Weekly(weekdays),
            None => Self::Calendar(table),
        }
    }

    /// A series of days, or a constant if it has all of the calendar or none of it.
    pub fn of_days(series: SeriesBuf) -> Self {
        match series.view().run_from(0) {
            Some(run) if run.start == 0 && run.end > LAST_DAY => Self::constant(true),
            Some(run) if run.start <= LAST_DAY => Self::Days(series),
            _ => Self::constant(false),
        }
    }

    /// Roughly the number of words stored.
    pub fn size(&self) -> usize {
        match self {
            Self::Days(series) | Self::Months(series) => series.size(),
            Self::Compound(_, sets) => sets.iter().map(Self::size).sum(),
            Self::Listed(bits) => bits.size(),
            _ => 1,
        }
    }

    /// What an operation on it costs in a budget.
    pub fn cost(&self) -> usize {
        const PER_SET: usize = 64;
        const PER_WORD: usize = 16;
        // Steps that seldom line up are slow to merge, however small they are.
        const PER_LONG_STEP: usize = 4096;
        match self {
            Self::Days(series) | Self::Months(series) => {
                let long_steps = series.pieces().iter().filter(|piece| piece.period > 7);
                PER_SET + PER_WORD * series.size() + PER_LONG_STEP * long_steps.count()
            }
            Self::Compound(_, sets) => sets.iter().map(Self::cost).sum(),
            Self::Calendar(_) => PER_WORD * YearKind::COUNT,
            Self::Listed(bits) => PER_WORD / 4 * bits.size(),
            _ => PER_SET,
        }
    }

    /// Its members in `frame`. A listed set has that frame already, or one that holds it.
    pub fn bits(&self, frame: Range) -> DayBits {
        match self {
            Self::Listed(bits) if bits.frame() == frame => bits.clone(),
            Self::Weekly(weekdays) => DayBits::weekly(frame, *weekdays),
            Self::Calendar(table) => DayBits::by_month(frame, |month| {
                table.row(Year::new(month.index / 12 + 1).kind())[month.index as usize % 12]
            }),
            Self::Listed(bits) => Self::Days(bits.to_series(frame)).bits(frame),
            Self::Days(days) if days.is_plain() => DayBits::of_runs(frame, days),
            Self::Days(days) => DayBits::by_month(frame, |month| days.view().month_mask(month)),
            Self::Months(months) => DayBits::by_month(frame, |month| {
                if months.contains(month.index) {
                    month.whole()
                } else {
                    MonthDayMask::NONE
                }
            }),
            Self::Compound(op, sets) => {
                let mut all = Self::constant(op.neutral()).bits(frame);
                for set in sets {
                    all.combine(&set.bits(frame), *op);
                }
                all
            }
            // Operators, which alone need bits, refuse a count that has no start.
            Self::Started(..) | Self::Ranked { .. } => DayBits::empty(frame),
        }
    }

    /// The sets in it that are not compounds.
    pub fn leaves(&self) -> Vec<&Self> {
        match self {
            Self::Compound(_, sets) => sets.iter().flat_map(Self::leaves).collect(),
            leaf => vec![leaf],
        }
    }
}

/// The days that fall on `weekdays`. Day 0 is a Monday.
pub(crate) fn weekday_series(weekdays: WeekdayMask) -> SeriesBuf {
    SeriesBuf::repeating(7, |day| weekdays.contains(day % 7))
}

#[cfg(test)]
mod tests {
    use schedule_model::series::END;

    use super::*;

    #[test]
    fn a_series_is_constant_by_what_it_has_of_the_calendar() {
        let days = |start, end| DaySet::of_days(SeriesBuf::range(start, end));
        assert_eq!(days(0, LAST_DAY + 1), DaySet::constant(true));
        assert_eq!(days(LAST_DAY + 1, END), DaySet::constant(false));
        for (start, end) in [(0, LAST_DAY), (1, END), (LAST_DAY, END)] {
            assert_eq!(days(start, end), DaySet::Days(SeriesBuf::range(start, end)));
        }
    }

    #[test]
    fn a_compound_is_as_large_as_its_leaves() {
        let inner = vec![DaySet::Days(SeriesBuf::of([1, 3])), DaySet::constant(true)];
        let outer = vec![
            DaySet::Compound(SetOp::Union, inner),
            DaySet::Months(SeriesBuf::of([1])),
        ];
        let set = DaySet::Compound(SetOp::Intersection, outer);
        assert_eq!(set.leaves().len(), 3);
        assert_eq!(set.size(), 7);
    }
}
