//! The months of one kind of year, and sets of its days. Months are counted from 0 here.

use core::array::from_fn;

use schedule_engine::civil::{YearKind, days_before, month_length};
use schedule_engine::{MonthDayMask, WeekdayMask};
use schedule_model::Cycle;
use schedule_model::bit_sets::bits;
use schedule_model::set_op::SetOp;

/// Some days of a year, month by month.
pub(super) type Row = [MonthDayMask; 12];

pub(super) const NO_DAYS: Row = [MonthDayMask::NONE; 12];

pub(super) fn combine_rows(mut row: Row, other: &Row, op: SetOp) -> Row {
    for (days, other_days) in row.iter_mut().zip(other) {
        *days = MonthDayMask::from_bits(op.apply(days.bits(), other_days.bits()));
    }
    row
}

const COMMON_MONTHS: [u32; 12] = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const LEAP_MONTHS: [u32; 12] = [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

pub(crate) fn month_lengths(kind: YearKind) -> &'static [u32; 12] {
    if kind.is_leap() {
        &LEAP_MONTHS
    } else {
        &COMMON_MONTHS
    }
}

/// Where the months and weekdays fall in a kind of year.
pub(super) struct YearLayout {
    pub kind: YearKind,
    pub is_leap: bool,
    pub all_days: Row,
}

impl YearLayout {
    pub fn new(kind: YearKind) -> Self {
        let is_leap = kind.is_leap();
        // Each arm folds to a constant.
        let all_days = if is_leap {
            LEAP_MONTHS.map(MonthDayMask::first_days)
        } else {
            COMMON_MONTHS.map(MonthDayMask::first_days)
        };
        Self {
            kind,
            is_leap,
            all_days,
        }
    }

    pub fn month_length(&self, month: usize) -> u32 {
        month_length(month as u32 + 1, self.is_leap)
    }

    /// Month 12 gives the year's length.
    pub fn days_before(&self, month: usize) -> u32 {
        days_before(month as u32 + 1, self.is_leap)
    }

    pub fn first_weekday(&self, month: usize) -> u32 {
        (self.kind.first_weekday() + self.days_before(month)) % 7
    }

    /// The days that `days_of` gives for each month, less those that the month does not have.
    pub fn by_month(&self, days_of: impl Fn(usize) -> MonthDayMask) -> Row {
        from_fn(|month| days_of(month).and(self.all_days[month]))
    }

    /// The days that pass `test`, given the month and the day of the cycle from 1.
    pub fn by_day(&self, cycle: Cycle, test: impl Fn(usize, i32) -> bool) -> Row {
        from_fn(|month| {
            let first_of_month = match cycle {
                Cycle::Month => 1,
                Cycle::Year => self.days_before(month) + 1,
            };
            let passing = (0..self.month_length(month))
                .filter(|elapsed| test(month, (first_of_month + elapsed) as i32));
            MonthDayMask::from_bits(bits(passing) as u32)
        })
    }

    pub fn weekdays(&self, weekdays: WeekdayMask) -> Row {
        self.by_month(|month| weekdays.in_month_from(self.first_weekday(month)))
    }

    pub fn complement(&self, row: &Row) -> Row {
        self.by_month(|month| row[month].complement())
    }
}

/// A day of a cycle from 1, for one that may be negative and count from the cycle's end.
pub(super) fn from_start(day: i32, cycle_length: i32) -> i32 {
    if day < 0 { cycle_length + 1 + day } else { day }
}

#[cfg(test)]
impl YearLayout {
    pub fn of_year(number: u32) -> Self {
        Self::new(schedule_engine::civil::Year::new(number).kind())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn february_2024_has_five_thursdays() {
        let year = YearLayout::of_year(2024);
        assert!(
            year.weekdays(WeekdayMask::only(3))[1]
                .iter()
                .eq([1, 8, 15, 22, 29])
        );
        assert!(year.complement(&NO_DAYS)[1].iter().eq(1..=29));
    }

    #[test]
    fn days_are_numbered_within_their_cycle() {
        let year = YearLayout::of_year(2023);
        assert!(
            year.by_day(Cycle::Year, |_, day| day == 60)[2]
                .iter()
                .eq([1])
        );
        assert!(
            year.by_day(Cycle::Month, |_, day| day > 26)[1]
                .iter()
                .eq([27, 28])
        );
        assert_eq!(
            [-1, -31, 0, 5].map(|day| from_start(day, 31)),
            [31, 1, 0, 5]
        );
    }
}
