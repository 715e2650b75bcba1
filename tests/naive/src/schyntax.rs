//! Schyntax.

use chrono::{Datelike, Days, NaiveDate, Weekday};
use proptest::collection::vec;
use proptest::option::weighted;
use proptest::prelude::*;

use super::group::{Group, implied_zero};
use super::meaning::Meaning;
use super::{Naive, Term, counted, month_length, texts, times};

/// What follows an argument's first value.
#[derive(Clone, Copy, Debug)]
struct Tail {
    is_range: bool,
    half_open: bool,
    step: Option<u32>,
}

impl Tail {
    fn text(self, from: impl std::fmt::Display, to: impl std::fmt::Display) -> String {
        let range = if self.is_range {
            format!("..{}{to}", if self.half_open { "<" } else { "" })
        } else {
            String::new()
        };
        format!(
            "{from}{range}{}",
            self.step.map(|step| format!("%{step}")).unwrap_or_default()
        )
    }

    /// A half-open range with equal ends is an error, so that one is closed.
    fn between(self, are_equal: bool) -> Self {
        Self {
            half_open: self.half_open && self.is_range && !are_equal,
            ..self
        }
    }

    /// The range's end, where `open` is that of a step with no range.
    fn end<T>(self, from: T, to: T, open: T) -> T {
        if self.is_range {
            to
        } else if self.step.is_some() {
            open
        } else {
            from
        }
    }

    fn in_step(self, distance: i64) -> bool {
        distance % i64::from(self.step.unwrap_or(1)) == 0
    }
}

fn tails() -> impl Strategy<Value = Tail> {
    (
        any::<bool>(),
        prop::bool::weighted(0.3),
        weighted(0.3, 1..17_u32),
    )
        .prop_map(|(is_range, half_open, step)| Tail {
            is_range,
            half_open,
            step,
        })
}

fn cyclic(range @ (first, last): (u32, u32)) -> impl Strategy<Value = Term<u32>> {
    (
        prop_oneof![first..=last, first..=first + 3],
        first..=last,
        tails(),
    )
        .prop_map(move |(from, to, tail)| {
            let tail = tail.between(from == to);
            let end = tail.end(from, to, last);
            let term = counted(
                tail.text(from, to),
                range,
                from,
                end,
                tail.step.unwrap_or(1),
            );
            Term::new(term.text.clone(), move |value| {
                term.holds(value) && !(tail.half_open && value == end)
            })
        })
}

/// Days of the month or year. `place` gives a date's number and its cycle's length.
fn numbered(
    longest: i64,
    place: fn(NaiveDate) -> (i64, i64),
) -> impl Strategy<Value = Term<NaiveDate>> {
    let day = move || {
        prop_oneof![
            3 => 1..=longest,
            1 => longest - 3..=longest,
            2 => -longest..0,
            1 => -3..0_i64,
        ]
    };
    (day(), day(), tails()).prop_map(move |(from, to, tail)| {
        let tail = tail.between(from == to);
        let end = tail.end(from, to, -1);
        Term::new(tail.text(from, to), move |date: NaiveDate| {
            let (number, length) = place(date);
            let previous = place(date - Days::new(number as u64)).1;
            let resolve = |day: i64, length: i64| if day < 0 { length + 1 + day } else { day };
            let wraps = |length| match (from > 0, end > 0) {
                (true, false) => false,
                (false, true) => resolve(from, length) > end,
                _ => from > end,
            };
            let last = resolve(end, length) - i64::from(tail.half_open);
            // The stretches that begin in the cycle before and in this one, in this one's numbers.
            let earlier = wraps(previous).then(|| (resolve(from, previous) - previous, last));
            let own = (
                resolve(from, length),
                if wraps(length) { length } else { last },
            );
            earlier.into_iter().chain([own]).any(|(start, last)| {
                (number >= start || start != own.0)
                    && number <= last
                    && tail.in_step(number - start)
            })
        })
    })
}

fn yearly_dates() -> impl Strategy<Value = Term<NaiveDate>> {
    let date = || {
        prop_oneof![4 => 1..=366_u32, 1 => 59..62_u32].prop_map(|day| {
            NaiveDate::from_yo_opt(2000, day)
                .map(|date| (date.month(), date.day()))
                .unwrap()
        })
    };
    (date(), date(), tails()).prop_map(|(from, to, tail)| {
        let tail = tail.between(from == to);
        let end = tail.end(from, to, (12, 31));
        Term::new(
            tail.text(
                format!("{}/{}", from.0, from.1),
                format!("{}/{}", to.0, to.1),
            ),
            move |date: NaiveDate| {
                let key = (date.month(), date.day());
                let (has_begun, goes_on) =
                    (key >= from, key < end || (key == end && !tail.half_open));
                let year = date.year() - i32::from(!has_begun);
                let start = NaiveDate::from_ymd_opt(year, from.0, from.1)
                    .or(NaiveDate::from_ymd_opt(year, 3, 1))
                    .unwrap();
                (if from > end {
                    has_begun || goes_on
                } else {
                    has_begun && goes_on
                }) && tail.in_step((date - start).num_days())
            },
        )
    })
}

fn full_dates(near: NaiveDate) -> impl Strategy<Value = Term<NaiveDate>> {
    let base = NaiveDate::from_ymd_opt(near.year().clamp(1902, 2190) - 2, 1, 1).unwrap();
    (0..1400_u64, 0..1500_u64, tails()).prop_map(move |(offset, length, tail)| {
        let from = base + Days::new(offset);
        let to = base + Days::new(offset + length);
        let tail = tail.between(length == 0);
        let end = tail.end(from, to, NaiveDate::MAX) - Days::new(tail.half_open.into());
        let text = |date: NaiveDate| format!("{}/{}/{}", date.year(), date.month(), date.day());
        Term::new(tail.text(text(from), text(to)), move |date| {
            (from..=end).contains(&date) && tail.in_step((date - from).num_days())
        })
    })
}

fn months() -> impl Strategy<Value = Term<NaiveDate>> {
    let name = |month: u32| &chrono::Month::try_from(month as u8).unwrap().name()[..3];
    let named = (1..=12_u32, 1..=12_u32).prop_map(move |(from, to)| {
        counted(
            format!("{}..{}", name(from), name(to)),
            (1, 12),
            from,
            to,
            1,
        )
    });
    prop_oneof![cyclic((1, 12)), named].prop_map(|term| term.of(|date: NaiveDate| date.month()))
}

/// Numbers that do not wrap, written with at least so many `digits`.
fn ascending(from: i64, to: i64, tail: Tail, digits: usize) -> Term<i64> {
    let tail = tail.between(from == to);
    let end = tail.end(from, to, i64::MAX) - i64::from(tail.half_open);
    let text = tail.text(format!("{from:0digits$}"), format!("{to:0digits$}"));
    Term::new(text, move |value| {
        (from..=end).contains(&value) && tail.in_step(value - from)
    })
}

fn years(near: NaiveDate) -> impl Strategy<Value = Term<NaiveDate>> {
    let year = i64::from(near.year());
    (year - 4..year + 3, 0..8_i64, tails(), 0..5).prop_map(|(from, length, tail, form)| {
        let from = from.clamp(1, 9999);
        let term = match form {
            0 => Term::new(format!("{from:04}.."), move |year| year >= from),
            1 => Term::new(format!("..{from:04}"), move |year| year <= from),
            _ => ascending(from, (from + length).min(9999), tail, 4),
        };
        term.of(|date: NaiveDate| date.year().into())
    })
}

/// By the epact, as in Knuth's *Fundamental Algorithms*.
fn easter_sunday(year: i32) -> NaiveDate {
    let golden_number = year.rem_euclid(19) + 1;
    let century = year.div_euclid(100) + 1;
    let dropped_leap_days = 3 * century / 4 - 12;
    let moon_correction = (8 * century + 5) / 25 - 5;
    let mut epact = (11 * golden_number + 20 + moon_correction - dropped_leap_days).rem_euclid(30);
    if epact == 24 || (epact == 25 && golden_number > 11) {
        epact += 1;
    }
    let march_21 = NaiveDate::from_ymd_opt(year, 3, 21).unwrap();
    let full_moon = march_21 + Days::new((23 - epact).rem_euclid(30) as u64);
    let mut later = full_moon.iter_days().skip(1);
    later.find(|day| day.weekday() == Weekday::Sun).unwrap()
}

fn easter_days() -> impl Strategy<Value = Term<NaiveDate>> {
    let first = prop_oneof![-3..3_i64, -60..60_i64, -366..=366_i64];
    (first, 0..50_i64, tails()).prop_map(|(from, length, tail)| {
        // A step needs an end.
        let is_range = tail.is_range || tail.step.is_some();
        let days = ascending(from, (from + length).min(366), Tail { is_range, ..tail }, 1);
        Term::new(days.text.clone(), move |date: NaiveDate| {
            (date.year() - 1..=date.year() + 1)
                .any(|year| days.holds((date - easter_sunday(year)).num_days()))
        })
    })
}

fn expression<T: Copy + 'static>(
    name: &'static str,
    chance: f64,
    item: impl Strategy<Value = Term<T>>,
) -> impl Strategy<Value = Option<Term<T>>> {
    let expression = vec((item, prop::bool::weighted(0.25)), 1..4).prop_map(move |items| {
        let signed: Vec<_> = items
            .iter()
            .map(|(term, excluded)| term.clone().wrapped(if *excluded { "!" } else { "" }, ""))
            .collect();
        Term::new(format!("{name}({})", texts(&signed, ", ")), move |value| {
            let side = |wanted: bool| {
                items
                    .iter()
                    .filter(move |item| item.1 == wanted)
                    .map(|item| item.0.holds(value))
            };
            (side(false).next().is_none() || side(false).any(|holds| holds))
                && !side(true).any(|holds| holds)
        })
    });
    weighted(chance, expression)
}

/// The day fields of a group. A lower `chance`, from 0 to 1, gives fewer, and so more days.
fn days(near: NaiveDate, chance: f64) -> impl Strategy<Value = Term<NaiveDate>> {
    let weekdays = cyclic((1, 7))
        .prop_map(|term| term.of(|date: NaiveDate| date.weekday().number_from_sunday()));
    let month_days = numbered(31, |date| (date.day().into(), month_length(date).into()));
    let year_days = numbered(366, |date| {
        (date.ordinal().into(), 365 + i64::from(date.leap_year()))
    });
    let dates = prop_oneof![yearly_dates(), full_dates(near)];
    let fields = [
        expression("dom", 0.3 * chance, month_days).boxed(),
        expression("doy", 0.2 * chance, year_days).boxed(),
        expression("dates", 0.4 * chance, dates).boxed(),
        expression("months", 0.15 * chance, months()).boxed(),
        expression("years", 0.1 * chance, years(near)).boxed(),
        expression("easter", 0.05, easter_days()).boxed(),
    ];
    (expression("days", 0.3, weekdays), fields).prop_map(|(weekdays, fields)| {
        let first = weekdays.unwrap_or(Term::always("days(*)"));
        Term::all(
            [first]
                .into_iter()
                .chain(fields.into_iter().flatten())
                .collect(),
            " ",
        )
    })
}

fn with_fields(fields: [Option<Term<u32>>; 3], day: Term<NaiveDate>) -> Naive {
    let written: Vec<_> = fields.iter().flatten().cloned().collect();
    let text = format!("{} {day:?}", texts(&written, " "));
    let time: [_; 3] = std::array::from_fn(|index| match &fields[index] {
        Some(term) => term.clone(),
        None if fields[index..].iter().any(Option::is_some) => Term::always("*"),
        None => implied_zero(),
    });
    let repeats = time
        .iter()
        .any(|field| field.text.contains(['*', '.', '%', '!']));
    let group = Group {
        day,
        time,
        whole: None,
        repeats,
    };
    Naive::new(text, "schyntax", group.meaning())
}

/// One group with no braces. `chance` is that of [`days`].
pub(crate) fn group(near: NaiveDate, chance: f64) -> impl Strategy<Value = Naive> {
    let fields = (
        expression("hours", 0.7, cyclic((0, 23))),
        expression("min", 0.4, cyclic((0, 59))),
        expression("sec", 0.15, cyclic((0, 59))),
    );
    let by_fields =
        (fields, days(near, chance)).prop_map(|(fields, day)| with_fields(fields.into(), day));
    let by_times = (times::lists(), days(near, chance)).prop_map(|(times, day)| {
        Naive::new(
            format!("{} {day:?}", times.text()),
            "schyntax",
            times.on_days(day),
        )
    });
    prop_oneof![3 => by_fields, 2 => by_times]
}

/// One group with no time. `chance` is that of [`days`].
pub(crate) fn whole_days(near: NaiveDate, chance: f64) -> impl Strategy<Value = Naive> {
    days(near, chance).prop_map(|day| with_fields([None, None, None], day))
}

/// One to six groups, with any full dates around `near`.
pub fn schedules(near: NaiveDate) -> impl Strategy<Value = Naive> {
    prop_oneof![vec(group(near, 1.0), 1), vec(group(near, 1.0), 2..7)].prop_map(|groups| {
        let texts: Vec<_> = groups
            .iter()
            .map(|group| format!("{{{}}}", group.text))
            .collect();
        let meanings = groups.into_iter().map(|group| group.meaning);
        Naive::new(
            texts.join(" "),
            "schyntax",
            meanings.reduce(Meaning::or).unwrap(),
        )
    })
}
