//! Schedules whose operands are in several zones.

use chrono::{NaiveDate, NaiveTime};
use jiff::tz::{TimeZone, TimeZoneDatabase};
use proptest::prelude::*;
use proptest::sample::select;

use super::combined::{bracketed, named};
use super::meaning::{Meaning, Occurrences};
use super::movement::Roll;
use super::seconds::Seconds;
use super::{DAY, Naive, civil, dst, everyday, offset, schyntax, systemd};

const ZONES: [&str; 9] = [
    "UTC",
    "Europe/London",
    "America/New_York",
    // Its clocks change by half an hour, in the southern hemisphere.
    "Australia/Lord_Howe",
    "America/Sao_Paulo",
    "Asia/Kathmandu",
    // On either side of the date line. Apia skipped a day to cross it.
    "Pacific/Kiritimati",
    "Pacific/Pago_Pago",
    "Pacific/Apia",
];

/// An operand, and the clock on which its meaning is given.
#[derive(Clone, Debug)]
struct Placed {
    naive: Naive,
    clock: &'static str,
    /// The zone of its first operand, in which its days are counted.
    home: &'static str,
}

fn zone(name: &str) -> TimeZone {
    TimeZoneDatabase::bundled().get(name).unwrap()
}

fn midnight(date: NaiveDate) -> i64 {
    date.and_time(NaiveTime::MIN).and_utc().timestamp()
}

/// The seconds of `date` that are reached from those of the days around it.
fn arriving(date: NaiveDate, reached: impl IntoIterator<Item = i64>) -> Seconds {
    let start = midnight(date);
    let seconds = reached.into_iter().map(|time| time - start);
    seconds.filter(|second| (0..DAY).contains(second)).collect()
}

/// A meaning on another clock, where `occurrence` and `covered` say what becomes of each second.
fn converted(
    meaning: Meaning,
    occurrence: impl Fn(dst::Rule, i64) -> Vec<i64> + 'static,
    covered: impl Fn(i64) -> Vec<i64> + 'static,
) -> Meaning {
    let around = |date: NaiveDate| [-1, 0, 1].map(|days| civil(midnight(date) + days * DAY).date());
    Meaning::new(
        move |date| {
            let mut parts = Vec::new();
            for day in around(date) {
                for (rule, seconds) in (meaning.occurrences)(day).by_rule() {
                    let start = midnight(day);
                    let reached = seconds
                        .iter()
                        .flat_map(|second| occurrence(rule, start + second));
                    parts.push((rule, arriving(date, reached)));
                }
            }
            parts.into_iter().collect::<Occurrences>()
        },
        move |date| {
            around(date)
                .into_iter()
                .fold(Seconds::default(), |all, day| {
                    let (start, seconds) = (midnight(day), (meaning.cover)(day));
                    all.or(&arriving(
                        date,
                        seconds.iter().flat_map(|second| covered(start + second)),
                    ))
                })
        },
    )
}

impl Placed {
    fn with(self, change: impl FnOnce(Naive) -> Naive) -> Self {
        Self {
            naive: change(self.naive),
            ..self
        }
    }

    fn in_utc(mut self) -> Self {
        if self.clock != "UTC" {
            let (own, same) = (zone(self.clock), zone(self.clock));
            self.naive.meaning = converted(
                self.naive.meaning,
                move |rule, wall| rule.instants(&own, wall),
                move |wall| dst::Rule::AS_SHOWN.instants(&same, wall),
            );
        }
        Self {
            clock: "UTC",
            ..self
        }
    }

    fn at_home(self) -> Self {
        if self.clock == self.home {
            return self;
        }
        let mut all = self.in_utc();
        let home = zone(all.home);
        let shown = move |time| vec![time + offset(&home, time)];
        let also_shown = shown.clone();
        all.naive.meaning = converted(all.naive.meaning, move |_, time| shown(time), also_shown);
        Self {
            clock: all.home,
            ..all
        }
    }

    fn joined(self, word: &str, other: Self, join: fn(Meaning, Meaning) -> Meaning) -> Self {
        let (left, right) = if self.clock == other.clock {
            (self, other)
        } else {
            (self.in_utc(), other.in_utc())
        };
        left.with(|left| bracketed("", left.joined(word, right.naive, join)))
    }

    fn shifted(self, days: i64) -> Self {
        let shift = |moved: Meaning| moved.shift(days);
        (self.at_home())
            .with(|moved| bracketed("", moved.followed_by(&format!("shift {days}"), shift)))
    }

    /// The days of `target` are dates in its own zone.
    fn moved_to(
        self,
        words: &str,
        target: Self,
        movement: impl Fn(Meaning, Meaning) -> Meaning,
    ) -> Self {
        (self.at_home())
            .with(|moved| bracketed("", moved.joined(words, target.at_home().naive, movement)))
    }
}

/// An expression in one of `ZONES`, or in the schedule's, which is `home`.
fn operands(near: NaiveDate, home: &'static str) -> impl Strategy<Value = Placed> {
    let lone = prop_oneof![
        4 => everyday::times(),
        2 => everyday::days(near),
        4 => schyntax::group(near, 0.3),
        1 => systemd::schedules(near).boxed(),
    ];
    let own_zone =
        proptest::option::weighted(0.75, prop_oneof![4 => select(&ZONES[..]), 1 => Just(home)]);
    let options = proptest::option::weighted(0.25, dst::options());
    (lone, own_zone, options).prop_map(move |(lone, own_zone, options)| {
        let mut naive = bracketed(lone.dialect, lone);
        if let Some(name) = own_zone {
            naive.text = format!("TZ={name} {}", naive.text);
        }
        let naive = match options {
            Some(options) => named(naive.with_dst(options)),
            None => bracketed("", naive),
        };
        let home = own_zone.unwrap_or(home);
        Placed {
            naive,
            clock: home,
            home,
        }
    })
}

fn set_operations(
    left: impl Strategy<Value = Placed>,
    right: impl Strategy<Value = Placed>,
) -> impl Strategy<Value = Placed> {
    (left, 0..3, right).prop_map(|(left, form, right)| match form {
        0 => left.joined("or", right, Meaning::or),
        1 => left.joined("and", right, Meaning::and),
        _ => left.joined("except", right, Meaning::except),
    })
}

/// Schedules that are to be given the zone `home`. Their meaning is in UTC.
pub fn schedules(near: NaiveDate, home: &'static str) -> impl Strategy<Value = Naive> {
    // Unboxed, the nested strategies overflow the stack.
    let one = move || operands(near, home).boxed();
    let pair = move || set_operations(one(), one()).boxed();
    let weekdays = (everyday::days(near), select(&ZONES[..])).prop_map(|(mut naive, home)| {
        naive.text = format!("[TZ={home} {}]", naive.text);
        Placed {
            naive,
            clock: home,
            home,
        }
    });
    let moved = (one(), weekdays, 0..3).prop_map(|(moved, target, form)| match form {
        0 => moved.moved_to("roll next in", target, |moved, target| {
            moved.roll(Roll::Next, target)
        }),
        1 => moved.moved_to("shift 2 in", target, |moved, target| {
            moved.shift_in(2, target)
        }),
        _ => moved.shifted(-1),
    });
    let whole = prop_oneof![
        4 => pair(),
        2 => set_operations(pair(), one()),
        1 => set_operations(one(), pair()),
        2 => set_operations(moved, one()),
        1 => (pair(), select(&[-1, 1, 7][..])).prop_map(|(pair, days)| pair.shifted(days)),
    ];
    whole.prop_map(|whole| Naive {
        is_limited: true,
        is_tied_to_zone: true,
        // Each day is converted a second at a time.
        is_slow: true,
        ..whole.in_utc().naive
    })
}
