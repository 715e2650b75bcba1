//! Arithmetic on dates beside `bdays`, and what it costs to parse a line with a place's calendar.

use std::alloc::System;
use std::collections::BTreeSet;
use std::hint::black_box;
use std::process::Command;

use bdays::{HolidayCalendar, HolidayCalendarCache};
use cap::Cap;
use chrono::{DateTime, NaiveDate, TimeDelta};
use const_schedule::{Matcher, OwnedSchedule, schedule};
use schedule_benches::{
    best_of_passes, best_time, nanos_per_call, print_head, print_row, random_instants,
};

#[global_allocator]
static HEAP: Cap<System> = Cap::new(System, usize::MAX);

/// A peer's query that takes a microsecond is timed on this many of the dates.
const FEWER: usize = 32_768;

schedule! {
    struct Bavaria = "workdays(DE-BY)";
}

struct Holidays(BTreeSet<NaiveDate>);

impl HolidayCalendar<NaiveDate> for Holidays {
    fn is_holiday(&self, date: NaiveDate) -> bool {
        self.0.contains(&date)
    }
}

fn date_of(unix: i64) -> NaiveDate {
    DateTime::from_timestamp(unix, 0).unwrap().date_naive()
}

fn arithmetic(label: &str, ours: impl Matcher) {
    let new_year = |year| NaiveDate::from_yo_opt(year, 1).unwrap();
    let holidays = Holidays(schedule!("holidays(DE-BY)").after(0).map(date_of).collect());
    let cache = HolidayCalendarCache::new(holidays, new_year(2018), new_year(2062));
    // `bdays` first moves a day off onto the next workday, so all start on one.
    let dates: Vec<_> = (random_instants().into_iter())
        .map(|unix| cache.to_bday(date_of(unix), true))
        .collect();
    let any_dates: Vec<_> = random_instants().into_iter().map(date_of).collect();
    let years: Vec<_> = (any_dates.iter())
        .map(|&date| (date, date + TimeDelta::days(365)))
        .collect();
    for (&date, &(from, to)) in dates.iter().zip(&years).take(FEWER) {
        for count in [2, -2, 250] {
            assert_eq!(
                ours.days().add(date, count),
                Some(cache.advance_bdays(date, count))
            );
        }
        assert_eq!(ours.days().contains(from), cache.is_bday(from));
        assert_eq!(ours.days().count(from..to), cache.bdays(from, to) as u64);
    }
    let (two, many) = black_box((2, 250));
    let times = best_of_passes(|| {
        [
            nanos_per_call(&dates, |date| ours.days().add(date, two)),
            nanos_per_call(&dates, |date| cache.advance_bdays(date, two)),
            nanos_per_call(&dates, |date| ours.days().add(date, many)),
            nanos_per_call(&dates[..FEWER], |date| cache.advance_bdays(date, many)),
            nanos_per_call(&any_dates, |date| ours.days().contains(date)),
            nanos_per_call(&any_dates, |date| cache.is_bday(date)),
            nanos_per_call(&years, |(from, to)| ours.days().count(from..to)),
            nanos_per_call(&years, |(from, to)| cache.bdays(from, to)),
        ]
    });
    let cells = times
        .chunks(2)
        .map(|pair| format!("{:.1} ({:.1}×)", pair[0], pair[1] / pair[0]));
    print_row(
        &[label.to_string()]
            .into_iter()
            .chain(cells)
            .collect::<Vec<_>>(),
    );
}

/// The seconds that the Python package takes for a country's years, once it is imported.
fn python_seconds(country: &str) -> f64 {
    let program = "import holidays, sys, timeit\n\
        print(min(timeit.repeat(lambda: holidays.country_holidays(sys.argv[1], years=range(1970, 2101)), number=1)))";
    let python = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../target/holidays-python/bin/python"
    );
    let output = Command::new(python).args(["-c", program, country]).output();
    let output = output.expect("scripts/holidays installs the Python package");
    String::from_utf8(output.stdout)
        .unwrap()
        .trim()
        .parse()
        .unwrap()
}

fn parsing(country: &str, line: &str) {
    const COPIES: usize = 10_000;
    let text = |copy: usize| format!("{} {} {line}({country})", copy % 60, copy / 60 % 24);
    let parse = |copy| text(copy).parse::<OwnedSchedule>().unwrap();
    let seconds = best_time(|| drop(black_box(parse(0)))).as_secs_f64();
    let before = HEAP.allocated();
    let all: Vec<_> = (0..COPIES).map(parse).collect();
    print_row(&[
        format!("`{}`", text(540)),
        format!(
            "{:.0} ({:.0}×)",
            seconds * 1e6,
            python_seconds(country) / seconds
        ),
        ((HEAP.allocated() - before) / all.len()).to_string(),
    ]);
}

fn main() {
    print_head(
        "Dates",
        &[
            "`workdays(DE-BY)`",
            "`add` 2",
            "`add` 250",
            "`contains`",
            "`count` of a year",
        ],
    );
    arithmetic("A constant", Bavaria);
    arithmetic(
        "Parsed",
        black_box("workdays(DE-BY)".parse::<OwnedSchedule>().unwrap()),
    );

    print_head(
        "Parsing a calendar",
        &["Schedule", "Microseconds", "Bytes for each of 10,000"],
    );
    parsing("DE", "* * MON-FRI except holidays");
    parsing("US", "* * * and workdays");
    parsing("JP", "25 * * roll previous in workdays");
}
