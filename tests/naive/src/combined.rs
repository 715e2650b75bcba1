//! Schedules made of others, with operators and names.

use std::hash::{DefaultHasher, Hash, Hasher};

use chrono::{Datelike, NaiveDate, TimeDelta};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::group::Group;
use super::meaning::Meaning;
use super::movement::Roll;
use super::{Naive, Term, cron, dst, everyday, guira, retime, rrule, schyntax, systemd};

const CALENDARS: [&str; 8] = [
    "holidays(DE-BY)",
    "workdays(CN)",
    "workdays(sa)",
    "us_holidays",
    "england_holidays",
    "germany_holidays",
    "target_holidays",
    "nyse_holidays",
];

/// Whether a date is in the calendar with this text. Their data is tested elsewhere.
pub type Calendars = fn(&str, NaiveDate) -> bool;

/// What all the parts of one schedule share.
#[derive(Clone, Copy)]
struct Setting {
    near: NaiveDate,
    /// The dialect of operands that name none.
    dialect: &'static str,
    calendars: Calendars,
}

/// `text` and `meaning`, with the names and the limits of all the `parts`.
fn made_of(parts: &[&Naive], text: String, meaning: Meaning) -> Naive {
    let mut definitions: Vec<_> = parts
        .iter()
        .flat_map(|part| part.definitions.clone())
        .collect();
    definitions.sort();
    definitions.dedup();
    Naive {
        text,
        options: Vec::new(),
        dialect: "auto",
        start: None,
        definitions,
        is_limited: parts.iter().any(|part| part.is_limited),
        is_tied_to_zone: parts.iter().any(|part| part.is_tied_to_zone),
        is_dated: parts.iter().any(|part| part.is_dated),
        days_later: parts.iter().map(|part| part.days_later).fold(0, i64::max),
        is_slow: parts.iter().any(|part| part.is_slow),
        meaning,
    }
}

pub(crate) fn bracketed(tag: &str, inner: Naive) -> Naive {
    Naive {
        text: format!("{tag}[{}]", inner.text),
        ..inner
    }
}

pub(crate) fn named(mut inner: Naive) -> Naive {
    let text = inner.text();
    let mut hasher = DefaultHasher::new();
    text.hash(&mut hasher);
    let name = format!("part_{:x}", hasher.finish() as u32);
    inner.text.clone_from(&name);
    inner.options.clear();
    inner.definitions.push((name, text));
    inner
}

/// An expression of one dialect, with what it needs to stand beside others.
fn as_operand(lone: Naive, setting: Setting, has_needless_tag: bool) -> Naive {
    if let Some(start) = lone.start.filter(|_| lone.is_dated) {
        let text = format!("{} {{start:{start}}}", lone.text);
        return named(Naive { text, ..lone });
    }
    let is_read_rightly = match lone.dialect {
        "schyntax" | "guira" => true,
        "cron" | "aws" => setting.dialect == "auto",
        dialect => dialect == setting.dialect,
    };
    if is_read_rightly && !has_needless_tag {
        lone
    } else {
        bracketed(lone.dialect, lone)
    }
}

fn calendars(setting: Setting) -> impl Strategy<Value = Naive> {
    select(&CALENDARS[..]).prop_map(move |name| {
        let day = Term::new("", move |date| (setting.calendars)(name, date));
        Naive {
            is_limited: true,
            is_dated: true,
            ..Naive::new(name.into(), "auto", Group::whole_days(day).meaning())
        }
    })
}

fn simple_operands(setting: Setting) -> BoxedStrategy<Naive> {
    let near = setting.near;
    let lone = prop_oneof![
        6 => everyday::times(),
        6 => everyday::days(near),
        6 => schyntax::group(near, 0.3),
        3 => schyntax::whole_days(near, 0.7),
        1 => schyntax::schedules(near),
        2 => any::<bool>().prop_flat_map(move |quartz| cron::schedules(quartz, near)),
        1 => guira::schedules(near),
        1 => retime::schedules(near),
        1 => systemd::schedules(near).boxed(),
        1 => rrule::calendars(near, None, false),
    ];
    let operands = (lone, prop::bool::weighted(0.1))
        .prop_map(move |(lone, has_needless_tag)| as_operand(lone, setting, has_needless_tag));
    // A calendar says nothing of the days past 2199, which could move into that year.
    if (1995..2150).contains(&near.year()) {
        prop_oneof![8 => operands, 1 => calendars(setting)].boxed()
    } else {
        operands.boxed()
    }
}

/// A name for a schedule with `from` and `until`.
fn bounded(inner: Naive, from: NaiveDate, until: NaiveDate) -> Naive {
    let text = format!("[{}] {{from:{from}, until:{until}}}", inner.text);
    let meaning = inner.meaning.clone();
    let meaning = meaning.on_days(move |date| (from..=until).contains(&date));
    named(Naive {
        is_dated: true,
        ..made_of(&[&inner], text, meaning)
    })
}

/// Operands with operators up to `depth` deep.
fn operands(setting: Setting, depth: u32) -> BoxedStrategy<Naive> {
    let simple = simple_operands(setting);
    let inner = if depth == 0 {
        simple.clone()
    } else {
        prop_oneof![simple.clone(), operations(setting, depth - 1)].boxed()
    };
    let day = move |distance| {
        let day = setting.near + TimeDelta::days(distance);
        let date = |year, month, day| NaiveDate::from_ymd_opt(year, month, day).unwrap();
        day.clamp(date(1, 1, 1), date(9999, 12, 31))
    };
    let distances = || prop_oneof![0..4_i64, 0..500_i64];
    let with_bounds = (inner.clone(), distances(), distances())
        .prop_map(move |(inner, before, after)| bounded(inner, day(-before), day(after + 1)));
    let with_dst = (inner.clone(), dst::options())
        .prop_map(|(inner, options)| named(bracketed("", inner).with_dst(options)));
    prop_oneof![
        10 => simple,
        10 => inner.clone().prop_map(|inner| if inner.has_operator() { bracketed("", inner) } else { inner }),
        3 => inner.prop_map(named),
        1 => with_bounds,
        2 => with_dst,
    ]
    .boxed()
}

impl Naive {
    fn has_operator(&self) -> bool {
        let is_operator = |word: &str| {
            ["or", "and", "except", "shift", "roll", "nth"].contains(&&*word.to_lowercase())
        };
        self.text.split(' ').any(is_operator)
    }

    pub(crate) fn joined(
        self,
        word: &str,
        other: Self,
        join: impl Fn(Meaning, Meaning) -> Meaning,
    ) -> Self {
        let text = format!("{} {word} {}", self.text, other.text);
        let meaning = join(self.meaning.clone(), other.meaning.clone());
        made_of(&[&self, &other], text, meaning)
    }

    pub(crate) fn followed_by(self, words: &str, change: impl FnOnce(Meaning) -> Meaning) -> Self {
        let text = format!("{} {words}", self.text);
        made_of(&[&self], text, change(self.meaning.clone()))
    }

    fn limited_if_dated(self) -> Self {
        Self {
            is_limited: self.is_limited || self.is_dated,
            ..self
        }
    }
}

fn nonzero(small: i64, large: i64) -> impl Strategy<Value = i64> {
    let size = prop_oneof![10 => 1..=small, 2 => 1..=large, 1 => Just(large)];
    (size, any::<bool>()).prop_map(|(size, is_negative)| if is_negative { -size } else { size })
}

fn set_operations(operands: BoxedStrategy<Naive>) -> impl Strategy<Value = Naive> {
    let more = || prop_oneof![4 => vec(operands.clone(), 0..2), 1 => vec(operands.clone(), 2)];
    let words = select(&["or", "OR", "and", "And"][..]);
    (operands.clone(), words, more(), more(), operands.clone()).prop_map(
        |(first, word, joined, mut removed, spare)| {
            if joined.is_empty() && removed.is_empty() {
                removed.push(spare);
            }
            let is_union = word.eq_ignore_ascii_case("or");
            let join = if is_union { Meaning::or } else { Meaning::and };
            let kept = joined
                .into_iter()
                .fold(first, |all, next| all.joined(word, next, join));
            removed.into_iter().fold(kept, |all, next| {
                all.joined("except", next, Meaning::except)
            })
        },
    )
}

/// One operator, or one chain of them, on operands up to `depth` deep.
fn operations(setting: Setting, depth: u32) -> BoxedStrategy<Naive> {
    let operands = operands(setting, depth);
    // A search for a day of the target looks at hundreds.
    let targets = operands
        .clone()
        .prop_filter("slow", |target| !target.is_slow);
    let shift = (operands.clone(), nonzero(4, 366)).prop_map(|(moved, days)| Naive {
        days_later: moved.days_later + days.max(0),
        ..moved.followed_by(&format!("shift {days}"), |meaning| meaning.shift(days))
    });
    let shift_in =
        (operands.clone(), nonzero(3, 25), targets.clone()).prop_map(|(moved, days, target)| {
            let shift = |moved: Meaning, target| moved.shift_in(days, target);
            moved
                .joined(&format!("shift {days} in"), target, shift)
                .limited_if_dated()
        });
    let rolls = select(
        &[
            ("next", Roll::Next),
            ("previous", Roll::Previous),
            ("nearest", Roll::Nearest),
            ("modified next", Roll::ModifiedNext),
            ("modified preceding", Roll::ModifiedPrevious),
        ][..],
    );
    let roll = (operands.clone(), rolls, targets).prop_map(|(moved, (word, roll), target)| {
        let roll = |moved: Meaning, target| moved.roll(roll, target);
        moved
            .joined(&format!("roll {word} in"), target, roll)
            .limited_if_dated()
    });
    let nth = (operands.clone(), vec(nonzero(3, 31), 1..4)).prop_map(|(counted, positions)| {
        let texts: Vec<_> = positions.iter().map(i64::to_string).collect();
        let words = format!("nth {}", texts.join(", "));
        counted
            .followed_by(&words, |meaning| meaning.nth(positions))
            .limited_if_dated()
    });
    prop_oneof![6 => set_operations(operands), 1 => shift, 1 => shift_in, 2 => roll, 1 => nth]
        .boxed()
}

/// Operators up to three deep, with any dates around `near`.
pub fn schedules(near: NaiveDate, calendars: Calendars) -> impl Strategy<Value = Naive> {
    let dialects = select(&["auto", "auto", "auto", "quartz", "retime"][..]);
    (0..3_u32, dialects, any::<bool>()).prop_flat_map(move |(depth, dialect, is_tagged)| {
        let setting = Setting {
            near,
            dialect,
            calendars,
        };
        operations(setting, depth).prop_map(move |whole| {
            if is_tagged && dialect != "auto" {
                bracketed(dialect, whole)
            } else {
                Naive { dialect, ..whole }
            }
        })
    })
}

/// An iCalendar text for `zone` and an everyday schedule, one of which sifts or moves the other.
pub fn with_events(near: NaiveDate, zone: Option<&'static str>) -> impl Strategy<Value = Naive> {
    let events = (rrule::calendars(near, zone, true), 0..3).prop_map(|(events, form)| match form {
        0 => bracketed("", events),
        1 => bracketed("rrule", events),
        _ => named(events),
    });
    // Only a schedule that fires every second shows all of a cover.
    let each_second = Group {
        time: [(); 3].map(|()| Term::always("*")),
        repeats: true,
        ..Group::whole_days(Term::always("*"))
    };
    let others = prop_oneof![
        2 => Just(Naive::new("* * * * * *".into(), "cron", each_second.meaning())),
        2 => everyday::times(),
        1 => everyday::days(near),
    ]
    .prop_map(|other| bracketed(other.dialect, other));
    (events, others, 0..8).prop_map(|(events, other, form)| match form {
        0..3 => other.joined("except", events, Meaning::except),
        3 => events.joined("except", other, Meaning::except),
        4 | 5 => other.joined("and", events, Meaning::and),
        6 => events.joined("or", other, Meaning::or),
        _ => events
            .followed_by("shift 1", |meaning| meaning.shift(1))
            .limited_if_dated(),
    })
}
