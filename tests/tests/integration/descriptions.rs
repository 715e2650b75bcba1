//! Descriptions beyond those in the tables of `docs`.

use const_schedule::{Dialect, Options};
use schedule_tests::{parse, parse_with, retime};

/// Each case is a text and its description, without the zone.
fn assert_described(dialect: Dialect, cases: &[(&str, &str)]) {
    for (text, description) in cases {
        let schedule = parse_with(text, &Options::new().dialect(dialect));
        assert_eq!(
            schedule.describe(),
            format!("{description} (UTC)"),
            "{text}"
        );
    }
}

#[test]
fn a_rhythm_is_only_called_one_if_it_keeps() {
    for (text, description) in [
        (
            "*/7 * * * *",
            "At minutes 0, 7, 14, 21, 28, 35, 42, 49 and 56 of every hour (UTC)",
        ),
        ("5/15 * * * *", "Every 15 minutes, from minute 5 (UTC)"),
        (
            "0 */5 * * *",
            "Every 5 hours from 00:00 to 20:00, every day (UTC)",
        ),
        ("0 1/2 * * *", "Every 2 hours, from 01:00 (UTC)"),
        (
            "*/15 9,17 * * *",
            "Every 15 minutes from 09:00 to 09:45 and from 17:00 to 17:45, every day (UTC)",
        ),
        (
            "0 0 */2 * *",
            "At 00:00 every other day from the 1st to the 31st of the month (UTC)",
        ),
        (
            "seconds(7%3)",
            "Every 3rd second from 7 to 58 of every minute (UTC)",
        ),
    ] {
        assert_eq!(parse(text).describe(), description);
    }
}

#[test]
fn either_is_or_and_both_is_not() {
    assert_eq!(
        parse("0 0 13 * FRI").describe(),
        "At 00:00 on the 13th of the month or on Friday (UTC)"
    );
    assert_eq!(
        parse("0 0 13 6 FRI").describe(),
        "At 00:00 on the 13th of the month or on Friday, in June (UTC)"
    );
    assert_eq!(
        retime("13 M,F 0").describe(),
        "At 00:00 on the 13th of the month, if a Monday or Friday (UTC)"
    );
}

#[test]
fn zones_and_options_are_said() {
    for (text, description) in [
        (
            "TZ=America/New_York */15 9-17 * * 1-5",
            "Every 15 minutes from 09:00 to 17:45, Monday to Friday (America/New_York)",
        ),
        (
            "@daily {from:2030-01-01, until:2030-06-30T12:00:00+02:00}",
            "At 00:00 every day, from January 1, 2030 \
             through June 30, 2030 at 12:00 UTC+02:00 (UTC)",
        ),
        (
            "@hourly {jitter:30s, max:1}",
            "Every hour (UTC); a trigger adds a random delay of up to 30 seconds \
             and stops after 1 run",
        ),
        ("0 0 30 2 *", "At 00:00 on February 30 (UTC)"),
        ("hours(5, !5)", "Never (UTC)"),
    ] {
        assert_eq!(parse(text).describe(), description);
    }
}

#[test]
fn a_range_that_wraps_stays_in_one_piece() {
    assert_described(
        Dialect::Cron,
        &[
            ("0 22-6 * * *", "Every hour from 22:00 to 06:00"),
            ("*/15 22-6 * * *", "Every 15 minutes from 22:00 to 06:45"),
            ("0 20-6/2 * * *", "Every 2 hours from 20:00 to 06:00"),
            (
                "0 9-17,22-2 * * *",
                "Every hour from 09:00 to 17:00 and from 22:00 to 02:00",
            ),
            ("0 13-11 * * *", "Every hour except 12:00, every day"),
            (
                "50-10 * * * *",
                "Every minute from minute 50 of each hour to minute 10 of the next",
            ),
            ("0 9 * * FRI-MON", "At 09:00, Friday to Monday"),
            (
                "0 9 * 11-2 *",
                "At 09:00 every day from November to February",
            ),
        ],
    );
    assert_described(
        Dialect::Schyntax,
        &[("hours(22..6)", "Every hour from 22:00 to 06:00")],
    );
    assert_described(
        Dialect::Retime,
        &[("22-6", "Every hour from 22:00 to 06:00")],
    );
}

#[test]
fn times_run_past_midnight_only_if_the_next_day_has_them() {
    assert_described(
        Dialect::Cron,
        &[
            (
                "0 22-6 * * 1-5",
                "Every hour from 00:00 to 06:00 and from 22:00 to 23:00, Monday to Friday",
            ),
            (
                "0 23-6 * * 1",
                "Every hour from 00:00 to 06:00 and at 23:00, on Monday",
            ),
            (
                "50-10 * * * 1",
                "At minutes 0 to 10 and 50 to 59 of every hour on Monday",
            ),
        ],
    );
}

#[test]
fn a_step_names_its_offset() {
    assert_described(
        Dialect::Cron,
        &[
            ("1-59/2 * * * *", "Every 2 minutes, from minute 1"),
            (
                "1-59/2 * * * 1",
                "Every 2 minutes, from minute 1, on Monday",
            ),
            ("5/10 * * * * *", "Every 10 seconds, from second 5"),
            ("30 */5 * * * *", "Every 5 minutes, from 00:00:30"),
            ("30 */2 * * *", "Every 2 hours, from 00:30"),
            (
                "0 1/2 * * 1",
                "Every 2 hours from 01:00 to 23:00, on Monday",
            ),
        ],
    );
}

#[test]
fn a_step_that_breaks_off_does_not_run_round_the_clock() {
    assert_described(
        Dialect::Cron,
        &[
            (
                "3/7 * * * *",
                "At minutes 3, 10, 17, 24, 31, 38, 45, 52 and 59 of every hour",
            ),
            (
                "10/2 * * * *",
                "Every other minute from 10 to 58 of every hour",
            ),
            (
                "0 1/5 * * *",
                "Every 5 hours from 01:00 to 21:00, every day",
            ),
            (
                "*/10 */5 * * * *",
                "Every 10 seconds during every 5th minute (0, 5, ...)",
            ),
            ("* 0,30 * * * *", "Every second during minutes 0 and 30"),
        ],
    );
}

#[test]
fn places_in_the_month_are_said_together() {
    assert_described(
        Dialect::Cron,
        &[
            (
                "0 0 * * 1#1,1#3",
                "At 00:00 on the 1st and 3rd Monday of the month",
            ),
            (
                "0 0 * * 1L,1#3,1#1",
                "At 00:00 on the 1st, 3rd and last Monday of the month",
            ),
            (
                "0 0 * 6 5L,1#2",
                "At 00:00 on the 2nd Monday and the last Friday of June",
            ),
            (
                "0 0 2 * 5L",
                "At 00:00 on the 2nd day and the last Friday of the month",
            ),
        ],
    );
    assert_described(
        Dialect::Quartz,
        &[
            (
                "0 0 0 15W,1W * ?",
                "At 00:00 on the weekdays nearest the 1st and 15th of the month",
            ),
            (
                "0 0 0 1W,LW * ?",
                "At 00:00 on the last weekday and the weekday nearest the 1st of the month",
            ),
        ],
    );
}

#[test]
fn a_weekday_that_sifts_dates_is_a_condition() {
    assert_described(
        Dialect::Quartz,
        &[
            (
                "0 0 0 1,15 5-8 MON",
                "At 00:00 on the 1st and 15th of May to August, if a Monday",
            ),
            (
                "0 0 0 1-7 * MON-FRI",
                "At 00:00 on the 1st to 7th of the month, if a weekday",
            ),
        ],
    );
    assert_described(
        Dialect::Schyntax,
        &[
            (
                "dates(12/25) days(mon)",
                "At 00:00 on December 25, if a Monday",
            ),
            (
                "dates(6/1..8/31) days(mon)",
                "At 00:00 on Monday from June 1 to August 31",
            ),
        ],
    );
}

#[test]
fn lists_follow_the_calendar() {
    assert_described(
        Dialect::Cron,
        &[
            ("0 9 * * 0,1,4", "At 09:00 on Monday, Thursday and Sunday"),
            (
                "0 9 * * 0#1,1#1",
                "At 09:00 on the 1st Monday and the 1st Sunday of the month",
            ),
        ],
    );
    assert_described(
        Dialect::Schyntax,
        &[
            (
                "dates(12/25, 1/1, 7/4)",
                "At 00:00 on January 1, July 4 and December 25",
            ),
            (
                "dates(!12/25, !1/1)",
                "At 00:00 every day except January 1 and December 25",
            ),
            (
                "dates(2031/1/1, 2030/12/25)",
                "At 00:00 on December 25, 2030 and January 1, 2031",
            ),
        ],
    );
    assert_described(
        Dialect::Guira,
        &[(
            "(year (or 2047 2030) (day (nth 3)))",
            "At 00:00 on the 3rd day of the year in 2030 and 2047",
        )],
    );
}

#[test]
fn days_are_counted_back_from_the_last_weekday() {
    assert_described(
        Dialect::Quartz,
        &[
            (
                "0 15 10 LW-2 * ?",
                "At 10:15, 2 days before the last weekday of the month",
            ),
            (
                "0 15 10 LW-1 6 ?",
                "At 10:15 on the day before the last weekday of June",
            ),
            (
                "0 15 10 LW-26 * ?",
                "At 10:15, 26 days before the last weekday of the month (if in the same month)",
            ),
        ],
    );
}

#[test]
fn years_keep_their_end() {
    assert_described(
        Dialect::Retime,
        &[
            ("2030-9998/1/1 0", "At 00:00 on January 1 from 2030 to 9998"),
            ("2030-*/1/1 0", "At 00:00 on January 1 in 2030 and later"),
        ],
    );
    assert_described(
        Dialect::Quartz,
        &[
            ("0 0 0 1 6 ? 2030", "At 00:00 on June 1, 2030"),
            ("0 0 0 ? 6 MON 2030", "At 00:00 on Monday in June 2030"),
        ],
    );
}

#[test]
fn a_random_interval_names_a_shared_unit_once() {
    for (text, range) in [
        ("@every 1h-2h", "1 to 2 hours"),
        ("@every 30m-1h", "30 minutes to 1 hour"),
    ] {
        let description = parse(text).describe();
        assert!(
            description.starts_with(&format!("Every {range}, at random")),
            "{description}"
        );
    }
}

#[test]
fn months_years_and_easter_narrow_the_other_days() {
    let cases = [
        ("years(..2020)", "At 00:00 every day in 2020 and earlier"),
        (
            "years(2010, 2030..)",
            "At 00:00 every day in 2010 or in 2030 and later",
        ),
        (
            "dom(1) years(2030..2040, !2035)",
            "At 00:00 on the 1st of the month from 2030 to 2040, except in 2035",
        ),
        (
            "dates(12/20..1/5) years(2030)",
            "At 00:00 every day from December 20 to January 5 when it falls in 2030",
        ),
        (
            "easter(0) months(mar)",
            "At 00:00 on Easter Sunday in March",
        ),
        ("easter(!0)", "At 00:00 every day except Easter Sunday"),
        (
            "easter(-2..1, !0)",
            "At 00:00 every day from Good Friday to Easter Monday, except Easter Sunday",
        ),
    ];
    assert_described(Dialect::Schyntax, &cases);
}

#[test]
fn lists_of_times_say_their_ends_and_their_day() {
    let cases = [
        (
            "times(17:45:30, 9:30) days(mon)",
            "At 09:30 and 17:45:30 on Monday",
        ),
        ("times(*%6h)", "At 00:00, 06:00, 12:00 and 18:00 every day"),
        (
            "times(9:00..10:00%90s)",
            "Every 90 seconds from 09:00 to 10:00, every day",
        ),
        (
            "times(18:00..<24:00)",
            "Every second from 18:00 until midnight, every day",
        ),
        (
            "times(9:00..<12:00, 13:00..<17:00) days(mon..fri)",
            "Every second from 09:00 until 12:00 and from 13:00 until 17:00, Monday to Friday",
        ),
        (
            "times(!22:00..<6:00) days(mon)",
            "Every second (except from 22:00 until 06:00) on Monday",
        ),
        (
            "times(22:00..6:00%1h) days(mon..fri)",
            "On Monday to Friday, every hour from 22:00 to 06:00 the next day",
        ),
    ];
    assert_described(Dialect::Schyntax, &cases);
}
