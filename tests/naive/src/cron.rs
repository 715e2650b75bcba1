//! Cron and Quartz.

use chrono::{Datelike, NaiveDate, Weekday};
use proptest::collection::vec;
use proptest::prelude::*;

use super::group::{Group, implied_zero};
use super::{Naive, Term, counted, in_month, month_length};

fn item(range @ (first, last): (u32, u32)) -> impl Strategy<Value = Term<u32>> {
    (
        0..8,
        first..=last,
        first..=last,
        prop_oneof![1..=last, Just(5), Just(2), Just(15)],
    )
        .prop_map(move |(form, from, to, step)| match form {
            0 => counted(format!("*/{step}"), range, first, last, step),
            1 => counted(format!("{from}/{step}"), range, from, last, step),
            2 | 3 => counted(format!("{from}-{to}"), range, from, to, 1),
            4 => counted(format!("{from}-{to}/{step}"), range, from, to, step),
            _ => counted(from.to_string(), range, from, from, 1),
        })
}

fn list<T: Copy + 'static>(
    item: impl Strategy<Value = Term<T>>,
    wildcards: u32,
) -> impl Strategy<Value = Term<T>> {
    let items = (vec(item, 1..4), any::<bool>()).prop_map(|(items, is_single)| {
        Term::any(items[..if is_single { 1 } else { items.len() }].into(), ",")
    });
    prop_oneof![wildcards => Just(Term::always("*")), 4 => items]
}

fn nearest_weekday(date: NaiveDate, day: i32) -> bool {
    let weekdays = in_month(date, |day| {
        !matches!(day.weekday(), Weekday::Sat | Weekday::Sun)
    });
    (1..=month_length(date) as i32).contains(&day)
        && weekdays
            .into_iter()
            .min_by_key(|near| (near.day() as i32 - day).abs())
            == Some(date)
}

fn month_days() -> impl Strategy<Value = Term<NaiveDate>> {
    let from_end = |date: NaiveDate, before: i32| month_length(date) as i32 - before;
    let numbered = item((1, 31)).prop_map(|term| term.of(|date: NaiveDate| date.day()));
    let before_last = prop_oneof![0..3, 0..31].prop_map(move |before| {
        Term::new(format!("L-{before}"), move |date: NaiveDate| {
            date.day() as i32 == from_end(date, before)
        })
    });
    let weekday_before_last = (0..31).prop_map(move |before| {
        Term::new(format!("L-{before}W"), move |date| {
            nearest_weekday(date, from_end(date, before))
        })
    });
    let weekday = prop_oneof![1..3, 1..32]
        .prop_map(|day| Term::new(format!("{day}W"), move |date| nearest_weekday(date, day)));
    let listed = prop_oneof![4 => numbered, 1 => before_last, 1 => weekday_before_last];
    prop_oneof![8 => list(listed, 4), 1 => weekday]
}

/// `sunday` is its number.
fn weekdays(sunday: u32) -> impl Strategy<Value = Term<NaiveDate>> {
    let number = move |date: NaiveDate| date.weekday().num_days_from_sunday() + sunday;
    let positioned = (sunday..sunday + 7, 0..6_usize).prop_map(move |(day, position)| {
        Term::new(
            if position == 0 {
                format!("{day}L")
            } else {
                format!("{day}#{position}")
            },
            move |date| {
                let all = in_month(date, |date| number(date) == day);
                all.get(position.checked_sub(1).unwrap_or(all.len() - 1)) == Some(&date)
            },
        )
    });
    let numbered = item((sunday, sunday + 6)).prop_map(move |term| term.of(number));
    list(prop_oneof![3 => numbered, 1 => positioned], 4)
}

/// Five or six fields; or for Quartz seven, with years around `near`.
pub fn schedules(quartz: bool, near: NaiveDate) -> impl Strategy<Value = Naive> {
    let zero = || counted("0".into(), (0, 59), 0, 0, 1);
    let seconds = prop_oneof![
        1 => Just(zero()),
        2 => Just(if quartz { zero() } else { implied_zero() }),
        1 => list(item((0, 59)), 1),
    ];
    // Clocks change in the small hours.
    let hours = prop_oneof![
        list(item((0, 23)), 2),
        (0..4_u32).prop_map(|hour| counted(hour.to_string(), (0, 23), hour, hour, 1))
    ];
    let year = (near.year() as u32).clamp(1975, 9990);
    let years = prop_oneof![
        Just(Term::always("*")),
        (year - 5..year + 2, 0..8_u32, 1..4_u32).prop_map(|(from, length, step)| {
            counted(
                format!("{from}-{}/{step}", from + length),
                (1970, 9999),
                from,
                from + length,
                step,
            )
        })
    ];
    (
        seconds,
        list(item((0, 59)), 1),
        hours,
        month_days(),
        list(item((1, 12)), 6),
        weekdays(quartz.into()),
        years,
    )
        .prop_map(move |(second, minute, hour, day, month, weekday, year)| {
            let year = if quartz { year } else { Term::always("") };
            let text =
                format!("{second:?} {minute:?} {hour:?} {day:?} {month:?} {weekday:?} {year:?}");
            let is_either = !quartz && day.text != "*" && weekday.text != "*";
            let day = if is_either { Term::any } else { Term::all }(vec![day, weekday], "");
            let day = Term::all(
                vec![
                    month.of(|date: NaiveDate| date.month()),
                    year.of(|date: NaiveDate| date.year() as u32),
                    day,
                ],
                "",
            );
            let time = [hour, minute, second];
            let repeats = time
                .iter()
                .any(|field| field.text.contains(['*', '-', '/']));
            let group = Group {
                day,
                time,
                whole: None,
                repeats,
            };
            Naive::new(
                text,
                if quartz { "quartz" } else { "cron" },
                group.meaning(),
            )
        })
}
