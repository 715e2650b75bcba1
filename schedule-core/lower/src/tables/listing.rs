//! Laying a series of days out as the bitmap and counts that [`Listing`] describes.

use alloc::vec;
use alloc::vec::Vec;

use schedule_engine::civil::{DAYS_IN_WEEK, LAST_DAY, weekday};
use schedule_engine::{Listing, Piece, Slice, WeekdayMask};
use schedule_model::bit_sets::bits;
use schedule_model::series::SeriesBuf;

/// Fewer pieces than this are searched as quickly as they are.
const FEWEST_PIECES: usize = 8;

/// Appends the listing of `series` to `bytes`, unless the series is short, or is the smaller.
pub(crate) fn append(series: &SeriesBuf, bytes: &mut Vec<u8>) -> Option<Listing> {
    let pieces = series.pieces();
    if pieces.len() < FEWEST_PIECES {
        return None;
    }
    let (first, last) = (pieces.first()?, pieces.last()?);
    let before = weekdays_through(series, first, 0..first.start);
    let after = weekdays_through(series, last, last.end..LAST_DAY + 1);
    let listed_from = if before.is_empty() {
        first.start
    } else {
        first.end
    };
    let listed_to = if after.is_empty() {
        last.end
    } else {
        last.start
    };

    let first_day = listed_from.saturating_sub(Listing::BLOCK);
    let blocks = (listed_to + DAYS_IN_WEEK - first_day).div_ceil(Listing::BLOCK) + 1;
    if (blocks * Listing::BYTES_PER_BLOCK) as usize > size_of_val(pieces) {
        return None;
    }
    let listing = Listing {
        bitmap: Slice {
            at: bytes.len() as u32,
            len: blocks * (Listing::BLOCK / 8),
        },
        first_day,
        before,
        after,
    };

    let mut words = vec![0_u64; blocks as usize];
    let mut mark = |day: u32| {
        let position = day - first_day;
        words[(position / Listing::BLOCK) as usize] |= 1 << (position % Listing::BLOCK);
    };
    for piece in pieces {
        let days = piece.start.max(first_day)..piece.end.min(listed_to);
        days.filter(|&day| piece.period == 1 || series.contains(day))
            .for_each(&mut mark);
    }
    for day in listed_to..first_day + blocks * Listing::BLOCK {
        if after.contains(weekday(day)) {
            mark(day);
        }
    }

    bytes.reserve_exact(listing.bytes().len as usize);
    bytes.extend(words.iter().flat_map(|word| word.to_le_bytes()));
    let mut rank = before.count_before(first_day);
    for word in words {
        bytes.extend(rank.to_le_bytes());
        rank += word.count_ones();
    }
    Some(listing)
}

/// The weekdays of a piece that repeats weekly, if they also describe the days `beyond` it, which
/// have no member. Otherwise none.
fn weekdays_through(
    series: &SeriesBuf,
    piece: &Piece,
    mut beyond: core::ops::Range<u32>,
) -> WeekdayMask {
    if !DAYS_IN_WEEK.is_multiple_of(piece.period) || piece.end - piece.start < DAYS_IN_WEEK {
        return WeekdayMask::NONE;
    }
    let first_week = piece.start..piece.start + DAYS_IN_WEEK;
    let members = first_week.filter(|&day| series.contains(day));
    let weekdays = WeekdayMask::from_numbers(bits(members.map(weekday)));
    if beyond.any(|day| weekdays.contains(weekday(day))) {
        WeekdayMask::NONE
    } else {
        weekdays
    }
}

#[cfg(test)]
mod tests {
    use schedule_engine::civil::Month;
    use schedule_engine::{Days, Pool};
    use schedule_model::budget::Budget;
    use schedule_model::set_op::SetOp;

    use super::*;
    use crate::days::day_set::weekday_series;

    fn squares_from(first: u32) -> SeriesBuf {
        SeriesBuf::of((0..60).map(|root| first + root * root))
    }

    /// Compares every month with the series, and gives the weekdays before and after.
    fn lay_out_and_check(series: &SeriesBuf) -> [WeekdayMask; 2] {
        let mut bytes = vec![0xff; 5];
        let listing = append(series, &mut bytes).unwrap();
        assert_eq!(listing.bytes().of(&bytes), &bytes[5..]);
        let view = series.view();
        let pool = Pool {
            bytes: &bytes,
            pieces: view.pieces,
            ranges: view.ranges,
            ..Pool::EMPTY
        };
        let as_series = Days::Series(Slice {
            at: 0,
            len: view.pieces.len() as u32,
        });
        for month in Month::covering(0, LAST_DAY + 1) {
            let expected = as_series.month_mask(&pool, month);
            assert_eq!(Days::Listing(listing).month_mask(&pool, month), expected);
        }
        [listing.before, listing.after]
    }

    #[test]
    fn weekly_pieces_that_reach_the_calendars_ends_take_no_room() {
        for weekdays in [WeekdayMask::MONDAY_TO_FRIDAY, WeekdayMask::ALL] {
            let holidays = squares_from(700_000).complement();
            let series = weekday_series(weekdays)
                .combine(&holidays, SetOp::Intersection, &mut Budget::unlimited())
                .unwrap();
            assert_eq!(lay_out_and_check(&series), [weekdays; 2]);
        }
    }

    #[test]
    fn plain_days_have_nothing_around_them() {
        for first in [0, 700_000, LAST_DAY - 59 * 59] {
            assert_eq!(
                lay_out_and_check(&squares_from(first)),
                [WeekdayMask::NONE; 2]
            );
        }
    }

    #[test]
    fn a_short_or_a_sparse_series_stays_one() {
        for series in [
            SeriesBuf::of([1, 3, 9]),
            SeriesBuf::of((0..50).map(|year| year * 365)),
        ] {
            assert_eq!(append(&series, &mut Vec::new()), None);
        }
    }
}
