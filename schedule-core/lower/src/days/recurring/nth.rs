//! Picking days by their position among others in a month or year.

use schedule_engine::MonthDayMask;
use schedule_engine::bit_ops::highest;
use schedule_model::series::SeriesBuf;
use schedule_model::{CountFrom, Cycle};

use super::year::{NO_DAYS, Row};

/// The days of `among` that are at `positions`, from 1, in their cycle.
pub(super) fn pick(among: Row, cycle: Cycle, count_from: CountFrom, positions: &SeriesBuf) -> Row {
    let first_wanted = positions.view().first_from(1);
    let mut wanted = first_wanted;
    let mut counted = 0;
    let mut row = NO_DAYS;
    for months_done in 0..12 {
        if cycle == Cycle::Month {
            wanted = first_wanted;
            counted = 0;
        }
        let month = match count_from {
            CountFrom::Start => months_done,
            CountFrom::End => 11 - months_done,
        };
        let last_position = counted + among[month].len();
        let mut uncounted = among[month];
        while let Some(position) = wanted
            && position <= last_position
        {
            for _ in counted + 1..position {
                take_day(&mut uncounted, count_from);
            }
            row[month] = row[month].or(take_day(&mut uncounted, count_from));
            counted = position;
            wanted = positions.view().first_from(position + 1);
        }
        counted = last_position;
    }
    row
}

/// Removes the day that is counted next from `days`, which is not empty.
fn take_day(days: &mut MonthDayMask, count_from: CountFrom) -> MonthDayMask {
    let bits = days.bits();
    let taken = match count_from {
        // Negating a word flips all bits above its lowest set one.
        CountFrom::Start => bits & bits.wrapping_neg(),
        CountFrom::End => 1 << highest(bits.into()),
    };
    *days = MonthDayMask::from_bits(bits - taken);
    MonthDayMask::from_bits(taken)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The 10th, 20th and 25th of each month.
    const AMONG: Row = [MonthDayMask::from_numbers(1 << 10 | 1 << 20 | 1 << 25); 12];

    #[test]
    fn a_monthly_count_starts_again_and_may_run_out() {
        let positions = SeriesBuf::of([0, 1, 2, 4]);
        let forward = pick(AMONG, Cycle::Month, CountFrom::Start, &positions);
        assert!(forward[5].iter().eq([10, 20]));
        let back = pick(AMONG, Cycle::Month, CountFrom::End, &positions);
        assert!(back[5].iter().eq([20, 25]));
    }

    #[test]
    fn a_yearly_count_goes_on_through_the_months() {
        let positions = SeriesBuf::of([4, 6]);
        for (count_from, month) in [(CountFrom::Start, 1), (CountFrom::End, 10)] {
            let mut expected = NO_DAYS;
            expected[month] = MonthDayMask::only(10).or(MonthDayMask::only(25));
            assert_eq!(pick(AMONG, Cycle::Year, count_from, &positions), expected);
        }
    }
}
