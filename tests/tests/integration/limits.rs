use chrono::NaiveDate;
use const_schedule::__private::Source;
use const_schedule::{Dialect, Matcher, Options, OwnedSchedule};
use schedule_core::analysis::size_in_bytes;
use schedule_tests::{parse, parse_with, relative};

fn first_error(text: &str, options: &Options) -> Option<&'static str> {
    OwnedSchedule::parse_with(text, options)
        .err()
        .map(|error| error.errors()[0].code())
}

#[test]
fn each_limit_is_exact() {
    let text =
        |length: usize| format!("{:length$}", "@daily", length = length - 1000) + &" ".repeat(1000);
    let nested =
        |depth: usize| format!("(day {}mon{}", "(not ".repeat(depth - 1), ")".repeat(depth));
    let groups = |count: usize| {
        (0..count)
            .map(|index| format!("{{doy({}) m({})}}", index % 366 + 1, index % 59))
            .collect::<String>()
    };
    for (largest, too_large, code) in [
        (text(65_536), text(65_537), "E120"),
        (nested(64), nested(65), "E121"),
        (groups(1024), groups(1025), "E122"),
    ] {
        assert_eq!(
            (
                first_error(&largest, &Options::new()),
                first_error(&too_large, &Options::new())
            ),
            (None, Some(code))
        );
    }
}

#[test]
fn nesting_cannot_overflow_the_stack() {
    for text in [
        "(".repeat(60_000),
        "{".repeat(60_000),
        "group(".repeat(10_000),
    ] {
        assert!(first_error(&text, &Options::new()).is_some());
    }
}

#[test]
fn steps_with_too_many_phases_are_refused_unless_they_are_a_plain_stride() {
    let retime = Options::new().dialect(Dialect::Retime);
    assert_eq!(first_error("M-F ::+[9973] >=2030", &retime), Some("E123"));
    assert_eq!(first_error("::+[9973] >=2030", &retime), None);
}

#[test]
fn a_chain_of_merges_cannot_multiply_the_tables() {
    let counts = [2, 3, 5, 7, 4, 9, 8, 25, 16, 27, 49]
        .map(|step| format!("(nth (eq (mod n {step}) {}))", step - 1));
    let nested = counts.iter().fold("(nth 1)".to_string(), |inner, count| {
        format!("(not (and (not {inner}) (not {count})))")
    });
    for query in [
        format!("(day (or {}))", counts.join(" ")),
        format!("(day {nested})"),
    ] {
        let unstarted = relative(&query, None).unwrap().starting_at(0);
        let owned = parse_with(&query, &Options::new().start(0));
        assert!(
            size_in_bytes(&unstarted.tables()) < 200_000
                && size_in_bytes(&owned.tables()) < 200_000
        );
        assert!(unstarted.after(0).take(300).eq(owned.after(0).take(300)));
    }
}

#[test]
fn a_long_holiday_list_is_exact() {
    let holidays: Vec<_> = (2000..2200)
        .flat_map(|year| (1..=12).map(move |month| format!("!{year}/{month}/1")))
        .collect();
    let schedule = parse(&format!("dates({})", holidays.join(",")));
    assert_eq!(schedule.count_between(i64::MIN, i64::MAX), 3_652_059 - 2400);
    assert!(!schedule.fires_on(2199, 12, 1) && schedule.fires_on(2200, 1, 1));
}

/// Every other day from 1905 on, so that no two dates join in a range.
fn fifty_thousand_dates() -> (Vec<NaiveDate>, String) {
    let first = NaiveDate::from_ymd_opt(1905, 1, 1).unwrap();
    let dates: Vec<_> = first.iter_days().step_by(2).take(50_000).collect();
    let lines: Vec<_> = dates.iter().map(ToString::to_string).collect();
    (dates, lines.join("\n"))
}

#[test]
fn a_list_of_fifty_thousand_dates_is_exact_and_reads_back() {
    let (dates, list) = fifty_thousand_dates();
    let options = Options::new().define("listed", list);
    let at_nine = |date: &NaiveDate| date.and_hms_opt(9, 0, 0).unwrap().and_utc().timestamp();
    let only = parse_with("0 0 9 * * * and listed", &options);
    assert!(
        only.between(i64::MIN, i64::MAX)
            .eq(dates.iter().map(at_nine))
    );
    for text in [
        "listed",
        "listed {max:3}",
        "TZ=Europe/Berlin 0 9 * * MON-FRI except listed",
    ] {
        let schedule = parse_with(text, &options);
        let read_back = parse(&format!("{schedule:#}"));
        assert!(read_back == schedule, "{text}");
        assert!(read_back.describe().contains("January 3, 1905"), "{text}");
    }
}

#[test]
fn only_a_faultless_list_of_dates_may_be_longer_than_other_text() {
    let (_, list) = fifty_thousand_dates();
    let options = Options::new().define("listed", list);
    let printed = parse_with("listed", &options).to_string();
    for text in [
        printed.replace("1905/1/3,", "1905/13/3,"),
        format!("{printed} hours(9)"),
        [&*printed; 9].join(" or "),
        ["listed"; 9].join(" or "),
    ] {
        assert_eq!(first_error(&text, &options), Some("E120"));
    }
}
