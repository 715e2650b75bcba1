//! iCalendar rules and files, alone and as operands.

use proptest::prelude::*;
use schedule_naive::{combined, rrule};
use schedule_tests::property_config;

use crate::check;
use crate::places::{cases_for_zone, close_to_changes, places};

proptest! {
    #![proptest_config(property_config(32))]

    #[test]
    fn rules_at_seams(case in cases_for_zone(places(), rrule::schedules)) {
        check(case)?;
    }

    #[test]
    fn rules_at_clock_changes(case in cases_for_zone(close_to_changes(), rrule::schedules)) {
        check(case)?;
    }
}

proptest! {
    #![proptest_config(property_config(16))]

    #[test]
    fn files(case in cases_for_zone(places(), |near, zone| rrule::calendars(near, zone, true))) {
        check(case)?;
    }

    #[test]
    fn operands(
        case in cases_for_zone(prop_oneof![places(), close_to_changes()], combined::with_events)
    ) {
        check(case)?;
    }
}
