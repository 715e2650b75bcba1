//! A set of days as a row for each kind of year.

use alloc::vec::Vec;

use schedule_engine::civil::YearKind;
use schedule_engine::{MonthDayMask, WeekdayMask};
use schedule_model::DayRule;
use schedule_model::set_op::SetOp;

use super::rules;
use super::year::{Row, YearLayout, combine_rows};

/// A year of each leap class can begin on any weekday.
const KINDS_PER_LEAP_CLASS: usize = 7;

/// What a table has a row for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum RowPer {
    LeapClass,
    YearKind,
}

impl RowPer {
    /// A kind of year for each row.
    fn kinds(self) -> impl Iterator<Item = YearKind> {
        let step = match self {
            Self::LeapClass => KINDS_PER_LEAP_CLASS,
            Self::YearKind => 1,
        };
        (0..YearKind::COUNT as u32).step_by(step).map(YearKind)
    }
}

/// A row for each kind of year; or only for each leap class, if weekdays play no part.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct YearTable(Vec<Row>);

impl YearTable {
    pub fn of(rule: &DayRule) -> Self {
        Self::of_all([rule].into_iter())
    }

    /// The days for which all of `clauses` hold.
    pub fn of_all<'a>(clauses: impl Iterator<Item = &'a DayRule> + Clone) -> Self {
        let row_per = if clauses.clone().any(rules::depends_on_weekdays) {
            RowPer::YearKind
        } else {
            RowPer::LeapClass
        };
        Self::tabulate(row_per, |kind| {
            let year = YearLayout::new(kind);
            let mut row = year.all_days;
            for rule in clauses.clone() {
                row = combine_rows(row, &rules::evaluate(rule, &year), SetOp::Intersection);
            }
            row
        })
    }

    /// The days that `row_of` gives for each kind of year.
    pub fn of_rows(row_of: impl Fn(YearKind) -> [MonthDayMask; 12]) -> Self {
        Self::tabulate(RowPer::YearKind, row_of)
    }

    fn tabulate(row_per: RowPer, row_of: impl Fn(YearKind) -> Row) -> Self {
        let mut rows: Vec<_> = row_per.kinds().map(row_of).collect();
        // Weekdays can cancel out, and equal sets must have equal tables.
        let is_alike = |class: &[Row]| class.iter().all(|row| *row == class[0]);
        if row_per == RowPer::YearKind && rows.chunks(KINDS_PER_LEAP_CLASS).all(is_alike) {
            rows = rows.into_iter().step_by(KINDS_PER_LEAP_CLASS).collect();
        }
        Self(rows)
    }

    pub fn depends_on_weekdays(&self) -> bool {
        self.0.len() == YearKind::COUNT
    }

    fn row_per(&self) -> RowPer {
        if self.depends_on_weekdays() {
            RowPer::YearKind
        } else {
            RowPer::LeapClass
        }
    }

    /// Its days in each month of a kind of year.
    pub fn row(&self, kind: YearKind) -> &[MonthDayMask; 12] {
        match self.row_per() {
            RowPer::LeapClass => &self.0[kind.leap_class() as usize],
            RowPer::YearKind => &self.0[kind.0 as usize],
        }
    }

    pub fn combine(&self, other: &Self, op: SetOp) -> Self {
        let finer = self.row_per().max(other.row_per());
        Self::tabulate(finer, |kind| {
            combine_rows(*self.row(kind), other.row(kind), op)
        })
    }

    pub fn complement(&self) -> Self {
        Self::tabulate(self.row_per(), |kind| {
            YearLayout::new(kind).complement(self.row(kind))
        })
    }

    /// The weekday mask that picks the same days, if there is one.
    pub fn as_weekdays(&self) -> Option<WeekdayMask> {
        // The first kind of year starts on a Monday, so its first week is the only candidate.
        let january = self.0[0][0];
        let weekdays = WeekdayMask::from_numbers(january.bits().into());
        let is_constant = matches!(weekdays, WeekdayMask::NONE | WeekdayMask::ALL);
        if !is_constant && !self.depends_on_weekdays() {
            return None;
        }
        let mut rows = self.row_per().kinds().zip(&self.0);
        let is_same = rows.all(|(kind, row)| *row == YearLayout::new(kind).weekdays(weekdays));
        is_same.then_some(weekdays)
    }
}

#[cfg(test)]
mod tests {
    use schedule_engine::civil::Year;

    use super::*;

    const SUNDAYS: DayRule = DayRule::Weekdays(WeekdayMask::SUNDAY);
    const FIRSTS: DayRule = DayRule::MonthDays(MonthDayMask::only(1));

    #[test]
    fn weekdays_that_cancel_out_leave_the_short_table() {
        let firsts = YearTable::of(&FIRSTS);
        let on_sunday = YearTable::of_all([&FIRSTS, &SUNDAYS].into_iter());
        assert!(on_sunday.depends_on_weekdays());
        assert!(!firsts.depends_on_weekdays());
        assert_eq!(on_sunday.combine(&firsts, SetOp::Union), firsts);
        assert_eq!(
            firsts.combine(&YearTable::of(&SUNDAYS), SetOp::Intersection),
            on_sunday
        );
    }

    #[test]
    fn a_year_reads_the_row_of_its_kind() {
        let table = YearTable::of(&DayRule::LeapYears);
        assert_eq!(table.row(Year::new(2024).kind())[1].len(), 29);
        assert_eq!(table.row(Year::new(2025).kind())[1].len(), 0);
    }

    #[test]
    fn only_a_table_of_weekdays_is_a_mask() {
        let others = YearTable::of(&SUNDAYS).complement();
        assert_eq!(others.as_weekdays(), Some(WeekdayMask::SUNDAY.complement()));
        assert_eq!(
            YearTable::of(&DayRule::ALWAYS).as_weekdays(),
            Some(WeekdayMask::ALL)
        );
        assert_eq!(YearTable::of(&FIRSTS).as_weekdays(), None);
        assert_eq!(YearTable::of(&DayRule::LeapYears).as_weekdays(), None);
    }
}
