//! Schyntax's `times`.

use chrono::NaiveDate;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::dst::Rule;
use super::meaning::{Meaning, Occurrences};
use super::seconds::Seconds;
use super::{DAY, Term};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Form {
    Value,
    Steps,
    Range,
}

#[derive(Clone, Debug)]
struct Item {
    /// Holds for seconds from the midnight that begins the group's day, up to two days of them.
    term: Term<i64>,
    form: Form,
    covers_minutes: bool,
    is_excluded: bool,
}

impl Item {
    fn holds_on_either_day(&self, second: i64) -> bool {
        self.term.holds(second) || self.term.holds(second + DAY)
    }

    fn cover(&self, seconds: &Seconds) -> Seconds {
        if self.covers_minutes {
            seconds.iter().flat_map(|first| first..first + 60).collect()
        } else {
            seconds.clone()
        }
    }
}

/// Often round, so that two schedules meet, and often when clocks change.
fn time_of_day(has_seconds: bool) -> impl Strategy<Value = i64> {
    (
        prop_oneof![0..24_i64, 0..4_i64, 22..24_i64],
        prop_oneof![3 => select(&[0, 0, 15, 30, 59][..]), 1 => 0..60_i64],
        prop_oneof![select(&[0, 1, 30, 59][..]), 0..60_i64],
    )
        .prop_map(move |(hour, minute, second)| {
            hour * 3600 + minute * 60 + if has_seconds { second } else { 0 }
        })
}

fn item(has_seconds: bool) -> impl Strategy<Value = Item> {
    let steps = prop_oneof![
        3 => select(&[1, 7, 15, 30, 45, 90][..]).prop_map(|count| (count, "m", 60)),
        1 => (1..6_i64).prop_map(|count| (count, "h", 3600)),
        1 => select(&[20, 45, 90, 120, 601][..]).prop_map(|count| (count, "s", 1)),
    ];
    (
        select(&[Form::Value, Form::Steps, Form::Range][..]),
        time_of_day(has_seconds),
        prop_oneof![8 => time_of_day(has_seconds), 1 => Just(DAY)],
        steps,
        any::<bool>(),
        prop::bool::weighted(0.2),
    )
        .prop_map(
            move |(form, from, to, (count, unit, length), is_half_open, is_excluded)| {
                let text = |time: i64| {
                    let minute = format!("{}:{:02}", time / 3600, time / 60 % 60);
                    if has_seconds {
                        format!("{minute}:{:02}", time % 60)
                    } else {
                        minute
                    }
                };
                let form = if from == to { Form::Value } else { form };
                let end = if to < from { to + DAY } else { to };
                let step = count * length;
                let (first, last) = (text(from), text(to));
                let term = match form {
                    Form::Value => Term::new(first, move |second| second == from),
                    Form::Range => Term::new(format!("{first}..<{last}"), move |second| {
                        (from..end).contains(&second)
                    }),
                    Form::Steps if to == DAY && !is_half_open => {
                        Term::new(format!("{first}%{count}{unit}"), move |second| {
                            (from..DAY).contains(&second) && (second - from) % step == 0
                        })
                    }
                    Form::Steps => {
                        let dots = if is_half_open { "..<" } else { ".." };
                        Term::new(
                            format!("{first}{dots}{last}%{count}{unit}"),
                            move |second| {
                                (from..=end - i64::from(is_half_open)).contains(&second)
                                    && (second - from) % step == 0
                            },
                        )
                    }
                };
                let is_on_minutes = form == Form::Value || (form == Form::Steps && step % 60 == 0);
                Item {
                    term: term.wrapped(if is_excluded { "!" } else { "" }, ""),
                    form,
                    covers_minutes: is_on_minutes && !has_seconds,
                    is_excluded,
                }
            },
        )
}

/// The arguments of `times`.
#[derive(Clone, Debug)]
pub(crate) struct TimeList(Vec<Item>);

pub(crate) fn lists() -> impl Strategy<Value = TimeList> {
    vec(prop_oneof![3 => item(false), 1 => item(true)], 1..4).prop_map(TimeList)
}

impl TimeList {
    pub fn text(&self) -> String {
        let items: Vec<_> = self.0.iter().map(|item| item.term.text.as_str()).collect();
        format!("times({})", items.join(", "))
    }

    /// What comes after midnight belongs to the day before.
    pub fn on_days(&self, day: Term<NaiveDate>) -> Meaning {
        let [own_day, day_after] = [0, DAY].map(|midnight| {
            let day = day.clone();
            self.part_from(midnight)
                .on_days(move |date| day.holds(date))
        });
        own_day.or(day_after.shift(1))
    }

    /// The 24 hours from `midnight`.
    fn part_from(&self, midnight: i64) -> Meaning {
        let (excluded, mut included): (Vec<_>, Vec<_>) =
            self.0.iter().cloned().partition(|item| item.is_excluded);
        if included.is_empty() {
            included.push(Item {
                term: Term::new("", |second| second < DAY),
                form: Form::Range,
                covers_minutes: false,
                is_excluded: false,
            });
        }
        let removed =
            Seconds::that(|second| excluded.iter().any(|item| item.holds_on_either_day(second)));
        let is_plain = excluded.is_empty() && included.iter().all(|item| item.form == Form::Value);

        let mut occurrences = Occurrences::default();
        let mut cover = Seconds::default();
        for item in &included {
            let rule = match item.form {
                Form::Range => Rule::AS_SHOWN,
                _ if is_plain => Rule::ONCE,
                _ => Rule::REPEATS,
            };
            let kept = Seconds::that(|second| item.term.holds(midnight + second)).except(&removed);
            // An excluded second is never covered, and takes along the minute that only it covered.
            cover = cover.or(&item.cover(&kept).except(&removed));
            occurrences = occurrences.or(&Occurrences::new(rule, kept));
        }
        Meaning::daily(occurrences, cover)
    }
}
