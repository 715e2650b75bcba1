//! Searching a long list of groups without asking each of them.

use crate::bit_ops::pick;
use crate::const_ops::{get, load, max, min, some};
use crate::{DayTime, Group, Pool, SECONDS_PER_DAY, Slice, WallTick};

/// A shortcut through the groups. It changes no answer.
///
/// The groups that fire only a few times come first, and the *agenda* has all their occurrences.
/// The rest are in the order of their first times of day, and are cut into chunks. The *envelope*
/// of some groups is one that fires whenever any of them does, and perhaps more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Index<'a> {
    /// Where the agenda is among the pool's bytes: ascending entries made by [`Index::entry`].
    pub agenda: Slice,
    /// How many groups the agenda stands for.
    pub listed: u32,
    /// The envelope of all the other groups, and then that of each chunk. There may be none.
    pub envelopes: &'a [Group],
}

type Entry = [u8; 8];

/// With an exact envelope, the answer is on the first day that it names, or on the second.
const DAYS_TO_TRY: u32 = 2;

/// What the envelopes tell of a search.
pub(crate) enum Outcome {
    Known(Option<DayTime>),
    /// Each group has to be asked.
    Unknown,
}

impl Index<'_> {
    /// The index of a short list.
    pub const EMPTY: Self = Self {
        agenda: Slice { at: 0, len: 0 },
        listed: 0,
        envelopes: &[],
    };

    /// Up to this many groups are searched as quickly one by one.
    pub const MOST_GROUPS_WITHOUT: usize = 8;

    /// An occurrence, as the agenda holds it.
    pub const fn entry(wall: WallTick) -> Entry {
        wall.get().to_le_bytes()
    }

    /// How many of `count` groups make a chunk: a power of two.
    pub const fn chunk_length(count: usize) -> usize {
        // Near the square root, so that there are about as many chunks.
        1 << (count | 4).ilog2().div_ceil(2)
    }

    /// The groups that the agenda does not stand for.
    #[inline(always)]
    pub(crate) const fn unlisted<'g>(&self, groups: &'g [Group]) -> &'g [Group] {
        match groups.split_at_checked(self.listed as usize) {
            Some((_, rest)) => rest,
            None => &[],
        }
    }

    /// The agenda's last entry before `wall`, and its first from there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn listed_around(
        &self,
        bytes: &[u8],
        wall: WallTick,
    ) -> [Option<WallTick>; 2] {
        let agenda = self.agenda.of(bytes);
        let count = (agenda.len() / size_of::<Entry>()) as u32;
        // Which half holds it cannot be predicted, so this search has no branch on that.
        let mut before = 0;
        let mut width = count + 1;
        while width > 1 {
            let half = width / 2;
            let is_passed = listed(agenda, before + half - 1).is_before(wall);
            before = pick(is_passed, before + half, before);
            width -= half;
        }
        [
            if before > 0 {
                Some(listed(agenda, before - 1))
            } else {
                None
            },
            if before < count {
                Some(listed(agenda, before))
            } else {
                None
            },
        ]
    }

    /// The first occurrence of the unlisted `groups` from a time.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn first_from(
        &self,
        groups: &[Group],
        pool: &Pool<'_>,
        mut from: DayTime,
    ) -> Outcome {
        let [whole, chunks @ ..] = self.envelopes else {
            return Outcome::Unknown;
        };
        let mut tried = 0;
        while tried < DAYS_TO_TRY {
            let Some(soonest) = whole.first_from(pool, from) else {
                return Outcome::Known(None);
            };
            if let Some(second) = first_on(soonest, chunks, groups, pool) {
                return Outcome::Known(Some(DayTime { second, ..soonest }));
            }
            from = DayTime {
                second: SECONDS_PER_DAY,
                ..soonest
            };
            tried += 1;
        }
        Outcome::Unknown
    }

    /// The last occurrence of the unlisted `groups` until a time.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn last_until(
        &self,
        groups: &[Group],
        pool: &Pool<'_>,
        mut until: DayTime,
    ) -> Outcome {
        let [whole, chunks @ ..] = self.envelopes else {
            return Outcome::Unknown;
        };
        let mut tried = 0;
        while tried < DAYS_TO_TRY {
            let Some(latest) = whole.last_until(pool, until) else {
                return Outcome::Known(None);
            };
            if let Some(second) = last_on(latest, chunks, groups, pool) {
                return Outcome::Known(Some(DayTime { second, ..latest }));
            }
            let Some(day) = latest.day.checked_sub(1) else {
                return Outcome::Known(None);
            };
            until = DayTime {
                day,
                second: SECONDS_PER_DAY - 1,
            };
            tried += 1;
        }
        Outcome::Unknown
    }

    /// Whether one of the unlisted `groups` fires at a time, if the envelopes can tell.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn contains(
        &self,
        groups: &[Group],
        pool: &Pool<'_>,
        time: DayTime,
    ) -> Option<bool> {
        let [whole, chunks @ ..] = self.envelopes else {
            return None;
        };
        Some(
            whole.fires_on(pool, time.day)
                && matches!(first_on(time, chunks, groups, pool), Some(first) if first == time.second),
        )
    }
}

#[inline(always)]
const fn listed(agenda: &[u8], position: u32) -> WallTick {
    let entry: Entry = load(agenda, position as usize * size_of::<Entry>());
    WallTick::new(i64::from_le_bytes(entry))
}

/// Whether `group` fires on `day`, and has times both from `from` and before `to`.
#[inline(always)]
const fn may_fire(group: &Group, pool: &Pool<'_>, day: u32, from: u32, to: u32) -> bool {
    group.times.first(pool.runs) < to
        && group.times.last(pool.runs) >= from
        && group.fires_on(pool, day)
}

/// The first second from `from`, and on its day, at which any of the groups fires.
const fn first_on(
    from: DayTime,
    chunks: &[Group],
    groups: &[Group],
    pool: &Pool<'_>,
) -> Option<u32> {
    let chunk_length = Index::chunk_length(groups.len());
    let mut best = SECONDS_PER_DAY;
    let mut position = 0;
    while let Some(group) = get(groups, position)
        && group.times.first(pool.runs) < best
    {
        if position & (chunk_length - 1) == 0 {
            let envelope = some!(get(chunks, position >> chunk_length.trailing_zeros()));
            if !may_fire(envelope, pool, from.day, from.second, best) {
                position += chunk_length;
                continue;
            }
        }
        if may_fire(group, pool, from.day, from.second, best) {
            let second = max(from.second, group.times.first(pool.runs));
            best = min(best, group.times.round_up(pool.runs, second));
        }
        position += 1;
    }
    if best < SECONDS_PER_DAY {
        Some(best)
    } else {
        None
    }
}

/// The last second until `until`, and on its day, at which any of the groups fires.
const fn last_on(
    until: DayTime,
    chunks: &[Group],
    groups: &[Group],
    pool: &Pool<'_>,
) -> Option<u32> {
    let chunk_length = Index::chunk_length(groups.len());
    let mut after_best = 0;
    let mut chunk = chunks.len();
    while chunk > 0 {
        chunk -= 1;
        let envelope = some!(get(chunks, chunk));
        if !may_fire(envelope, pool, until.day, after_best, until.second + 1) {
            continue;
        }
        let mut position = (chunk + 1) * chunk_length;
        while position > chunk * chunk_length {
            position -= 1;
            if let Some(group) = get(groups, position)
                && may_fire(group, pool, until.day, after_best, until.second + 1)
            {
                let second = min(until.second, group.times.last(pool.runs));
                after_best = max(after_best, group.times.round_down(pool.runs, second) + 1);
            }
        }
    }
    after_best.checked_sub(1)
}
