//! Where and when a schedule is asked.

use chrono::NaiveDate;
use jiff::tz::TimeZone;
use proptest::prelude::*;
use proptest::sample::select;
use schedule_naive::{DAY, FIRST, LAST, Naive, civil};
use schedule_tests::at;

const ZONES: [&str; 7] = [
    "America/New_York",
    "Australia/Lord_Howe",
    "America/Sao_Paulo",
    "Pacific/Apia",
    "Europe/Dublin",
    "Asia/Kathmandu",
    "Pacific/Kwajalein",
];

pub fn zone(name: Option<&str>) -> TimeZone {
    name.map_or(TimeZone::UTC, |name| {
        jiff::tz::TimeZoneDatabase::bundled().get(name).unwrap()
    })
}

/// A zone and an instant.
pub type Place = (Option<&'static str>, i64);

fn nudge() -> impl Strategy<Value = i64> {
    prop_oneof![-2..3_i64, -4000..4000_i64, -40 * DAY..40 * DAY]
}

fn changes() -> impl Strategy<Value = Place> {
    (
        select(&ZONES[..]),
        prop_oneof![
            -3_000_000_000..5_000_000_000_i64,
            1_317_000_000..1_325_000_000_i64
        ],
    )
        .prop_map(|(name, time)| {
            let change = zone(Some(name))
                .following(jiff::Timestamp::from_second(time).unwrap())
                .next()
                .map(|change| change.timestamp().as_second());
            (Some(name), change.unwrap_or(time))
        })
}

/// At a change of the clocks.
pub fn at_changes() -> impl Strategy<Value = Place> {
    (changes(), nudge()).prop_map(|((name, change), nudge)| (name, change + nudge))
}

/// Within hours of a change of the clocks, with as many of the rare kinds as of the usual.
pub fn close_to_changes() -> impl Strategy<Value = Place> {
    let rare = [
        // By half an hour.
        ("Australia/Lord_Howe", "2030-10-05T15:30:00Z"),
        ("Australia/Lord_Howe", "2030-04-06T15:00:00Z"),
        // At midnight.
        ("America/Sao_Paulo", "2017-10-15T03:00:00Z"),
        ("America/Sao_Paulo", "2018-02-18T02:00:00Z"),
        ("Asia/Kathmandu", "1985-12-31T18:30:00Z"),
        // From 23:00 to midnight, and by two hours.
        ("America/Nuuk", "2030-03-31T01:00:00Z"),
        ("Antarctica/Troll", "2030-03-31T01:00:00Z"),
        // A day is skipped, or 23 hours come twice.
        ("Pacific/Apia", "2011-12-30T10:00:00Z"),
        ("Pacific/Kwajalein", "1993-08-21T12:00:00Z"),
        ("Pacific/Kwajalein", "1969-09-30T13:00:00Z"),
    ];
    let rare = select(rare.to_vec()).prop_map(|(name, change)| (Some(name), at(change)));
    let nudge = prop_oneof![2 => -2..3_i64, 3 => -4000..7300_i64, 1 => -DAY..DAY];
    (prop_oneof![rare, changes()], nudge).prop_map(|((name, change), nudge)| (name, change + nudge))
}

/// At the end of a month or year in which the built-in calendars have days.
pub fn at_month_ends() -> impl Strategy<Value = Place> {
    let zone = proptest::option::weighted(0.2, select(&ZONES[..]));
    (zone, 1999..2060, prop_oneof![Just(1), 1..13], nudge()).prop_map(
        |(name, year, month, nudge)| (name, at(&format!("{year}-{month:02}-01T00:00:00Z")) + nudge),
    )
}

/// At a seam of the tables, at a change of the clocks, or anywhere.
pub fn places() -> impl Strategy<Value = Place> {
    let new_years = [
        1, 1900, 1901, 1902, 1970, 2000, 2038, 2098, 2099, 2100, 2101, 2200, 2400,
    ]
    .map(|year| at(&format!("{year:04}-01-01T00:00:00Z")));
    let seams = select(
        [
            &new_years[..],
            &[
                at("1900-03-01T00:00:00Z"),
                at("2100-03-01T00:00:00Z"),
                i32::MAX.into(),
                LAST,
            ],
        ]
        .concat(),
    );
    let anywhere = prop_oneof![
        3 => (seams, nudge()).prop_map(|(seam, nudge)| seam + nudge),
        1 => FIRST..LAST,
        1 => 0..2_000_000_000_i64,
    ];
    let zone = proptest::option::weighted(0.2, select(&ZONES[..]));
    prop_oneof![3 => (zone, anywhere), 2 => at_changes()]
        .prop_map(|(name, time)| (name, time.clamp(FIRST, LAST)))
}

pub type Case = (Naive, Option<&'static str>, i64);

pub fn cases<S: Strategy<Value = Naive>>(
    places: impl Strategy<Value = Place>,
    schedules: impl Fn(NaiveDate) -> S,
) -> impl Strategy<Value = Case> {
    cases_for_zone(places, move |near, _| schedules(near))
}

/// For schedules whose text depends on the zone.
pub fn cases_for_zone<S: Strategy<Value = Naive>>(
    places: impl Strategy<Value = Place>,
    schedules: impl Fn(NaiveDate, Option<&'static str>) -> S,
) -> impl Strategy<Value = Case> {
    places.prop_flat_map(move |(name, time)| {
        (schedules(civil(time).date(), name), Just(name), Just(time))
    })
}
