//! The calendar events of systemd.

use chrono::{Datelike, NaiveDate};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::dst::Rule;
use super::group::{Group, implied_zero};
use super::meaning::Meaning;
use super::{Naive, Term, counted, month_length};

/// `a`, `a..b`, `a/n` or `a..b/n`. No range wraps, and an open step reaches a second value.
fn item(range @ (first, last): (u32, u32), likely: u32) -> impl Strategy<Value = Term<u32>> {
    let values = move || prop_oneof![Just(likely.clamp(first, last)), first..=last];
    let steps = prop_oneof![1..=last - first, 1..6_u32];
    (0..7, values(), values(), steps).prop_map(move |(form, one, other, step)| {
        let (from, to) = (one.min(other), one.max(other));
        match form {
            0 | 1 if from + step <= last => {
                counted(format!("{from}/{step}"), range, from, last, step)
            }
            2 if from < to => counted(format!("{from:02}..{to:02}"), range, from, to, 1),
            3 if from < to => counted(format!("{from}..{to}/{step}"), range, from, to, step),
            _ => counted(format!("{one:02}"), range, one, one, 1),
        }
    })
}

fn field(
    items: impl Strategy<Value = Term<u32>>,
    wildcards: u32,
) -> impl Strategy<Value = Term<u32>> {
    prop_oneof![
        wildcards => Just(Term::always("*")),
        3 => vec(items, 1..3).prop_map(|items| Term::any(items, ",")),
    ]
}

/// After a `~`, where the month's last day is 1 and an open step counts down.
fn item_from_end() -> impl Strategy<Value = Term<u32>> {
    let is_closed = |item: &Term<u32>| item.text.contains("..") || !item.text.contains('/');
    let counting_down = (2..=28_u32, 1..27_u32).prop_map(|(from, step)| {
        let step = 1 + step % (from - 1);
        Term::new(format!("{from}/{step}"), move |value: u32| {
            value <= from && (from - value).is_multiple_of(step)
        })
    });
    prop_oneof![
        item((1, 28), 1).prop_filter("an open step", is_closed),
        counting_down
    ]
}

fn dates(near: NaiveDate) -> impl Strategy<Value = Term<NaiveDate>> {
    let days = prop_oneof![
        3 => field(item((1, 31), near.day()), 4)
            .prop_map(|day| day.of(|date: NaiveDate| date.day()).wrapped("-", "")),
        1 => field(item_from_end(), 0).prop_map(|day| {
            day.of(|date: NaiveDate| month_length(date) + 1 - date.day()).wrapped("~", "")
        }),
    ];
    let years = field(item((1970, 2199), near.year() as u32), 9).prop_map(|year| {
        year.of(|date: NaiveDate| date.year() as u32)
            .wrapped("", "-")
    });
    let months = field(item((1, 12), near.month()), 6)
        .prop_map(|month| month.of(|date: NaiveDate| date.month()));
    (
        prop_oneof![3 => years, 1 => Just(Term::always(""))],
        months,
        days,
    )
        .prop_map(|(year, month, day)| Term::all(vec![year, month, day], ""))
}

fn weekdays() -> impl Strategy<Value = Term<NaiveDate>> {
    const NAMES: [&str; 7] = ["Mon", "tuesday", "WED", "Thursday", "Fri", "sat", "Sun"];
    let items = (0..7_usize, 0..7_usize, select(&["..", "-"][..])).prop_map(|(from, to, mark)| {
        let to = to.max(from);
        let text = if from == to {
            NAMES[from].into()
        } else {
            [NAMES[from], mark, NAMES[to]].concat()
        };
        Term::new(text, move |date: NaiveDate| {
            (from..=to).contains(&(date.weekday().num_days_from_monday() as usize))
        })
    });
    vec(items, 1..4).prop_map(|items| Term::any(items, ","))
}

fn times() -> impl Strategy<Value = [Term<u32>; 3]> {
    let seconds = prop_oneof![3 => Just(implied_zero()), 1 => field(item((0, 59), 0), 1)];
    // Clocks change in the small hours.
    (
        field(item((0, 23), 2), 2),
        field(item((0, 59), 30), 1),
        seconds,
    )
        .prop_map(Into::into)
}

/// It stands for `00:00`, and so covers a minute.
fn daily() -> (String, Meaning) {
    let zero = || Term::new("00", |value| value == 0);
    let group = Group {
        time: [zero(), zero(), implied_zero()],
        ..Group::whole_days(Term::always("*-*-*"))
    };
    ("daily".into(), group.meaning_under(Rule::SYSTEMD))
}

fn events(near: NaiveDate) -> impl Strategy<Value = (String, Meaning)> {
    use prop::option::weighted;
    let parts = (
        weighted(0.3, weekdays()),
        weighted(0.6, dates(near)),
        weighted(0.85, times()),
    );
    parts.prop_map(|(weekdays, date, time)| {
        let days: Vec<_> = weekdays.into_iter().chain(date).collect();
        if days.is_empty() && time.is_none() {
            return daily();
        }
        let mut group = Group::whole_days(Term::all(days, " "));
        let mut text = group.day.text.clone();
        if let Some(time) = time {
            let written = time.iter().map(|field| field.text.as_str());
            let fields: Vec<_> = written.filter(|text| !text.is_empty()).collect();
            text = format!("{text} {}", fields.join(":"));
            group.time = time;
        }
        (text, group.meaning_under(Rule::SYSTEMD))
    })
}

/// One event, or the lines of a timer.
pub fn schedules(near: NaiveDate) -> impl Strategy<Value = Naive> {
    let bare = events(near).prop_map(|(text, meaning)| Naive::new(text, "systemd", meaning));
    let timers = vec(events(near), 1..4).prop_map(|events| {
        let lines = events.iter().map(|(text, _)| format!("OnCalendar={text}"));
        let text = lines.collect::<Vec<_>>().join("\n");
        let meanings = events.into_iter().map(|(_, meaning)| meaning);
        Naive::new(text, "systemd", meanings.reduce(Meaning::or).unwrap())
    });
    prop_oneof![bare, timers]
}
