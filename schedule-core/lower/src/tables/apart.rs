//! Finding the groups whose times never interleave with another's, so that their counts add up.

use core::ops::Range;

use schedule_engine::civil::{Month, year_start};
use schedule_engine::{Days, Group, Pool};

/// Each pair may cost a walk through the months, so more groups than this are not examined.
const MOST_GROUPS: usize = 8;
/// Nor is a pair that would take a longer walk than 500 years.
const MOST_DAYS: u32 = 500 * 366;
/// Any stretch of this length has every kind of year.
const DAYS_WITH_EVERY_KIND: u32 = 52 * 366;
/// So do these days.
const ONE_CYCLE: Range<u32> = year_start(1902)..year_start(1930);

/// Sets [`Group::is_apart`] where that can be shown.
pub(crate) fn mark(groups: &mut [Group], pool: &Pool<'_>) {
    if groups.len() > MOST_GROUPS {
        return;
    }
    for later in 0..groups.len() {
        groups[later].is_apart = true;
        for earlier in 0..later {
            let (a, b) = (&groups[earlier], &groups[later]);
            if (a.is_apart || b.is_apart)
                && times_interleave(a, b, pool)
                && may_share_a_day(a, b, pool)
            {
                groups[earlier].is_apart = false;
                groups[later].is_apart = false;
            }
        }
    }
}

fn times_interleave(a: &Group, b: &Group, pool: &Pool<'_>) -> bool {
    a.times.first(pool.runs) <= b.times.last(pool.runs)
        && b.times.first(pool.runs) <= a.times.last(pool.runs)
}

fn may_share_a_day(a: &Group, b: &Group, pool: &Pool<'_>) -> bool {
    let shared = a.first_day.max(b.first_day)..a.last_day.min(b.last_day) + 1;
    if shared.is_empty() {
        return false;
    }
    if let (Days::Weekly(a), Days::Weekly(b)) = (a.days, b.days) {
        return !a.and(b).is_empty();
    }
    let needs_start = |days: &Days| matches!(days, Days::Started { .. } | Days::Ranked { .. });
    if pool.rules.iter().chain([&a.days, &b.days]).any(needs_start) {
        return true;
    }
    // Away from the irregular days, a year has what any other of its kind has.
    let irregular = [a, b].into_iter().filter_map(irregular_days);
    let telling = match irregular.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)) {
        Some(days) => {
            let start = days.start.saturating_sub(DAYS_WITH_EVERY_KIND);
            start.max(shared.start)..shared.end.min(days.end + DAYS_WITH_EVERY_KIND)
        }
        None => ONE_CYCLE,
    };
    let both_in = |month| {
        a.days
            .month_mask(pool, month)
            .and(b.days.month_mask(pool, month))
    };
    telling.is_empty()
        || telling.end - telling.start > MOST_DAYS
        || Month::covering(telling.start, telling.end).any(|month| !both_in(month).is_empty())
}

/// The stretch in which the group's days depend on more than the kind of year.
fn irregular_days(group: &Group) -> Option<Range<u32>> {
    match group.days {
        Days::Every | Days::Weekly(_) | Days::Calendar(_) => None,
        Days::Listing(listing) => Some(listing.first_day..listing.tail_day()),
        _ => Some(group.first_day..group.last_day + 1),
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use schedule_core::{Request, compile, zones};
    use schedule_engine::Form;

    fn apart(text: &str) -> usize {
        let compiled = compile(text, &Request::alone(zones::bundled)).unwrap();
        let Form::Groups(groups) = compiled.tables().form else {
            panic!("{text} has no groups")
        };
        assert!(groups.len() > 1, "{text}");
        groups.iter().filter(|group| group.is_apart).count()
    }

    #[test]
    fn groups_are_apart_by_their_times_or_by_their_days() {
        assert_eq!(apart("{h(1,2)} {h(3,4) days(mon)}"), 2);
        assert_eq!(apart("{h(1,3) days(tue)} {h(2,4) days(mon)}"), 2);
        assert_eq!(apart("{h(1,3) dom(1)} {h(2,4) dom(2) days(mon)}"), 2);
        assert_eq!(
            apart("{h(1,3) dates(2030/1/1, 2031/1/1)} {h(2,4) days(mon)}"),
            2
        );
    }

    #[test]
    fn one_shared_day_is_enough_to_interleave() {
        assert_eq!(apart("{h(1,3) dates(2/29)} {h(2,4) days(mon)} {h(9)}"), 1);
        assert_eq!(
            apart("{h(1,3) dates(2030/1/1, 2035/1/1)} {h(2,4) days(mon)}"),
            0
        );
    }

    #[test]
    fn a_listing_is_examined_beyond_its_bitmap() {
        let closed: Vec<_> = (1..=12)
            .map(|month| alloc::format!("!2030/{month}/13"))
            .collect();
        let open = alloc::format!("{{h(1,3) days(mon..fri) dates({})}}", closed.join(","));
        assert_eq!(apart(&alloc::format!("{open} {{h(2,4) dom(13)}}")), 0);
        assert_eq!(apart(&alloc::format!("{open} {{h(2,4) days(sun)}}")), 2);
    }
}
