//! retime.

use chrono::{Datelike, Days, NaiveDate, NaiveDateTime, Timelike};
use proptest::collection::vec;
use proptest::option::weighted;
use proptest::prelude::*;

use super::group::{Group, implied_zero};
use super::{Naive, Term, counted, in_month, month_length};

const NAMES: [&str; 7] = ["Su", "M", "Tu", "W", "Th", "F", "Sa"];

/// With `steps`, items may have steps that start again with their field.
fn item(range @ (first, last): (u32, u32), steps: bool) -> impl Strategy<Value = Term<u32>> {
    (
        0..if steps { 8 } else { 6 },
        first..=last,
        first..=last,
        1..=last - first,
    )
        .prop_map(move |(form, from, to, step)| match form {
            0 | 1 => counted(format!("{from}-{to}"), range, from, to, 1),
            2 => counted(format!("{from}-*"), range, from, last, 1),
            6 => counted(format!("{from}+[{step}]"), range, from, last, step),
            7 if last != 31 => Term::new(format!("-[{step}]"), move |value| {
                (last - value) % step == 0
            }),
            _ => counted(from.to_string(), range, from, from, 1),
        })
}

fn list<T: Copy + 'static>(
    item: impl Strategy<Value = Term<T>>,
    wildcards: u32,
) -> impl Strategy<Value = Term<T>> {
    let items = (vec(item, 1..3), prop::bool::weighted(0.2)).prop_map(|(items, negated)| {
        let items = Term::any(items, ",");
        if negated {
            items.not().wrapped("!", "")
        } else {
            items
        }
    });
    prop_oneof![wildcards => Just(Term::always("*")), 3 => items]
}

fn days(steps: bool) -> impl Strategy<Value = Term<NaiveDate>> {
    let special =
        (0..if steps { 4 } else { 2 }, 1..29_u32, 1..6_u32).prop_map(|(form, count, weeks)| {
            match form {
                0 => Term::new(format!("-{count}"), move |date: NaiveDate| {
                    date.day() + count > month_length(date)
                }),
                1 => Term::new(format!("-[{count}]"), move |date: NaiveDate| {
                    (month_length(date) - date.day()).is_multiple_of(count)
                }),
                2 => Term::new(format!("+[{weeks}w]"), move |date: NaiveDate| {
                    (date.ordinal0() / 7).is_multiple_of(weeks)
                }),
                _ => Term::new(format!("{count}+[{weeks}w]"), move |date: NaiveDate| {
                    date.ordinal() >= count && (date.ordinal() - count).is_multiple_of(7 * weeks)
                }),
            }
        });
    list(
        prop_oneof![
            item((1, 31), steps).prop_map(|term| term.of(|date: NaiveDate| date.day())),
            special
        ],
        5,
    )
}

fn weekdays() -> impl Strategy<Value = Term<NaiveDate>> {
    let item = (0..7_u32, 0..7_u32, -5..6_i32, any::<bool>()).prop_map(
        |(from, to, position, is_plain)| {
            let span = counted(
                format!("{}-{}", NAMES[from as usize], NAMES[to as usize]),
                (0, 6),
                from,
                to,
                1,
            )
            .of(|date: NaiveDate| date.weekday().num_days_from_sunday());
            if is_plain || position == 0 {
                return span;
            }
            Term::new(
                format!(
                    "{span:?}{}[{}]",
                    if position < 0 { '-' } else { '+' },
                    position.abs()
                ),
                move |date| {
                    let all = in_month(date, |day| span.holds(day));
                    let skipped = position.unsigned_abs() as usize - 1;
                    (if position < 0 {
                        all.iter().nth_back(skipped)
                    } else {
                        all.get(skipped)
                    }) == Some(&date)
                },
            )
        },
    );
    list(item, 6)
}

/// The fields of a time from the year down, with the weekday in place of the day if `by_week`.
fn fields(time: NaiveDateTime, by_week: bool) -> [u32; 6] {
    let day = if by_week {
        time.weekday().num_days_from_sunday()
    } else {
        time.day()
    };
    [
        time.year() as u32,
        time.month(),
        day,
        time.hour(),
        time.minute(),
        time.second(),
    ]
}

/// The fields `given` of `point`.
#[derive(Clone, Debug)]
struct Bound {
    point: [u32; 6],
    given: std::ops::Range<usize>,
    by_week: bool,
    inclusive: bool,
}

impl Bound {
    fn term(&self, is_start: bool) -> Term<NaiveDateTime> {
        let part = |index: usize| {
            if self.given.contains(&index) {
                format!(
                    "{:0width$}",
                    self.point[index],
                    width = if index == 0 { 4 } else { 1 }
                )
            } else {
                "*".into()
            }
        };
        let date = if self.by_week {
            NAMES[self.point[2] as usize].into()
        } else {
            format!("{}/{}/{}", part(0), part(1), part(2))
        };
        let text = format!(
            " {}{}{date} {}:{}:{}",
            if is_start { '>' } else { '<' },
            if self.inclusive { "=" } else { "" },
            part(3),
            part(4),
            part(5)
        );
        let bound = self.clone();
        Term::new(text, move |time| {
            let order = fields(time, bound.by_week)[bound.given.clone()]
                .cmp(&bound.point[bound.given.clone()]);
            if order.is_eq() {
                bound.inclusive
            } else {
                order.is_gt() == is_start
            }
        })
    }

    /// When the window that holds `time` opened, for an inclusive bound.
    fn opening(&self, time: NaiveDateTime) -> NaiveDateTime {
        let now = fields(time, self.by_week);
        let [year, month, day, hour, minute, second] = std::array::from_fn(|index| match index {
            _ if index < self.given.start => now[index],
            _ if index < self.given.end => self.point[index],
            _ => u32::from(index < 3),
        });
        let date = if self.by_week {
            time.date() - Days::new(now[2].saturating_sub(day).into())
        } else {
            NaiveDate::from_ymd_opt(year as i32, month, day).unwrap()
        };
        date.and_hms_opt(hour, minute, second).unwrap()
    }
}

fn bounds(year: i32) -> impl Strategy<Value = Bound> {
    (
        year - 1..=year + 1,
        1..13_u32,
        1..29_u32,
        (0..24_u32, 0..60_u32, 0..60_u32),
        prop_oneof![Just(0), 0..6_usize],
        1..7_usize,
        any::<[bool; 2]>(),
    )
        .prop_map(
            |(year, month, day, (hour, minute, second), first, count, [by_week, inclusive])| {
                let by_week = by_week && first == 2;
                let point = [
                    year.clamp(1, 9999) as u32,
                    month,
                    if by_week { day % 7 } else { day },
                    hour,
                    minute,
                    second,
                ];
                Bound {
                    point,
                    given: first..(first + count).min(6),
                    by_week,
                    inclusive,
                }
            },
        )
}

/// A step in the field at `index` that counts from the opening of `start`.
fn paced(start: Bound, index: usize, step: u32, anchor: Option<u32>) -> Term<NaiveDateTime> {
    let units = move |time: NaiveDateTime| match index {
        0 => time.year().into(),
        1 => i64::from(time.year()) * 12 + i64::from(time.month()),
        _ => time
            .and_utc()
            .timestamp()
            .div_euclid([86_400, 3600, 60, 1][index - 2]),
    };
    Term::new(
        format!(
            "{}+[{step}]",
            anchor.map(|anchor| anchor.to_string()).unwrap_or_default()
        ),
        move |time| {
            let opening = start.opening(time);
            let since_anchor = units(time)
                - units(opening)
                - anchor.map_or(0, |anchor| {
                    i64::from(anchor) - i64::from(fields(opening, false)[index])
                });
            since_anchor >= 0 && since_anchor % i64::from(step) == 0
        },
    )
}

/// Patterns with no bounds, with bounds, and with steps that count from the start bound.
pub fn schedules(near: NaiveDate) -> impl Strategy<Value = Naive> {
    let pace = (
        0..6_usize,
        prop_oneof![2..12_u32, 2..100_u32],
        weighted(0.3, 2..12_u32),
        prop::bool::weighted(0.1),
    );
    let start = weighted(0.7, bounds(near.year()));
    let end = weighted(0.4, bounds(near.year()));
    (start, end, vec(pace, 0..3)).prop_flat_map(|(start, end, paces)| {
        let steps = start.is_none();
        let seconds = prop_oneof![
            1 => Just(Term::new("0", |value| value == 0)),
            1 => Just(implied_zero()),
            1 => list(item((0, 59), steps), 1),
        ];
        let fields = (
            list(item((1, 12), steps), 9),
            days(steps),
            weekdays(),
            list(item((0, 23), steps), 4),
            list(item((0, 59), steps), 4),
            seconds,
        );
        fields.prop_map(move |(month, day, weekday, hour, minute, second)| {
            let mut dates = [
                Term::always("*"),
                month.of(|date: NaiveDate| date.month()),
                day,
            ];
            let mut time = [hour, minute, second];
            let start = start.clone().map(|start| Bound {
                inclusive: start.inclusive || !paces.is_empty(),
                ..start
            });
            let mut whole: Vec<_> = start
                .iter()
                .map(|start| start.term(true))
                .chain(end.iter().map(|end| end.term(false)))
                .collect();
            let bounds = super::texts(&whole, "");
            let mut is_paced = [false; 6];
            for (start, &(index, step, anchor, negated)) in start
                .iter()
                .flat_map(|start| paces.iter().map(move |pace| (start, pace)))
            {
                // Two long steps in the time would have too many phases.
                let step = if is_paced[3..].contains(&true) {
                    step % 6 + 2
                } else {
                    step
                };
                if index < start.given.start || std::mem::replace(&mut is_paced[index], true) {
                    continue;
                }
                let term = paced(
                    start.clone(),
                    index,
                    step,
                    anchor.filter(|_| index > 0 && !(start.by_week && index == 2)),
                );
                let term = if negated {
                    term.not().wrapped("!", "")
                } else {
                    term
                };
                match index {
                    0..3 => dates[index] = Term::always(&term.text),
                    _ => time[index - 3] = Term::always(&term.text),
                }
                whole.push(term);
            }
            let text = format!(
                "{} {weekday:?} {}{bounds}",
                super::texts(&dates, "/"),
                super::texts(&time, ":").trim_end_matches(':')
            );
            let repeats = time
                .iter()
                .any(|field| field.text.contains(['*', '-', '+', '!']));
            let day = Term::all(dates.into_iter().chain([weekday]).collect(), "");
            let is_slow = !whole.is_empty();
            let group = Group {
                day,
                time,
                whole: is_slow.then(|| Term::all(whole, "")),
                repeats,
            };
            Naive {
                is_slow,
                ..Naive::new(text, "retime", group.meaning())
            }
        })
    })
}
