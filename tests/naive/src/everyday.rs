//! Short schedules of the kind that people combine. Wholly random ones seldom meet.

use chrono::{Datelike, NaiveDate, TimeDelta, Weekday};
use proptest::prelude::*;
use proptest::sample::select;

use super::group::{Group, implied_zero};
use super::{Naive, Term};

fn value(wanted: u32) -> Term<u32> {
    Term::new(wanted.to_string(), move |value| value == wanted)
}

fn schedule(
    text: String,
    dialect: &'static str,
    day: Term<NaiveDate>,
    time: [Term<u32>; 3],
) -> Naive {
    let repeats = time.iter().any(|field| field.text.contains('*'));
    let group = Group {
        day,
        time,
        whole: None,
        repeats,
    };
    Naive::new(text, dialect, group.meaning())
}

fn is_working_day(date: NaiveDate) -> bool {
    !matches!(date.weekday(), Weekday::Sat | Weekday::Sun)
}

fn aliases() -> impl Strategy<Value = Naive> {
    select(&["@hourly", "@daily", "@weekly", "@monthly", "@yearly"][..]).prop_map(|alias| {
        let day = Term::new("", move |date: NaiveDate| match alias {
            "@weekly" => date.weekday() == Weekday::Sun,
            "@monthly" => date.day() == 1,
            "@yearly" => date.ordinal() == 1,
            _ => true,
        });
        let hour = if alias == "@hourly" {
            Term::always("*")
        } else {
            value(0)
        };
        schedule(alias.into(), "cron", day, [hour, value(0), implied_zero()])
    })
}

/// The same few times in each dialect, whose covers differ.
pub fn times() -> impl Strategy<Value = Naive> {
    let hours = prop_oneof![
        4 => select(&[0, 1, 2, 3, 9, 23][..]).prop_map(value),
        1 => Just(Term::always("*")),
    ];
    let minutes = select(&[0, 0, 15, 30][..]).prop_map(value);
    let lines = (0..7, hours, minutes, any::<bool>()).prop_map(|(form, hour, minute, is_daily)| {
        let day = Term::new("", move |date| is_daily || is_working_day(date));
        let [cron, quartz, retime, schyntax] = if is_daily {
            ["*", "*", "Su-Sa", "*"]
        } else {
            ["MON-FRI", "2-6", "M-F", "mon..fri"]
        };
        let (text, dialect, written_fields) = match form {
            0 => (format!("{minute:?} {hour:?} * * {cron}"), "cron", 2),
            1 => (format!("0 {minute:?} {hour:?} * * {cron}"), "spring", 3),
            2 => (format!("0 {minute:?} {hour:?} ? * {quartz}"), "quartz", 3),
            3 => (
                format!("cron({minute:?} {hour:?} ? * {quartz} *)"),
                "aws",
                2,
            ),
            4 if hour.text != "*" => (format!("{retime} {hour:?}"), "retime", 1),
            4 | 5 => (format!("{retime} {hour:?}:{minute:?}"), "retime", 2),
            _ => (format!("hours({hour:?}) days({schyntax})"), "schyntax", 1),
        };
        let mut time = [hour, minute, value(0)];
        time[written_fields..].fill(implied_zero());
        schedule(text, dialect, day, time)
    });
    prop_oneof![6 => lines, 1 => aliases()]
}

/// Working days, and days close to `near`: each month, each year or once.
pub(crate) fn days(near: NaiveDate) -> impl Strategy<Value = Naive> {
    (0..7, -4..5_i64).prop_map(move |(form, distance)| {
        let day = near + TimeDelta::days(distance);
        let (year, month, number) = (day.year(), day.month(), day.day());
        let term = match form {
            0 => Term::new(format!("dom({number})"), move |date: NaiveDate| {
                date.day() == number
            }),
            1 => Term::new(
                format!("dates({month}/{number})"),
                move |date: NaiveDate| (date.month(), date.day()) == (month, number),
            ),
            2 if (1900..=2200).contains(&year) => {
                Term::new(format!("dates({year}/{month}/{number})"), move |date| {
                    date == day
                })
            }
            3 => Term::new(
                format!("days({})", day.weekday()),
                move |date: NaiveDate| date.weekday() == day.weekday(),
            ),
            // Whether a hop is over 366 days depends on where the day starts.
            4 if distance == 0 => Term::new("dates(2/29)", |date: NaiveDate| {
                (date.month(), date.day()) == (2, 29)
            }),
            _ => Term::new("days(mon..fri)", is_working_day),
        };
        Naive::new(
            term.text.clone(),
            "schyntax",
            Group::whole_days(term).meaning(),
        )
    })
}
