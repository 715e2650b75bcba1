//! Whether two schedules fire at the same instants.

use alloc::collections::BTreeSet;

use schedule_engine::civil::{LAST_YEAR, Year};
use schedule_engine::{Dst, Form, Gaps, Metadata, Milli, OffsetChange, Tables, Tick};
use schedule_model::budget::Budget;

use super::day_times::TimeSets;
use super::gaps::summary;
use super::year_by_year::YearByYear;
use super::year_classes::WallBounds;

/// Whether two schedules have the same zone, the same options and the same occurrences.
#[must_use]
pub fn are_equivalent(
    (a, about_a): (&Tables<'_>, &Metadata<'_>),
    (b, about_b): (&Tables<'_>, &Metadata<'_>),
) -> bool {
    about_a.zone == about_b.zone
        && about_a.options == about_b.options
        && tags(about_a) == tags(about_b)
        && match about_a.shown_zone.is_some() == about_b.shown_zone.is_some() {
            true => a == b || fire_alike(a, b),
            // Only one is in UTC, so they have no wall clock in common.
            false => have_same_ends(a, b) && agree_between(a, b, Tick::FIRST, Tick::END),
        }
}

fn tags<'a>(metadata: &Metadata<'a>) -> BTreeSet<&'a str> {
    metadata.tags.split('+').collect()
}

fn have_same_ends(a: &Tables<'_>, b: &Tables<'_>) -> bool {
    a.first_from(Tick::FIRST) == b.first_from(Tick::FIRST)
        && a.last_until(Tick::LAST) == b.last_until(Tick::LAST)
}

/// For tables with the same zone and bounds.
fn fire_alike(a: &Tables<'_>, b: &Tables<'_>) -> bool {
    if !have_same_ends(a, b) {
        return false;
    }
    let are_alike_on_the_wall = match (a.form, b.form) {
        (Form::Groups(groups_a), Form::Groups(groups_b)) => {
            let bounds = WallBounds::of(a);
            have_same_days(
                YearByYear::new(groups_a, a.pool, bounds),
                YearByYear::new(groups_b, b.pool, bounds),
            )
        }
        // One of them is evenly spaced, so with the same ends, the spacing decides.
        _ => Spacing::of(a) == Spacing::of(b),
    };
    are_alike_on_the_wall && repeat_alike(a, b) && skip_alike(a, b)
}

#[derive(PartialEq)]
struct Spacing {
    /// The milliseconds of the first occurrence, which its second does not show.
    first_fraction: u32,
    gaps: Option<Gaps>,
    /// Wall-clock steps are not steps of elapsed time once the offset changes between them.
    spans_a_clock_change: bool,
}

impl Spacing {
    fn of(tables: &Tables<'_>) -> Option<Self> {
        let summary = summary(tables)?;
        let is_inside = |change: OffsetChange| {
            tables.count(Tick::FIRST, change.at) > 0 && tables.first_from(change.at).is_some()
        };
        Some(Self {
            first_fraction: Milli::new(summary.first).fraction(),
            gaps: summary.gaps,
            spans_a_clock_change: tables.offset_changes().any(is_inside),
        })
    }
}

fn have_same_days(mut a: YearByYear<'_>, mut b: YearByYear<'_>) -> bool {
    let every_kind_of_year = 2001..=2028;
    let years = if a.is_perpetual() && b.is_perpetual() {
        every_kind_of_year
    } else {
        1..=LAST_YEAR
    };
    let mut sets = TimeSets::default();
    let mut budget = Budget::unlimited();
    let mut compared = BTreeSet::new();
    for year in years.map(Year::new) {
        let Ok(in_a) = a.diary_index(year, &mut sets, &mut budget) else {
            return false;
        };
        let Ok(in_b) = b.diary_index(year, &mut sets, &mut budget) else {
            return false;
        };
        let is_new_pair = compared.insert((in_a, in_b));
        if is_new_pair && a.diary(in_a).days != b.diary(in_b).days {
            return false;
        }
    }
    true
}

/// For tables with the same wall-clock times: whether the same ones fire again when clocks go back.
fn repeat_alike(a: &Tables<'_>, b: &Tables<'_>) -> bool {
    if let Some(repeats) = rule_throughout(a, |dst| dst.repeats)
        && rule_throughout(b, |dst| dst.repeats) == Some(repeats)
    {
        return true;
    }
    a.offset_changes().all(|change| {
        let set_back_by = change.before.seconds() - change.after.seconds();
        agree_between(a, b, change.at, change.at.plus_seconds(set_back_by.into()))
    })
}

/// For tables with the same wall-clock times: whether the same becomes of those in a gap.
fn skip_alike(a: &Tables<'_>, b: &Tables<'_>) -> bool {
    if let Some(rule) = rule_throughout(a, |dst| dst.gap)
        && rule_throughout(b, |dst| dst.gap) == Some(rule)
    {
        return true;
    }
    a.offset_changes().all(|change| {
        let gap_length = change.after.seconds() - change.before.seconds();
        agree_between(a, b, change.at, change.at.plus_seconds(gap_length.into()))
    })
}

/// One of its rules for changes of the clocks, if that is the same for all its times.
fn rule_throughout<R: PartialEq>(tables: &Tables<'_>, rule_of: fn(Dst) -> R) -> Option<R> {
    match tables.form {
        Form::Stride { dst, .. } => Some(rule_of(dst)),
        Form::Groups([first, rest @ ..]) => {
            let rule = rule_of(first.dst);
            rest.iter()
                .all(|group| rule_of(group.dst) == rule)
                .then_some(rule)
        }
        Form::Groups([]) | Form::Elapsed(_) => None,
    }
}

fn agree_between(a: &Tables<'_>, b: &Tables<'_>, mut from: Tick, to: Tick) -> bool {
    while from < to {
        let in_a = a.first_from(from).filter(|&found| found < to);
        let in_b = b.first_from(from).filter(|&found| found < to);
        if in_a != in_b {
            return false;
        }
        from = in_a.map_or(to, |open| a.span_end(open, to).min(b.span_end(open, to)));
    }
    true
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::example;

    fn are_equal(a: &str, b: &str) -> bool {
        let a = example(a);
        let b = example(b);
        are_equivalent((&a.tables(), &a.metadata()), (&b.tables(), &b.metadata()))
    }

    #[test]
    fn meaning_decides_and_not_the_form() {
        assert!(are_equal(
            "{h(1) dom(1..20)} {h(1,2) dom(10..20)}",
            "{h(1) dom(1..20)} {h(2) dom(10..20)}"
        ));
        assert!(are_equal("@daily {tag:a+b}", "h(0) {tag:b+a}"));
        assert!(!are_equal(
            "dates(1/1, 12/31)",
            "dates(1/1, 12/31, 2200/6/1)"
        ));
        assert!(!are_equal(
            "@once 2030-01-01T00:00:00.5Z",
            "@once 2030-01-01T00:00:01Z"
        ));
    }

    #[test]
    fn a_range_differs_from_a_list_only_where_clocks_go_back_over_it() {
        assert!(are_equal(
            "TZ=Europe/Berlin 0 9-10 * * *",
            "TZ=Europe/Berlin 0 9,10 * * *"
        ));
        assert!(!are_equal(
            "TZ=Europe/Berlin 0 1-2 * * *",
            "TZ=Europe/Berlin 0 1,2 * * *"
        ));
    }

    #[test]
    fn the_rule_for_gaps_matters_only_to_times_in_one() {
        for (text, is_same) in [("30 2 * * *", false), ("30 12 * * *", true)] {
            let with = |rule| alloc::format!("TZ=Europe/Berlin {text} {{gap:{rule}}}");
            for (a, b) in [("end", "skip"), ("end", "shift"), ("shift", "skip")] {
                assert_eq!(are_equal(&with(a), &with(b)), is_same, "{text}: {a}, {b}");
            }
        }
    }
}
