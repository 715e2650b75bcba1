//! Every query against the naive evaluator, for every dialect, operator, table form and instant type.

mod chrono_zone;
mod dates;
mod dst_options;
mod every_zone;
mod icalendar;
mod intervals;
mod occurrences;
mod places;
mod several_zones;
mod skipping;
mod spans;
mod whole;

use std::collections::HashMap;
use std::sync::{LazyLock, Mutex};

use chrono::{Datelike, NaiveDate};
use const_schedule::{Dialect, Matcher, Options, OwnedSchedule};
use jiff::tz::TimeZone;
use proptest::prelude::*;
use schedule_naive::{self as naive, DAY, Naive, Truth, civil, offset};
use schedule_tests::{parse, parse_with, property_config, relative};

use chrono_zone::ChronoZone;
use places::{Case, at_changes, at_month_ends, cases, close_to_changes, places, zone};

/// What the naive evaluator knows around an instant.
struct Known<'a> {
    naive: &'a Naive,
    zone: &'a TimeZone,
    time: i64,
    /// Few enough occurrences to step through.
    near: Truth,
    /// Over a day each way, which holds whole spans.
    wide: Truth,
}

impl<'a> Known<'a> {
    fn around(naive: &'a Naive, zone: &'a TimeZone, time: i64) -> Self {
        let exact = naive.exact_range(zone);
        let time = time.clamp(exact.start, exact.end - 1);
        Self {
            naive,
            zone,
            time,
            near: naive.truth_around(zone, time, 100),
            wide: naive.truth_around(zone, time, DAY + 7200),
        }
    }

    fn is_occurrence(&self, found: i64) -> bool {
        // Counting to a far date from the start is too slow for the naive evaluator.
        (self.naive.start.is_some() && found > self.time + 40_000 * DAY)
            || self.naive.occurrences(self.zone, found, found + 1) == [found]
    }

    fn check(&self, schedule: &impl Matcher) {
        occurrences::check(schedule, &self.near, self.time, |found| {
            self.is_occurrence(found)
        });
        skipping::check(schedule, &self.wide, self.time);
        spans::check(schedule, &self.wide, self.time);
        dates::check(schedule, self.zone, &self.near);
    }
}

/// With no zone and no definitions.
fn plain_options(naive: &Naive) -> Options {
    let plain = Dialect::from_name(naive.dialect)
        .into_iter()
        .fold(Options::new(), Options::dialect);
    naive.start.iter().fold(plain, |options, start| {
        options.start_text(format!("{start}"))
    })
}

fn with_definitions(naive: &Naive) -> Options {
    (naive.definitions.iter()).fold(plain_options(naive), |options, (name, text)| {
        options.define(name, text)
    })
}

fn compiled(naive: &Naive, zone_name: Option<&str>) -> Result<OwnedSchedule, TestCaseError> {
    let options = zone_name
        .into_iter()
        .fold(with_definitions(naive), Options::tz);
    match OwnedSchedule::parse_with(&naive.text(), &options) {
        Err(error) if error.errors()[0].code() == "E123" => {
            Err(TestCaseError::reject("over a stated limit"))
        }
        parsed => Ok(parsed.unwrap_or_else(|error| panic!("{error}"))),
    }
}

fn check((naive, zone_name, time): Case) -> Result<(), TestCaseError> {
    let (plain, defined) = (plain_options(&naive), with_definitions(&naive));
    let in_zone = |options: &Options| zone_name.into_iter().fold(options.clone(), Options::tz);
    let schedule = compiled(&naive, zone_name)?;
    let zone = zone(zone_name);
    let start_instant = naive.start.map(|start| {
        let noon = start.and_hms_opt(12, 0, 0).unwrap().and_utc().timestamp();
        noon - offset(&zone, noon)
    });
    // The naive evaluator does not move a start off a day that the zone skips; `tests.json` has
    // that case.
    prop_assume!(
        start_instant.map(|start| civil(start + offset(&zone, start)).date()) == naive.start
    );
    let known = Known::around(&naive, &zone, time);

    known.check(&schedule);
    if zone_name.is_some() && !naive.is_tied_to_zone {
        let zoneless = parse_with(&naive.text(), &defined);
        if time % 2 == 0 {
            known.check(&zoneless.in_jiff_zone(zone.clone()));
        } else {
            known.check(&zoneless.in_chrono_zone(ChronoZone::new(zone.clone())));
        }
    }
    if let (Some(start), Some(relative)) = (start_instant, relative(&naive.text(), zone_name)) {
        known.check(&relative.starting_at(start));
    }
    // Outside its years a limited schedule may miss occurrences, but has no others.
    if known.time != time {
        for found in [schedule.previous(time), schedule.next(time)]
            .into_iter()
            .flatten()
        {
            assert!(known.is_occurrence(found), "{found} is no occurrence");
        }
    }

    whole::check_never_fires(&schedule);
    whole::check_texts(&schedule, &in_zone(&plain));
    whole::check_bounded(
        &naive,
        &in_zone(&defined),
        &schedule,
        &known.near,
        known.time,
    );
    Ok(())
}

fn is_in_calendar(name: &str, date: NaiveDate) -> bool {
    static CALENDARS: LazyLock<Mutex<HashMap<String, OwnedSchedule>>> =
        LazyLock::new(Mutex::default);
    let mut calendars = CALENDARS.lock().unwrap();
    let calendar = calendars.entry(name.into()).or_insert_with(|| parse(name));
    calendar.fires_on(date.year(), date.month(), date.day())
}

fn combinations(near: NaiveDate) -> impl Strategy<Value = Naive> {
    naive::combined::schedules(near, is_in_calendar)
}

proptest! {
    #![proptest_config(property_config(64))]

    #[test]
    fn schyntax(case in cases(places(), naive::schyntax::schedules)) {
        check(case)?;
    }

    #[test]
    fn cron(case in cases(places(), |near| naive::cron::schedules(false, near))) {
        check(case)?;
    }

    #[test]
    fn quartz(case in cases(places(), |near| naive::cron::schedules(true, near))) {
        check(case)?;
    }

    #[test]
    fn guira(case in cases(places(), naive::guira::schedules)) {
        check(case)?;
    }

    #[test]
    fn retime(case in cases(places(), naive::retime::schedules)) {
        check(case)?;
    }

    #[test]
    fn systemd(case in cases(prop_oneof![places(), close_to_changes()], naive::systemd::schedules)) {
        check(case)?;
    }

    #[test]
    fn combined_at_seams(case in cases(places(), combinations)) {
        check(case)?;
    }

    #[test]
    fn combined_at_clock_changes(case in cases(at_changes(), combinations)) {
        check(case)?;
    }

    #[test]
    fn combined_at_month_ends(case in cases(at_month_ends(), combinations)) {
        check(case)?;
    }
}
