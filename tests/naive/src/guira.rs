//! Guira.

use std::cell::RefCell;
use std::collections::HashMap;

use chrono::{Datelike, Days, NaiveDate, Weekday};
use proptest::collection::vec;
use proptest::option::weighted;
use proptest::prelude::*;

use super::group::Group;
use super::{Naive, Term};

const UNITS: [&str; 4] = ["day", "week", "month", "year"];

#[derive(Clone, Debug)]
enum Formula {
    N,
    Number(i64),
    Sum(Vec<Formula>),
    Mod(Box<Formula>, Box<Formula>),
}

impl Formula {
    fn value(&self, n: i64) -> Option<i64> {
        match self {
            Self::N => Some(n),
            Self::Number(number) => Some(*number),
            Self::Sum(terms) => terms.iter().map(|term| term.value(n)).sum(),
            Self::Mod(a, b) => a.value(n)?.checked_rem_euclid(b.value(n)?),
        }
    }

    fn text(&self) -> String {
        match self {
            Self::N => "n".into(),
            Self::Number(number) => number.to_string(),
            Self::Sum(terms) => {
                format!(
                    "(sum {})",
                    terms.iter().map(Self::text).collect::<Vec<_>>().join(" ")
                )
            }
            Self::Mod(a, b) => format!("(mod {} {})", a.text(), b.text()),
        }
    }
}

fn comparison() -> impl Strategy<Value = Term<i64>> {
    let leaf = || {
        prop_oneof![
            2 => Just(Formula::N),
            2 => (0..6_i64).prop_map(Formula::Number),
            1 => (-40..400_i64).prop_map(Formula::Number),
        ]
    };
    let modulo = |a, b| Formula::Mod(Box::new(a), Box::new(b));
    let divisor = prop_oneof![
        8 => (1..15_i64).prop_map(Formula::Number),
        1 => (-9..0_i64).prop_map(Formula::Number),
        1 => (2..6_i64).prop_map(move |by| modulo(Formula::N, Formula::Number(by))),
    ];
    let falling = (0..90_i64, -9..3_i64).prop_map(move |(a, b)| {
        modulo(
            Formula::Number(a),
            Formula::Sum(vec![Formula::N, Formula::Number(b)]),
        )
    });
    let formula = leaf().prop_recursive(3, 8, 3, move |inner| {
        prop_oneof![
            vec(inner.clone(), 1..4).prop_map(Formula::Sum),
            (inner, divisor.clone()).prop_map(move |(a, b)| modulo(a, b))
        ]
    });
    (prop_oneof![8 => formula, 1 => falling], leaf(), 0..4).prop_map(|(a, b, form)| {
        let (a, b) = if form == 3 { (b, a) } else { (a, b) };
        let text = format!(
            "({} {} {})",
            if form < 2 { "eq" } else { "gt" },
            a.text(),
            b.text()
        );
        Term::new(text, move |n| {
            a.value(n)
                .zip(b.value(n))
                .is_some_and(|(a, b)| if form < 2 { a == b } else { a > b })
        })
    })
}

/// A date, and the day from which its selector counts.
type Place = (NaiveDate, NaiveDate);

/// A day of the `n`-th unit from `origin`.
fn nth_unit(unit: usize, origin: NaiveDate, n: i64) -> NaiveDate {
    let thursday = origin
        .iter_days()
        .find(|day| day.weekday() == Weekday::Thu)
        .unwrap();
    match unit {
        0 => origin + Days::new(n as u64 - 1),
        1 => thursday + Days::new(7 * (n as u64 - 1)),
        _ => origin + chrono::Months::new((n as u32 - 1) * if unit == 2 { 1 } else { 12 }),
    }
}

fn number(unit: usize, (date, origin): Place) -> i64 {
    let months = |date: NaiveDate| i64::from(date.year()) * 12 + i64::from(date.month());
    match unit {
        0 => (date - origin).num_days() + 1,
        1 => ((date - nth_unit(1, origin, 1)).num_days() + 3).div_euclid(7) + 1,
        2 => months(date) - months(origin) + 1,
        _ => i64::from(date.year() - origin.year()) + 1,
    }
}

fn nth(unit: usize, test: Term<i64>, among: Option<Term<Place>>) -> Term<Place> {
    let among = among.unwrap_or(Term::always(""));
    // For each origin, how many of its first so many units count.
    let counts = RefCell::new(HashMap::new());
    Term::new(
        format!("(nth {test:?} {among:?})"),
        move |place @ (_, origin): Place| {
            let mut counts = counts.borrow_mut();
            let n = number(unit, place).max(0) as usize;
            let counts = counts.entry(origin).or_insert_with(|| vec![0]);
            while counts.len() <= n {
                counts.push(
                    counts[counts.len() - 1]
                        + i64::from(
                            among.holds((nth_unit(unit, origin, counts.len() as i64), origin)),
                        ),
                );
            }
            among.holds(place) && test.holds(counts[n])
        },
    )
}

fn condition(unit: usize, year: i32) -> BoxedStrategy<Term<Place>> {
    let plain_nth = comparison().prop_map(move |test| nth(unit, test, None));
    let named = (0..84_usize).prop_map(move |index| match unit {
        0 => Term::new(
            ["mon", "tue", "wed", "thu", "fri", "sat", "sun"][index % 7],
            move |(date, _): Place| date.weekday() as usize == index % 7,
        ),
        2 => Term::new(
            &chrono::Month::try_from(index as u8 % 12 + 1)
                .unwrap()
                .name()[..3],
            move |(date, _): Place| date.month0() as usize == index % 12,
        ),
        _ if index % 2 == 0 => Term::new("leap", |(date, _): Place| date.leap_year()),
        _ => {
            let year = (year + index as i32 % 7 - 2).clamp(1, 9999);
            Term::new(year.to_string(), move |(date, _): Place| {
                date.year() == year
            })
        }
    });
    let leaf = if unit == 1 {
        plain_nth.boxed()
    } else {
        prop_oneof![plain_nth, named].boxed()
    };
    let compound = leaf.prop_recursive(2, 5, 3, move |inner| {
        prop_oneof![
            vec(inner.clone(), 1..4).prop_map(|terms| Term::any(terms, " ").wrapped("(or ", ")")),
            vec(inner.clone(), 1..3).prop_map(|terms| Term::all(terms, " ").wrapped("(and ", ")")),
            inner
                .clone()
                .prop_map(|term| term.not().wrapped("(not ", ")")),
            (comparison(), inner).prop_map(move |(test, among)| nth(unit, test, Some(among))),
        ]
    });
    compound.boxed()
}

/// A selector, and whether its own condition has an `nth`.
fn selector(unit: usize, year: i32) -> BoxedStrategy<(Term<Place>, bool)> {
    let inner = if unit == 0 {
        Just(Vec::new()).boxed()
    } else {
        vec(
            (0..unit).prop_flat_map(move |inner| selector(inner, year)),
            0..3,
        )
        .boxed()
    };
    let selector =
        (weighted(0.8, condition(unit, year)), inner).prop_map(move |(condition, inner)| {
            let condition = condition.unwrap_or(Term::always(""));
            let inner = if inner.is_empty() {
                Term::always("")
            } else {
                Term::any(inner.into_iter().map(|(term, _)| term).collect(), " ")
            };
            let first_day = move |date: NaiveDate| {
                date - Days::new(
                    [0, date.weekday() as u32, date.day0(), date.ordinal0()][unit].into(),
                )
            };
            let counts = condition.text.contains("nth");
            let whole = Term::all(
                vec![
                    condition,
                    inner.of(move |(date, _): Place| (date, first_day(date))),
                ],
                " ",
            );
            (whole.wrapped(&format!("({} ", UNITS[unit]), ")"), counts)
        });
    selector.boxed()
}

/// Queries that start up to three years before `near`.
pub fn schedules(near: NaiveDate) -> impl Strategy<Value = Naive> {
    let earliest = NaiveDate::from_ymd_opt(1, 1, 3).unwrap();
    (
        (0..4_usize).prop_flat_map(move |unit| selector(unit, near.year())),
        prop_oneof![0..10_u64, 0..1100_u64],
    )
        .prop_map(move |((query, is_relative), age)| {
            let start = (near - Days::new(age)).max(earliest);
            let text = query.text.clone();
            let day = Term::new("", move |date| {
                (!is_relative || date >= start) && query.holds((date, start))
            });
            Naive {
                start: Some(start),
                is_dated: is_relative || text.contains("(year"),
                ..Naive::new(text, "guira", Group::whole_days(day).meaning())
            }
        })
}
