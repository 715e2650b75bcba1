//! Searching any set of days a month of bits at a time.
//!
//! After a month with no member, the search leaps over whatever a series rules out.
//!
//! A `shift` moves a series later by that many of its own units, days or months. It is 0 except
//! below [`Days::Started`].

use crate::bit_ops::{bit_from, bit_until};
use crate::civil::{LAST_DAY, Month, Unit, Year, weekday};
use crate::const_ops::{get, max, min};
use crate::{Days, MonthDayMask, Pool, Slice};

const LAST_MONTH: u32 = Month::of(LAST_DAY).index;
/// A day after every day.
const NEVER: u32 = LAST_DAY + 1;

#[inline(never)]
pub(crate) const fn first_from(
    days: Days,
    pool: Pool<'_>,
    mut day: u32,
    limit: u32,
) -> Option<u32> {
    while day <= limit {
        let month = Month::of(day);
        let members = members(days, &pool, month, 0);
        if let Some(bit) = bit_from(members.bits() as u64, day - month.start) {
            return Some(month.start + bit);
        }
        day = leap_ahead(days, &pool, month.end(), 0);
    }
    None
}

#[inline(never)]
pub(crate) const fn last_until(days: Days, pool: Pool<'_>, day: u32, limit: u32) -> Option<u32> {
    // One past the next day to look at, so that 0 can mean that there is none.
    let mut end = day + 1;
    while end > limit {
        let month = Month::of(end - 1);
        let members = members(days, &pool, month, 0);
        if let Some(bit) = bit_until(members.bits() as u64, end - 1 - month.start) {
            return Some(month.start + bit);
        }
        if month.start == 0 {
            break;
        }
        end = leap_back(days, &pool, month.start, 0);
    }
    None
}

#[inline(never)]
pub(crate) const fn contains(days: Days, pool: Pool<'_>, day: u32) -> bool {
    let month = Month::of(day);
    members(days, &pool, month, 0).contains(day - month.start + 1)
}

/// The members in `month`.
pub(crate) const fn members(days: Days, pool: &Pool<'_>, month: Month, shift: i32) -> MonthDayMask {
    match days {
        Days::Every => month.whole(),
        Days::Weekly(weekdays) => weekdays
            .in_month_from(weekday(month.start))
            .and(month.whole()),
        Days::Calendar(calendar) => calendar.read(pool.bytes).month_mask(month),
        Days::Listing(listing) => listing
            .days_from(pool.bytes, month.start)
            .and(month.whole()),
        Days::Series(pieces) => {
            // The part of the month that falls before the series' day 0 has no members.
            let start = moved(month.start, -shift);
            let length = moved(month.end(), -shift) - start;
            let in_rest = pool.series(pieces).month_mask(Month {
                start,
                length,
                ..month
            });
            MonthDayMask::from_bits(in_rest.bits() << (month.length - length))
        }
        Days::Months(pieces) => whole_if(
            pool.series(pieces).contains(moved(month.index, -shift)),
            month,
        ),
        Days::All(operands) => {
            let mut common = month.whole();
            let mut operands = operands.of(pool.rules);
            while let [operand, rest @ ..] = operands
                && !common.is_empty()
            {
                common = common.and(members(*operand, pool, month, 0));
                operands = rest;
            }
            common
        }
        Days::Any(operands) => {
            let mut found = MonthDayMask::NONE;
            let mut operands = operands.of(pool.rules);
            while let [operand, rest @ ..] = operands
                && found.bits() != month.whole().bits()
            {
                found = found.or(members(*operand, pool, month, 0));
                operands = rest;
            }
            found
        }
        Days::Started { unit, variants } => {
            let (variant, shift) = variant_for_start(unit, variants, pool);
            members(variant, pool, month, shift)
        }
        Days::Ranked {
            positions,
            among,
            negated,
        } => {
            let among = pool.series(among);
            let year = month.index / 12;
            let before_start = among.count_before(Unit::Year.first_counted(pool.start_day));
            let position = among.count_before(year + 1).saturating_sub(before_start);
            let is_picked = among.contains(year) && pool.series(positions).contains(position);
            whole_if(is_picked != negated, month)
        }
    }
}

const fn whole_if(holds: bool, month: Month) -> MonthDayMask {
    if holds {
        month.whole()
    } else {
        MonthDayMask::NONE
    }
}

/// A day from `day` on, such that no member lies between the two.
const fn leap_ahead(days: Days, pool: &Pool<'_>, day: u32, shift: i32) -> u32 {
    match days {
        Days::Every | Days::Weekly(_) | Days::Calendar(_) => day,
        Days::Listing(listing) => match listing.first_from(pool.bytes, day) {
            Some(found) => found,
            None => NEVER,
        },
        Days::Series(pieces) => match pool.series(pieces).first_from(moved(day, -shift)) {
            Some(found) => max(day, moved(found, shift)),
            None => NEVER,
        },
        Days::Months(pieces) => {
            let month = moved(Month::of(day).index, -shift);
            match pool.series(pieces).first_from(month) {
                Some(found) => max(
                    day,
                    Month::new(min(moved(found, shift), LAST_MONTH + 1)).start,
                ),
                None => NEVER,
            }
        }
        Days::All(operands) => {
            let mut longest = day;
            let mut operands = operands.of(pool.rules);
            while let [operand, rest @ ..] = operands {
                longest = max(longest, leap_ahead(*operand, pool, day, 0));
                operands = rest;
            }
            longest
        }
        Days::Any(operands) => {
            let mut shortest = NEVER;
            let mut operands = operands.of(pool.rules);
            while let [operand, rest @ ..] = operands {
                shortest = min(shortest, leap_ahead(*operand, pool, day, 0));
                operands = rest;
            }
            shortest
        }
        Days::Started { unit, variants } => {
            let (variant, shift) = variant_for_start(unit, variants, pool);
            leap_ahead(variant, pool, day, shift)
        }
        Days::Ranked { .. } if contains(days, *pool, day) => day,
        Days::Ranked { .. } => Year::of(day).end(),
    }
}

/// A day until `end`, which is not 0, such that no member lies from it to just before `end`.
const fn leap_back(days: Days, pool: &Pool<'_>, end: u32, shift: i32) -> u32 {
    match days {
        Days::Every | Days::Weekly(_) | Days::Calendar(_) => end,
        Days::Listing(listing) => match listing.last_until(pool.bytes, end - 1) {
            Some(found) => found + 1,
            None => 0,
        },
        Days::Series(pieces) => match pool.series(pieces).last_until(moved(end - 1, -shift)) {
            Some(found) => min(end, moved(found, shift) + 1),
            None => 0,
        },
        Days::Months(pieces) => {
            let month = moved(Month::of(end - 1).index, -shift);
            match pool.series(pieces).last_until(month) {
                Some(found) => min(end, Month::new(moved(found, shift)).end()),
                None => 0,
            }
        }
        Days::All(operands) => {
            let mut longest = end;
            let mut operands = operands.of(pool.rules);
            while let [operand, rest @ ..] = operands {
                longest = min(longest, leap_back(*operand, pool, end, 0));
                operands = rest;
            }
            longest
        }
        Days::Any(operands) => {
            let mut shortest = 0;
            let mut operands = operands.of(pool.rules);
            while let [operand, rest @ ..] = operands {
                shortest = max(shortest, leap_back(*operand, pool, end, 0));
                operands = rest;
            }
            shortest
        }
        Days::Started { unit, variants } => {
            let (variant, shift) = variant_for_start(unit, variants, pool);
            leap_back(variant, pool, end, shift)
        }
        Days::Ranked { .. } if contains(days, *pool, end - 1) => end,
        Days::Ranked { .. } => Year::of(end - 1).start,
    }
}

/// The series that serves the pool's start, and its shift.
const fn variant_for_start(unit: Unit, variants: Slice, pool: &Pool<'_>) -> (Days, i32) {
    let first = unit.first_counted(pool.start_day);
    let choice = first % max(variants.len, 1);
    let written_first = variants.len + choice;
    let shift = (first as i32 - written_first as i32) * unit.scale() as i32;
    match get(variants.of(pool.rules), choice as usize) {
        Some(variant) => (*variant, shift),
        None => (Days::Every, 0),
    }
}

const fn moved(index: u32, shift: i32) -> u32 {
    index.saturating_add_signed(shift)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::civil::day_of;
    use crate::{Piece, Range, WeekdayMask};

    const fn slice(at: u32, len: u32) -> Slice {
        Slice { at, len }
    }

    const fn every(period: u32, start: u32, end: u32) -> Piece {
        Piece {
            start,
            end,
            period,
            ranges: slice(0, 1),
        }
    }

    /// Days 1,000 to 1,009.
    const TEN_DAYS: Days = Days::Series(slice(0, 1));
    /// May of the years 2 and 4.
    const TWO_MAYS: Days = Days::Months(slice(1, 1));
    const SUNDAYS_OF_TEN: Days = Days::All(slice(0, 2));
    const EITHER: Days = Days::Any(slice(1, 2));

    const POOL: Pool<'static> = Pool {
        rules: &[
            Days::Weekly(WeekdayMask::SUNDAY),
            TEN_DAYS,
            TWO_MAYS,
            Days::Series(slice(2, 1)),
        ],
        pieces: &[
            every(1, 1000, 1010),
            every(24, 16, 41),
            every(100, 1, 300),
            every(1, 2, 3),
        ],
        ranges: &[Range { start: 0, end: 1 }],
        ..Pool::EMPTY
    };

    /// Checks each search, from every day of the first five years, against a test of membership.
    fn assert_members(days: Days, pool: Pool<'_>, is_member: impl Fn(u32) -> bool) {
        let limit = day_of(5, 12, 31);
        for day in 0..=limit {
            let ahead = first_from(days, pool, day, limit).filter(|&found| found <= limit);
            assert_eq!(contains(days, pool, day), is_member(day), "{day}");
            assert_eq!(ahead, (day..=limit).find(|&day| is_member(day)), "{day}");
            assert_eq!(
                last_until(days, pool, day, 0),
                (0..=day).rfind(|&day| is_member(day))
            );
        }
    }

    #[test]
    fn compounds_are_the_intersection_and_the_union() {
        let mays = [2, 4].map(|year| day_of(year, 5, 1)..day_of(year, 6, 1));
        assert_members(SUNDAYS_OF_TEN, POOL, |day| day == 1000 || day == 1007);
        assert_members(EITHER, POOL, |day| {
            (1000..1010).contains(&day) || mays.iter().any(|may| may.contains(&day))
        });
    }

    #[test]
    fn a_started_series_moves_to_the_start() {
        let every_100th = Days::Started {
            unit: Unit::Day,
            variants: slice(3, 1),
        };
        let pool = Pool {
            start_day: 45,
            ..POOL
        };
        assert_members(every_100th, pool, |day| [45, 145, 245].contains(&day));
    }

    #[test]
    fn a_ranked_year_is_counted_from_the_year_of_the_start() {
        let years = [every(2, 0, 100), every(1, 2, 3)];
        let pool = Pool {
            pieces: &years,
            start_day: day_of(2, 6, 1),
            ..POOL
        };
        let fifth_year = day_of(5, 1, 1);
        for negated in [false, true] {
            let second_odd = Days::Ranked {
                positions: slice(1, 1),
                among: slice(0, 1),
                negated,
            };
            assert_members(second_odd, pool, |day| (day >= fifth_year) != negated);
        }
    }

    #[test]
    fn leaps_go_as_far_as_the_series_allow() {
        let may = Year::new(2).month(5);
        assert_eq!(leap_ahead(SUNDAYS_OF_TEN, &POOL, 0, 0), 1000);
        assert_eq!(leap_ahead(SUNDAYS_OF_TEN, &POOL, 1010, 0), NEVER);
        assert_eq!(leap_ahead(EITHER, &POOL, 0, 0), may.start);
        assert_eq!(leap_back(SUNDAYS_OF_TEN, &POOL, 5000, 0), 1010);
        assert_eq!(leap_back(SUNDAYS_OF_TEN, &POOL, 1000, 0), 0);
        assert_eq!(leap_back(EITHER, &POOL, 1000, 0), may.end());
    }

    #[test]
    fn a_started_series_of_months_moves_to_the_month_of_the_start() {
        let pieces = [every(2, 1, 6)];
        let pool = Pool {
            rules: &[Days::Months(slice(0, 1))],
            pieces: &pieces,
            start_day: day_of(2, 6, 1),
            ..POOL
        };
        let every_other = Days::Started {
            unit: Unit::Month,
            variants: slice(0, 1),
        };
        let months = [6, 8, 10].map(|month| day_of(2, month, 1)..day_of(2, month + 1, 1));
        assert_members(every_other, pool, |day| {
            months.iter().any(|month| month.contains(&day))
        });
    }

    #[test]
    fn a_series_that_begins_within_a_month_ends_with_that_month() {
        let pool = Pool {
            pieces: &[every(1, 0, 100)],
            ..POOL
        };
        let february = Year::new(1).month(2);
        let from_the_15th = february.start as i32 + 14;
        let found = members(Days::Series(slice(0, 1)), &pool, february, from_the_15th);
        assert!(found.iter().eq(15..=28));
    }
}
