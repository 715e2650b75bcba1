//! Choosing what the [`Index`] of a long list of groups holds.

use alloc::vec::Vec;
use core::iter;
use core::slice;

use schedule_engine::civil::MOST_DAYS_IN_YEAR;
use schedule_engine::{Days, Dst, Form, Group, Index, Pool, Run, Tables, Times, WallTick};
use schedule_model::set_op::SetOp;

use crate::days::combine::combine;
use crate::days::day_set::DaySet;

/// A group goes on the agenda with this many occurrences, and more if its days are a long list.
const MOST_OCCURRENCES: usize = 64;
/// A group that lasts longer is not tried.
const MOST_DAYS: u32 = 400 * MOST_DAYS_IN_YEAR;

/// A group, with the set that its days were made of.
pub(crate) type Member = (Group, DaySet);

/// The groups in the order that an index needs, and the occurrences of those that are listed.
pub(crate) struct Arrangement {
    pub listed: Vec<Group>,
    pub agenda: Vec<WallTick>,
    pub unlisted: Vec<Member>,
}

impl Arrangement {
    pub fn of(members: impl Iterator<Item = Member>, pool: Pool<'_>) -> Self {
        let mut listed = Vec::new();
        let mut agenda = Vec::new();
        let mut unlisted = Vec::new();
        for (group, days) in members {
            match few_occurrences(&group, pool, MOST_OCCURRENCES + 2 * days.size()) {
                Some(occurrences) => {
                    listed.push(group);
                    agenda.extend(occurrences);
                }
                None => unlisted.push((group, days)),
            }
        }
        agenda.sort();
        agenda.dedup();
        unlisted.sort_by_key(|(group, _)| group.times.first(pool.runs));
        Self {
            listed,
            agenda,
            unlisted,
        }
    }

    /// The envelopes of the unlisted groups, if they help. Their days are still to be stored.
    pub fn envelopes(&self, pool: Pool<'_>) -> Option<Vec<Member>> {
        if self.unlisted.len() <= Index::MOST_GROUPS_WITHOUT {
            return None;
        }
        let chunks = self
            .unlisted
            .chunks(Index::chunk_length(self.unlisted.len()))
            .map(|chunk| envelope(chunk, pool));
        let mut envelopes: Vec<_> = chunks.collect::<Option<_>>()?;
        envelopes.insert(0, envelope(&envelopes, pool)?);
        Some(envelopes)
    }
}

fn few_occurrences(group: &Group, pool: Pool<'_>, most: usize) -> Option<Vec<WallTick>> {
    if group.last_day - group.first_day > MOST_DAYS {
        return None;
    }
    let alone = Tables {
        form: Form::Groups(slice::from_ref(group)),
        pool,
        ..Tables::EMPTY
    };
    let first = alone.first_on_wall_clock(WallTick::midnight(group.first_day));
    let all = iter::successors(first, |known| alone.first_on_wall_clock(known.next()));
    Some(all.take(most + 1).collect::<Vec<_>>()).filter(|found| found.len() <= most)
}

/// `None` if asking it would take as long as asking each of the members.
fn envelope(members: &[Member], pool: Pool<'_>) -> Option<Member> {
    let sets = members.iter().map(|(_, days)| days.clone()).collect();
    let days = combine(SetOp::Union, sets);
    if !matches!(
        days,
        DaySet::Weekly(_) | DaySet::Calendar(_) | DaySet::Days(_)
    ) {
        return None;
    }
    let groups = || members.iter().map(|(group, _)| group);
    let group = Group {
        days: Days::Every,
        times: Times::Run(Run {
            first: groups().map(|group| group.times.first(pool.runs)).min()?,
            last: groups().map(|group| group.times.last(pool.runs)).max()?,
            step: 1,
        }),
        first_day: groups().map(|group| group.first_day).min()?,
        last_day: groups().map(|group| group.last_day).max()?,
        dst: Dst::ONCE,
        is_apart: false,
    };
    Some((group, days))
}

#[cfg(test)]
mod tests {
    use alloc::format;
    use alloc::string::String;

    use schedule_core::{Request, compile, zones};
    use schedule_engine::Tick;

    use super::*;

    /// Compares searches with and without the index. Gives how many groups are listed, and how
    /// many envelopes there are.
    fn checked(count: u32, group: fn(u32) -> String) -> (u32, usize) {
        let text: String = (0..count).map(group).collect();
        let compiled = compile(&text, &Request::alone(zones::bundled)).unwrap();
        let indexed = compiled.tables();
        let mut plain = indexed;
        plain.pool.index = Index::EMPTY;
        let around_2030 = (1_860_000_000..2_000_000_000).step_by(131_071);
        let ticks = around_2030.map(Tick::from_unix_saturating);
        for tick in ticks.chain([Tick::FIRST, Tick::LAST]) {
            let found = plain.first_from(tick).unwrap_or(tick);
            for tick in [tick, found.previous(), found, found.next()].map(Tick::clamped) {
                assert_eq!(indexed.first_from(tick), plain.first_from(tick), "{tick:?}");
                assert_eq!(indexed.last_until(tick), plain.last_until(tick), "{tick:?}");
                assert_eq!(indexed.contains(tick), plain.contains(tick), "{tick:?}");
            }
        }
        let index = indexed.pool.index;
        (index.listed, index.envelopes.len())
    }

    fn once(n: u32) -> String {
        let (month, day) = (n % 12 + 1, n % 28 + 1);
        format!("{{dates(2030/{month}/{day}) h({}) m({n})}}", n % 24)
    }

    fn yearly(n: u32) -> String {
        format!("{{doy({},363) h({},23) m({n})}}", n * 3 + 1, n % 23)
    }

    #[test]
    fn a_short_list_has_none() {
        assert_eq!(checked(8, once), (0, 0));
    }

    #[test]
    fn dates_are_listed_and_rules_get_envelopes() {
        assert_eq!(checked(9, once), (9, 0));
        assert_eq!(checked(30, yearly), (0, 1 + 8));
        assert_eq!(checked(9, |n| once(n) + &yearly(n)), (9, 1 + 3));
    }

    #[test]
    fn an_envelope_may_hold_days_on_which_nothing_fires() {
        let for_a_summer = |n| {
            let year = 2029 + n % 4;
            format!("{{dates({year}/5/{}..{year}/9/1) h(0,{n}) m({n})}}", n + 1)
        };
        assert_eq!(checked(12, for_a_summer), (0, 1 + 3));
    }
}
