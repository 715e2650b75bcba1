//! The simplest set of days for a series of days, weeks, months or years.

use alloc::vec;

use schedule_engine::civil::{LAST_DAY, Month, Unit};
use schedule_engine::{MonthMask, Piece, Range};
use schedule_model::DayRule;
use schedule_model::arithmetic::lcm;
use schedule_model::budget::{Budget, TooIntricate};
use schedule_model::series::{END, Membership, SeriesBuf};
use schedule_model::set_op::SetOp;

use crate::days::combine::combine;
use crate::days::day_set::DaySet;
use crate::days::recurring::YearTable;

pub(crate) fn days_of_units(unit: Unit, series: SeriesBuf) -> DaySet {
    match unit {
        Unit::Day => DaySet::of_days(series),
        Unit::Week => DaySet::of_days(series.scaled(unit.scale())),
        Unit::Month => days_of_months(series),
        Unit::Year => days_of_months(series.scaled(unit.scale())),
    }
}

fn days_of_months(months: SeriesBuf) -> DaySet {
    if months.is_plain() {
        return days_spanned(&months);
    }
    if let [piece] = months.pieces()
        && 12 % piece.period == 0
    {
        let each_year = YearTable::of(&DayRule::Months(months_of_year(&months, piece)));
        let operands = vec![days_spanned(&months), DaySet::of_table(each_year)];
        return combine(SetOp::Intersection, operands);
    }
    DaySet::Months(months)
}

/// The days of some months. Its pattern is long, so it serves only where days have to be moved.
pub(crate) fn days_in_months(
    months: &SeriesBuf,
    budget: &mut Budget,
) -> Result<SeriesBuf, TooIntricate> {
    // The lengths of months repeat after 400 years.
    const CYCLE: u32 = 400 * 12;
    let mut days = SeriesBuf::default();
    for piece in months.pieces() {
        let cycles = lcm(piece.period.into(), CYCLE.into()) / u64::from(CYCLE);
        let stretch = Range {
            start: first_day_of(piece.start),
            end: first_day_of(piece.end),
        };
        let period = cycles * u64::from(first_day_of(CYCLE));
        days.tabulate(stretch, period, budget, |day, _| {
            let here = months.membership_at(Month::of(day).index);
            Ok(Membership {
                until: first_day_of(here.until),
                ..here
            })
        })?;
    }
    Ok(days)
}

/// All days from the start to the end of each piece.
fn days_spanned(months: &SeriesBuf) -> DaySet {
    let mut days = SeriesBuf::default();
    for piece in months.pieces() {
        days.push_run(first_day_of(piece.start), first_day_of(piece.end));
    }
    DaySet::of_days(days)
}

fn first_day_of(month: u32) -> u32 {
    if month <= Month::of(LAST_DAY).index {
        Month::new(month).start
    } else {
        END
    }
}

/// The months that a piece picks each year. Its period divides 12.
fn months_of_year(months: &SeriesBuf, piece: &Piece) -> MonthMask {
    let mut mask = MonthMask::NONE;
    for elapsed in 0..12 {
        // The piece may be shorter than a year, so only its first period is asked.
        if months.contains(piece.start + elapsed % piece.period) {
            mask = mask.or(MonthMask::only((piece.start + elapsed) % 12 + 1));
        }
    }
    mask
}

#[cfg(test)]
mod tests {
    use schedule_engine::civil::year_start;
    use schedule_model::bit_sets::bits;

    use super::*;

    #[test]
    fn whole_weeks_and_years_become_runs_of_days() {
        let days = |start, end| DaySet::Days(SeriesBuf::range(start, end));
        assert_eq!(days_of_units(Unit::Week, SeriesBuf::of([2])), days(14, 21));
        assert_eq!(
            days_of_units(Unit::Year, SeriesBuf::of([1])),
            days(365, 730)
        );
        let last_year = days_of_units(Unit::Year, SeriesBuf::of([9998]));
        assert_eq!(last_year, days(year_start(9999), END));
    }

    #[test]
    fn months_that_recur_each_year_become_a_calendar() {
        let quarterly = SeriesBuf::every(13, END, 3, 1);
        let months = DayRule::Months(MonthMask::from_numbers(bits([2, 5, 8, 11])));
        let operands = vec![
            DaySet::Days(SeriesBuf::range(365 + 31, END)),
            DaySet::Calendar(YearTable::of(&months)),
        ];
        assert_eq!(
            days_of_units(Unit::Month, quarterly),
            DaySet::Compound(SetOp::Intersection, operands)
        );
    }

    #[test]
    fn a_piece_shorter_than_a_year_shows_all_its_months() {
        let pairs = SeriesBuf::every(13, 21, 6, 2);
        assert!(
            months_of_year(&pairs, &pairs.pieces()[0])
                .iter()
                .eq([2, 3, 8, 9])
        );
    }

    #[test]
    fn other_months_stay_a_series() {
        let fifths = SeriesBuf::every(13, END, 5, 1);
        assert_eq!(
            days_of_units(Unit::Month, fifths.clone()),
            DaySet::Months(fifths)
        );
    }
}
