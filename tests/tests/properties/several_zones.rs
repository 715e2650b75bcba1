//! Operands in several zones, around the changes of their clocks.

use jiff::tz::TimeZone;
use proptest::prelude::*;
use schedule_naive::{self as naive, DAY};
use schedule_tests::property_config;

use crate::places::{Case, at_changes, cases_for_zone, close_to_changes};
use crate::{
    Known, compiled, occurrences, plain_options, skipping, spans, whole, with_definitions,
};

fn check((naive, zone_name, time): Case) -> Result<(), TestCaseError> {
    let schedule = compiled(&naive, zone_name)?;
    let utc = TimeZone::UTC;
    let known = Known::around(&naive, &utc, time);
    occurrences::check(&schedule, &known.near, time, |found| {
        known.is_occurrence(found)
    });
    skipping::check(&schedule, &known.wide, time);
    spans::check(&schedule, &known.wide, time);

    let zone_name = zone_name.unwrap_or("UTC");
    whole::check_never_fires(&schedule);
    whole::check_texts(&schedule, &plain_options(&naive).tz(zone_name));
    let options = with_definitions(&naive).tz(zone_name);
    whole::check_bounded(&naive, &options, &schedule, &known.near, time);
    Ok(())
}

fn cases() -> impl Strategy<Value = Case> {
    let years = -60 * 365 * DAY..220 * 365 * DAY;
    let places = prop_oneof![2 => close_to_changes(), 1 => at_changes()]
        .prop_filter("outside the listed years", move |(_, time)| {
            years.contains(time)
        });
    cases_for_zone(places, |near, home| {
        naive::zones::schedules(near, home.unwrap_or("UTC"))
    })
}

proptest! {
    #![proptest_config(property_config(48))]

    #[test]
    fn operands_mean_their_own_instants(case in cases()) {
        check(case)?;
    }
}
