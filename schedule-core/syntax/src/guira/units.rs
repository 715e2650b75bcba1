//! The names of the selectors, each of which is a unit of the calendar.

use schedule_engine::civil::Unit;

const UNITS: [Unit; 4] = [Unit::Day, Unit::Week, Unit::Month, Unit::Year];

pub(super) fn unit_name(unit: Unit) -> &'static str {
    match unit {
        Unit::Day => "day",
        Unit::Week => "week",
        Unit::Month => "month",
        Unit::Year => "year",
    }
}

pub(super) fn unit_names() -> [&'static str; 4] {
    UNITS.map(unit_name)
}

/// The unit with this name, in any letter case.
pub(super) fn unit_named(name: &str) -> Option<Unit> {
    UNITS
        .into_iter()
        .find(|&unit| unit_name(unit).eq_ignore_ascii_case(name))
}
