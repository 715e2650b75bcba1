//! Laying a [`YearTable`] out as the bitmap that [`Calendar`] describes.
//!
//! A *position* is a day's place in the cycle.

use alloc::vec;
use alloc::vec::Vec;

use schedule_engine::load;
use schedule_engine::{Calendar, CycleLength, Slice};

use crate::days::recurring::{YearTable, month_lengths};

/// The bits of [`Calendar::BLOCK`] days, the first day's lowest.
type Block = [u8; 4];

const MARGIN_DAYS: u32 = 8 * Calendar::MARGIN_BYTES as u32;
const MARGIN_BLOCKS: usize = Calendar::MARGIN_BYTES / size_of::<Block>();
/// The blocks of the next cycle that follow: the margin, and one to fill its last byte.
const BLOCKS_AFTER: usize = MARGIN_BLOCKS + 1;

/// Appends the bitmap of `table`, which has a member, to `bytes`.
pub(crate) fn append(table: &YearTable, bytes: &mut Vec<u8>) -> Calendar {
    let cycle = if table.depends_on_weekdays() {
        CycleLength::TwentyEightYears
    } else {
        CycleLength::FourYears
    };
    let block_count = cycle.days().div_ceil(Calendar::BLOCK) as usize;
    // `place` writes two blocks at a time, so there is one to spare.
    let mut blocks = vec![Block::default(); MARGIN_BLOCKS + block_count + BLOCKS_AFTER + 1];
    let spread = place_cycle(table, cycle, blocks.as_flattened_mut());
    fill_margins(cycle, blocks.as_flattened_mut());

    let is_sparse = spread.longest_gap(cycle) > Calendar::REACH;
    let distances_len = if is_sparse {
        block_count * size_of::<Entry>()
    } else {
        0
    };
    let at = bytes.len();
    bytes.reserve(cycle.bitmap_len() + distances_len);
    bytes.extend_from_slice(&blocks.as_flattened()[..cycle.bitmap_len()]);
    if is_sparse {
        bytes.resize(bytes.len() + distances_len, 0);
        let (entries, _) = bytes[at + cycle.bitmap_len()..].as_chunks_mut();
        let in_cycle = &blocks[MARGIN_BLOCKS..][..block_count];
        write_distances_ahead(in_cycle, cycle, entries);
        write_distances_behind(in_cycle, spread.last as i32 - cycle.days() as i32, entries);
    }
    Calendar {
        bytes: Slice {
            at: at as u32,
            len: (bytes.len() - at) as u32,
        },
        cycle,
        is_sparse,
    }
}

fn place_cycle(table: &YearTable, cycle: CycleLength, bitmap: &mut [u8]) -> Spread {
    let mut spread = Spread {
        first: cycle.days(),
        last: 0,
        longest_inner_gap: 0,
    };
    let mut month_start = 0;
    for &kind in &Calendar::YEARS[..cycle.years() as usize] {
        for (days, length) in table.row(kind).iter().zip(month_lengths(kind)) {
            if !days.is_empty() {
                place(bitmap, MARGIN_DAYS + month_start, days.bits());
                spread.add_month(month_start, days.bits());
            }
            month_start += length;
        }
    }
    spread
}

/// Copies the cycle's end to before its start, and its start to after its end.
fn fill_margins(cycle: CycleLength, bitmap: &mut [u8]) {
    for block in 0..MARGIN_BLOCKS {
        let to = block_start(block);
        copy_block(bitmap, to + cycle.days(), to);
    }
    for block in 0..BLOCKS_AFTER {
        let from = MARGIN_DAYS + block_start(block);
        copy_block(bitmap, from, from + cycle.days());
    }
}

fn copy_block(bitmap: &mut [u8], from_bit: u32, to_bit: u32) {
    let days = u64::from_le_bytes(load(bitmap, from_bit as usize / 8)) >> (from_bit % 8);
    place(bitmap, to_bit, days as u32);
}

/// Sets the bits of `days` from `first_bit` on. They may straddle two blocks.
fn place(bitmap: &mut [u8], first_bit: u32, days: u32) {
    let first_byte = (first_bit / Calendar::BLOCK) as usize * size_of::<Block>();
    if let Some(two_blocks) = bitmap[first_byte..].first_chunk_mut() {
        let added = u64::from(days) << (first_bit % Calendar::BLOCK);
        *two_blocks = (u64::from_le_bytes(*two_blocks) | added).to_le_bytes();
    }
}

fn block_start(block: usize) -> u32 {
    block as u32 * Calendar::BLOCK
}

/// The positions of the first and last member, and how far members are apart.
struct Spread {
    first: u32,
    last: u32,
    /// Only gaps between months count: one within a month is always in reach.
    longest_inner_gap: u32,
}

impl Spread {
    fn add_month(&mut self, month_start: u32, days: u32) {
        let first = month_start + days.trailing_zeros();
        self.first = self.first.min(first);
        self.longest_inner_gap = self.longest_inner_gap.max(first - self.last);
        self.last = month_start + days.ilog2();
    }

    fn longest_gap(&self, cycle: CycleLength) -> u32 {
        let into_next_cycle = cycle.days() - self.last + self.first;
        self.longest_inner_gap.max(into_next_cycle)
    }
}

/// A block's two distances: a `u16` ahead, then a `u16` behind.
type Entry = [u8; 4];

fn write_distances_ahead(blocks: &[Block], cycle: CycleLength, entries: &mut [Entry]) {
    let mut next = first_member_after(blocks, cycle);
    for (index, (block, entry)) in blocks.iter().zip(entries).enumerate().rev() {
        let distance = (next - block_start(index)) as u16;
        entry[..2].copy_from_slice(&distance.to_le_bytes());
        let days = u32::from_le_bytes(*block);
        if days != 0 {
            next = block_start(index) + days.trailing_zeros();
        }
    }
}

/// `previous` is the position of the last member before the cycle, and so negative.
fn write_distances_behind(blocks: &[Block], mut previous: i32, entries: &mut [Entry]) {
    for (index, (block, entry)) in blocks.iter().zip(entries).enumerate() {
        let distance = (block_start(index) as i32 - previous) as u16;
        entry[2..].copy_from_slice(&distance.to_le_bytes());
        let days = u32::from_le_bytes(*block);
        if days != 0 {
            previous = (block_start(index) + days.ilog2()) as i32;
        }
    }
}

/// The position of the first member after the last block, which runs on into the next cycle.
fn first_member_after(blocks: &[Block], cycle: CycleLength) -> u32 {
    let overhang = block_start(blocks.len()) - cycle.days();
    // A member that is passed over here comes round again in the last block's own overhang.
    let mut candidates = u32::MAX << overhang;
    for (index, block) in blocks.iter().enumerate() {
        let days = u32::from_le_bytes(*block) & candidates;
        if days != 0 {
            return cycle.days() + block_start(index) + days.trailing_zeros();
        }
        candidates = u32::MAX;
    }
    unreachable!("a calendar has a member")
}

#[cfg(test)]
mod tests {
    use schedule_engine::civil::{Month, year_start};
    use schedule_engine::{MonthDayMask, MonthMask, WeekdayMask};
    use schedule_model::DayRule;

    use super::*;

    fn date(month: u32, day: u32) -> DayRule {
        DayRule::all([
            DayRule::Months(MonthMask::only(month)),
            DayRule::MonthDays(MonthDayMask::only(day)),
        ])
    }

    /// Checks each bit and each distance against the table, and says whether there are distances.
    fn lay_out_and_check(rule: DayRule) -> bool {
        let table = YearTable::of(&rule);
        let is_member = |position: i32| {
            let day = year_start(1958).strict_add_signed(position);
            let kind = schedule_engine::civil::Year::of(day).kind();
            let month = Month::of(day);
            table.row(kind)[month.index as usize % 12].contains(day - month.start + 1)
        };
        let mut pool = vec![0xff; 3];
        let calendar = append(&table, &mut pool);
        assert_eq!(calendar.bytes.of(&pool), &pool[3..]);
        let (bitmap, distances) = pool[3..].split_at(calendar.cycle.bitmap_len());
        for bit in 0..bitmap.len() * 8 {
            let is_set = (bitmap[bit / 8] >> (bit % 8)) & 1 == 1;
            assert_eq!(is_set, is_member(bit as i32 - 64), "{bit}");
        }
        let blocks = if calendar.is_sparse {
            calendar.cycle.days().div_ceil(32)
        } else {
            0
        };
        assert_eq!(distances.len(), 4 * blocks as usize);
        for (start, entry) in (0..).step_by(32).zip(distances.chunks(4)) {
            let ahead = (32..).find(|distance| is_member(start + distance));
            let behind = (1..).find(|distance| is_member(start - distance));
            assert_eq!(Some(u16::from_le_bytes(load(entry, 0)).into()), ahead);
            assert_eq!(Some(u16::from_le_bytes(load(entry, 2)).into()), behind);
        }
        calendar.is_sparse
    }

    #[test]
    fn a_dense_bitmap_has_margins_and_no_distances() {
        assert!(!lay_out_and_check(DayRule::MonthDays(MonthDayMask::only(
            6
        ))));
        assert!(!lay_out_and_check(DayRule::NearestWeekday(15)));
    }

    #[test]
    fn distances_reach_into_the_cycles_on_both_sides() {
        let sundays = DayRule::Weekdays(WeekdayMask::SUNDAY);
        for rule in [
            date(1, 1),
            date(1, 20),
            date(2, 29),
            date(12, 31),
            DayRule::all([date(3, 2), sundays]),
        ] {
            assert!(lay_out_and_check(rule));
        }
    }

    #[test]
    fn a_bitmap_is_sparse_once_a_gap_is_out_of_reach() {
        let months = |numbers| DayRule::Months(MonthMask::from_numbers(numbers).complement());
        // From May 31, July 27 is 57 days on.
        let summer = 1 << 6 | 1 << 7;
        assert!(!lay_out_and_check(DayRule::any([
            months(summer),
            date(7, 27)
        ])));
        assert!(lay_out_and_check(DayRule::any([
            months(summer),
            date(7, 28)
        ])));
    }

    #[test]
    fn the_gap_between_two_cycles_counts_too() {
        let spread = Spread {
            first: 30,
            last: 1421,
            longest_inner_gap: 31,
        };
        assert_eq!(spread.longest_gap(CycleLength::FourYears), 70);
    }
}
