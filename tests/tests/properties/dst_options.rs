//! The options `gap` and `overlap`, on every dialect.

use proptest::prelude::*;
use schedule_naive::dst::{DstOptions, options};
use schedule_naive::{self as naive, DAY};
use schedule_tests::property_config;

use crate::places::{Case, cases, cases_for_zone, close_to_changes, zone};
use crate::{check, combinations, compiled};

/// Checks a schedule with some options, and that it equals itself with `others` only if it fires alike.
fn check_with(
    (naive, zone_name, time): Case,
    [own, others]: [DstOptions; 2],
) -> Result<(), TestCaseError> {
    let chosen = naive.clone().with_dst(own);
    check((chosen.clone(), zone_name, time))?;

    let schedule = compiled(&chosen, zone_name)?;
    let zone = zone(zone_name);
    let exact = naive.exact_range(&zone);
    let (from, to) = ((time - DAY).max(exact.start), (time + DAY).min(exact.end));
    for other in [naive.clone().with_dst(others), naive] {
        if from < to && compiled(&other, zone_name)? == schedule {
            let fires_alike =
                chosen.occurrences(&zone, from, to) == other.occurrences(&zone, from, to);
            assert!(fires_alike, "wrongly equal to {other:?}");
        }
    }
    Ok(())
}

fn pairs() -> impl Strategy<Value = [DstOptions; 2]> {
    [options(), options()]
}

proptest! {
    #![proptest_config(property_config(12))]

    #[test]
    fn everyday(case in cases(close_to_changes(), |_| naive::everyday::times()), pair in pairs()) {
        check_with(case, pair)?;
    }

    #[test]
    fn schyntax(case in cases(close_to_changes(), naive::schyntax::schedules), pair in pairs()) {
        check_with(case, pair)?;
    }

    #[test]
    fn cron_and_quartz(
        case in cases(close_to_changes(), |near| {
            prop_oneof![naive::cron::schedules(false, near), naive::cron::schedules(true, near)]
        }),
        pair in pairs(),
    ) {
        check_with(case, pair)?;
    }

    #[test]
    fn guira(case in cases(close_to_changes(), naive::guira::schedules), pair in pairs()) {
        check_with(case, pair)?;
    }

    #[test]
    fn retime(case in cases(close_to_changes(), naive::retime::schedules), pair in pairs()) {
        check_with(case, pair)?;
    }

    #[test]
    fn systemd(case in cases(close_to_changes(), naive::systemd::schedules), pair in pairs()) {
        check_with(case, pair)?;
    }

    #[test]
    fn rrule(case in cases_for_zone(close_to_changes(), naive::rrule::schedules), pair in pairs()) {
        check_with(case, pair)?;
    }

    #[test]
    fn combined(case in cases(close_to_changes(), combinations), pair in pairs()) {
        check_with(case, pair)?;
    }
}
