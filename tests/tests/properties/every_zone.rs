//! The shortcuts in every zone, where they begin and end: around a change of the clocks, and
//! around the years that they cover.

use std::sync::LazyLock;

use const_schedule::Matcher;
use jiff::Timestamp;
use jiff::tz::{TimeZone, TimeZoneDatabase};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::TestRunner;
use schedule_core::engine::SteadyOffsets;
use schedule_naive::{self as naive, DAY, Naive, civil};
use schedule_tests::{at, property_config};

use crate::compiled;
use crate::places::zone;

static NAMES: LazyLock<Vec<String>> = LazyLock::new(|| {
    let database = TimeZoneDatabase::bundled();
    database.available().map(|name| name.to_string()).collect()
});

/// How far from an instant its occurrences are worked out.
const REACH: i64 = 15 * 3600;

fn changes(zone: &TimeZone) -> Vec<i64> {
    let all = zone.following(Timestamp::from_second(-10 * DAY).unwrap());
    all.map(|change| change.timestamp().as_second())
        .take_while(|&change| change < at("2101-01-01T00:00:00Z"))
        .collect()
}

/// The instants at which a shortcut may take over from the search, or hand back to it.
fn edges(zone: &TimeZone) -> [BoxedStrategy<i64>; 3] {
    let origin = SteadyOffsets::ORIGIN.to_unix();
    let page = move |index: i64| origin + index * SteadyOffsets::PAGE_SECONDS;
    let page_of = move |time: i64| (time - origin).div_euclid(SteadyOffsets::PAGE_SECONDS);
    let first = select(vec![origin, origin + 2 * DAY]);
    let last = select(vec![
        at("2099-12-30T00:00:00Z"),
        page(SteadyOffsets::PAGES as i64),
    ]);
    let changes = select([changes(zone), vec![0]].concat());
    let around_a_change = changes.prop_flat_map(move |change| {
        let margins = select(vec![
            change - SteadyOffsets::MARGIN,
            change + SteadyOffsets::MARGIN,
        ]);
        prop_oneof![4 => margins, 1 => Just(page(page_of(change) + 1))]
    });
    [first.boxed(), last.boxed(), around_a_change.boxed()]
}

fn check(naive: &Naive, name: &str, edge: i64) -> Result<(), TestCaseError> {
    let schedule = compiled(naive, Some(name))?;
    let all = naive.occurrences(&zone(Some(name)), edge - REACH, edge + REACH);
    let is_known = |found: &i64| (edge - REACH..edge + REACH).contains(found);
    // An edge is rounded to some minutes, and can be met by the question or by its answer.
    let at_edge = (edge - 300..edge + 300).step_by(25);
    let spread = (edge - REACH..edge + REACH).step_by(1800);
    let fired = all.iter().step_by(all.len() / 20 + 1);
    for time in at_edge
        .chain(spread)
        .chain(fired.flat_map(|&time| [time - 1, time]))
        .filter(is_known)
    {
        let (until, after) = all.split_at(all.partition_point(|&found| found <= time));
        prop_assert_eq!(
            schedule.next(time).filter(is_known),
            after.first().copied(),
            "{}",
            time
        );
        prop_assert_eq!(
            schedule.previous(time).filter(is_known),
            until.last().copied(),
            "{}",
            time
        );
        prop_assert_eq!(
            schedule.matches(time),
            until.last() == Some(&time),
            "{}",
            time
        );
    }
    Ok(())
}

#[test]
fn occurrences_are_right_at_the_edges_of_the_shortcuts() {
    assert!(NAMES.len() > 500);
    let mut config = property_config(64);
    config.cases = config.cases.div_ceil(64);
    let mut seeds = TestRunner::new(config.clone());
    for name in NAMES.iter() {
        for edges in edges(&zone(Some(name))) {
            let cases = edges.prop_flat_map(|edge| {
                let lines = naive::cron::schedules(false, civil(edge).date());
                let schedules = prop_oneof![naive::everyday::times().boxed(), lines.boxed()];
                (schedules, naive::dst::options(), Just(edge))
            });
            let outcome = TestRunner::new_with_rng(config.clone(), seeds.new_rng())
                .run(&cases, |(naive, dst, edge)| {
                    check(&naive.with_dst(dst), name, edge)
                });
            outcome.unwrap_or_else(|failure| panic!("{name}: {failure}"));
        }
    }
}
