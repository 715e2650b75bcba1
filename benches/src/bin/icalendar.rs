//! Rules beside the `rrule` crate, near DTSTART and far from it, and calendars of single events.

use std::hint::black_box;

use chrono::{DateTime, TimeZone};
use const_schedule::{Matcher, OwnedSchedule};
use rrule::{RRuleSet, Tz};
use schedule_benches::{
    best_of_passes, geometric_mean, nanos_per_call, print_head, print_row, random_instants,
};

const YEAR: i64 = 365 * 86_400 + 21_600;
/// Unix time in the week of every DTSTART.
const START: i64 = 1_736_150_400;
const YEARS_ON: [i64; 3] = [1, 10, 30];
/// The peer takes up to milliseconds, so it gets this many of the instants.
const FEWER: usize = 16;

/// The day of DTSTART in January 2025, and the rule.
const RULES: [(u32, &str); 8] = [
    (6, "FREQ=DAILY"),
    (6, "FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR"),
    (6, "FREQ=WEEKLY;BYDAY=MO"),
    (7, "FREQ=WEEKLY;INTERVAL=2;BYDAY=TU,TH"),
    (6, "FREQ=MONTHLY;BYMONTHDAY=6"),
    (8, "FREQ=MONTHLY;BYDAY=2WE"),
    (31, "FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1"),
    (6, "FREQ=YEARLY"),
];

/// Random instants in the year that ends this long after DTSTART.
fn instants(years_on: i64) -> Vec<i64> {
    let in_that_year = |time: i64| START + (years_on - 1) * YEAR + time % YEAR;
    random_instants().into_iter().map(in_that_year).collect()
}

/// The quickest way that the peer offers. Its `after` would need a copy of the set for each query.
fn their_next(rule: &RRuleSet, time: DateTime<Tz>) -> Option<i64> {
    let found = rule.into_iter().find(|instance| *instance > time)?;
    Some(found.timestamp())
}

/// Prints a row. Gives the peer's time over ours at 10 years, and ours at 30 years over ours at 1.
fn compare(day: u32, rule: &str) -> [f64; 2] {
    let text = format!("DTSTART;TZID=Europe/Berlin:202501{day:02}T090000\nRRULE:{rule}");
    let ours: OwnedSchedule = black_box(text.parse().unwrap());
    let theirs: RRuleSet = black_box(text.parse().unwrap());
    let samples = YEARS_ON.map(instants);
    let their_time = |&time: &i64| Tz::UTC.timestamp_opt(time, 0).unwrap();
    for time in samples.iter().flat_map(|sample| &sample[..4 * FEWER]) {
        assert_eq!(ours.next(*time), their_next(&theirs, their_time(time)));
    }
    let few: Vec<_> = samples[1][..FEWER].iter().map(their_time).collect();
    let [first, tenth, thirtieth, peer] = best_of_passes(|| {
        let [first, tenth, thirtieth] = samples
            .each_ref()
            .map(|sample| nanos_per_call(sample, |time| ours.next(time)));
        let peer = nanos_per_call(&few, |time| their_next(&theirs, time));
        [first, tenth, thirtieth, peer]
    });
    print_row(&[
        format!("`{rule}`"),
        format!("{first:.1}"),
        format!("{tenth:.1}"),
        format!("{thirtieth:.1}"),
        format!("{peer:.0}"),
        format!("{:.0}", peer / tenth),
    ]);
    [peer / tenth, thirtieth / first]
}

/// A file of events at these times, each an hour long.
fn calendar(starts: &[i64]) -> OwnedSchedule {
    let event = |&start: &i64| {
        let start = DateTime::from_timestamp(start, 0).unwrap();
        let start = start.format("%Y%m%dT%H%M%SZ");
        format!("BEGIN:VEVENT\nDTSTART:{start}\nDURATION:PT1H\nEND:VEVENT\n")
    };
    let events: String = starts.iter().map(event).collect();
    let text = format!("BEGIN:VCALENDAR\n{events}END:VCALENDAR\n");
    black_box(text.parse().unwrap())
}

fn single_events(label: &str, grain: i64) {
    let instants = random_instants();
    let [few, many] = [10, 1000].map(|count| {
        let mut starts: Vec<_> = instants[..count]
            .iter()
            .map(|time| time - time % grain)
            .collect();
        let schedule = calendar(&starts);
        starts.sort_unstable();
        for &time in &instants {
            let expected = starts.get(starts.partition_point(|&start| start <= time));
            assert_eq!(schedule.next(time), expected.copied());
        }
        schedule
    });
    let [few, many] = best_of_passes(|| {
        [&few, &many].map(|schedule| nanos_per_call(&instants, |time| schedule.next(time)))
    });
    let figures = [few, many, many / few].map(|figure| format!("{figure:.1}"));
    print_row(&[&[label.to_string()], &figures[..]].concat());
}

fn main() {
    let columns = [
        "Rule",
        "Year 1",
        "Year 10",
        "Year 30",
        "`rrule`, year 10",
        "Times as fast",
    ];
    print_head("iCalendar rules in Berlin, parsed: ns for `next`", &columns);
    let ratios = RULES.map(|(day, rule)| compare(day, rule));
    println!(
        "\nGeometric mean {:.0}. Year 30 takes {:.2} times as long as year 1.",
        geometric_mean(&ratios.map(|ratios| ratios[0])),
        geometric_mean(&ratios.map(|ratios| ratios[1])),
    );

    let columns = ["Events", "10, ns", "1,000, ns", "Times as long"];
    print_head("Single events over 40 years", &columns);
    single_events("At midnight", 86_400);
    single_events("On a half hour", 1800);
    single_events("At any second", 1);
}
