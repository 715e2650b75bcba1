//! Windows, with their bounds and stepped fields, in English.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use schedule_engine::TimeOfDay;
use schedule_engine::civil::{DAYS_IN_WEEK, WEEKDAY_NAMES};
use schedule_model::{
    Bound, DayMark, DayRule, Field, MonthDay, Recurrence, RunningStep, SteppedField, Window,
};

use super::phrase::Word::{And, Comma, Day, Every, OfTheMonth};
use super::phrase::{Phrase, say};
use super::times::{self, Days, FieldPhrase, TimePhrase};
use super::words::{
    Precision, every_nth, list, month_day, month_name, numbered, ordinal, time_of_day,
};
use super::{days, sentence};

/// The two ways to say a step.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Wording {
    /// "every 7 minutes".
    Interval,
    /// "every 7th minute".
    Set,
}

pub(super) fn describe(window: &Window) -> Phrase {
    let sentence = sentence::of(time_phrase(window), &window.group.day_rule());
    let sentence = sentence.unwrap_or_else(sentence::never);
    let said = (window.stepped_dates.iter().rev()).fold(sentence, with_stepped_date);
    let has_step = !window.stepped_times.is_empty() || !window.stepped_dates.is_empty();
    let bounds = bounds(window.start.as_ref(), window.end.as_ref());
    say![said, Comma, has_step.then_some("counting"), bounds]
}

fn time_phrase(window: &Window) -> TimePhrase {
    let clock = window.group.clock;
    if window.stepped_times.is_empty() || clock.count() == 0 {
        let days = if window.stepped_dates.is_empty() {
            Days::of(&window.group.day_rule())
        } else {
            Days::Some
        };
        return times::describe(clock, days);
    }
    let mut phrases = times::field_phrases(clock);
    for stepped in &window.stepped_times {
        let plain = (stepped.plain != 0).then(|| numbered(stepped.field.name(), stepped.plain));
        phrases[stepped.field.time_index()] = FieldPhrase::Stepped {
            as_interval: stepped_field(stepped, plain.clone(), Wording::Interval),
            as_set: stepped_field(stepped, plain, Wording::Set),
        };
    }
    times::by_field(&phrases, clock)
}

fn with_stepped_date(said: Phrase, stepped: &SteppedField<DayRule>) -> Phrase {
    let plain = (stepped.plain != DayRule::NEVER).then(|| days::phrase(&stepped.plain));
    if stepped.field != Field::Day {
        let units = stepped_field(stepped, plain, Wording::Set);
        say![said, "in", units]
    } else if let [times @ .., Every, Day] = said.words() {
        let days = stepped_field(stepped, plain, Wording::Interval);
        say![times, days]
    } else {
        let days = stepped_field(stepped, plain, Wording::Set);
        say![said, Comma, "when it falls on", days]
    }
}

/// A field's steps, then its `plain` values, which are in words already.
fn stepped_field<T>(stepped: &SteppedField<T>, plain: Option<Phrase>, wording: Wording) -> Phrase {
    let unit = stepped.field.name();
    // Only a set can follow "but".
    let wording = if stepped.negated {
        Wording::Set
    } else {
        wording
    };
    let mut parts = Vec::new();
    for &step in &stepped.steps {
        parts.push(running_step(step, unit, wording));
    }
    parts.extend(plain);
    let parts = list(&parts, And);
    if stepped.negated {
        say![Every, unit, "but", parts]
    } else {
        parts
    }
}

fn running_step(running: RunningStep, unit: &str, wording: Wording) -> Phrase {
    let RunningStep {
        anchor,
        step,
        width,
    } = running;
    let every = if width == DAYS_IN_WEEK {
        say![Every, "day of", every_nth(step / DAYS_IN_WEEK, "week")]
    } else if step > 1 && wording == Wording::Interval {
        say![Every, format!("{step} {unit}s")]
    } else {
        every_nth(step, unit)
    };
    every.then(anchor.map(|anchor| format!("(in step with {unit} {anchor} at first)")))
}

fn bounds(start: Option<&Bound>, end: Option<&Bound>) -> String {
    // Bounds that recur alike share one "each".
    if let (Some(start), Some(end)) = (start, end)
        && start.recurrence() == end.recurrence()
    {
        let link = if end.inclusive { " " } else { " until just " };
        return format!("{}{link}{}{}", opening(start), closing(end), each(end));
    }
    let mut parts = Vec::new();
    if let Some(start) = start {
        parts.push(opening(start) + &each(start));
    }
    if let Some(end) = end {
        parts.push(closing(end) + &each(end));
    }
    list(&parts, And).to_string()
}

fn opening(start: &Bound) -> String {
    let is_month_or_year = start.day.is_none() && start.time.iter().all(Option::is_none);
    if !start.inclusive {
        format!("after {}", point(start))
    } else if is_month_or_year {
        format!("from the start of {}", point(start))
    } else {
        format!("from {}", point(start))
    }
}

fn closing(end: &Bound) -> String {
    let preposition = if end.inclusive { "through" } else { "before" };
    format!("{preposition} {}", point(end))
}

/// How often a bound is met, with a space before it; or nothing.
fn each(bound: &Bound) -> String {
    match bound.recurrence() {
        Recurrence::Never => String::new(),
        Recurrence::Weekly => " each week".into(),
        Recurrence::Every(field) => format!(" each {}", field.name()),
    }
}

/// The fields that a bound gives: "June 1 at 09:00".
fn point(bound: &Bound) -> String {
    let mut parts = Vec::new();
    parts.extend(bound_date(bound));
    parts.extend(bound_time(bound));
    let mut text = parts.join(" at ");
    if !bound.is_contiguous() {
        text += " (comparing only those fields)";
    }
    text
}

fn bound_date(bound: &Bound) -> Option<String> {
    if let Some(month) = bound.month
        && let Some(DayMark::OfMonth(day)) = bound.day
    {
        let date = month_day(MonthDay { month, day });
        return Some(match bound.year {
            Some(year) => format!("{date}, {year}"),
            None => date.to_string(),
        });
    }
    let day = bound.day.as_ref().map(day_mark);
    let month = bound.month.map(|month| month_name(month).into());
    let year = bound.year.map(|year| year.to_string());
    joined_by_of([day, month, year])
}

fn day_mark(mark: &DayMark) -> String {
    match mark {
        DayMark::OfMonth(day) => format!("the {}", ordinal(*day)),
        DayMark::OfWeek(days_since_sunday) => {
            let days_since_monday = (days_since_sunday + DAYS_IN_WEEK - 1) % DAYS_IN_WEEK;
            WEEKDAY_NAMES[days_since_monday as usize].into()
        }
        DayMark::Picked(rule) => {
            let phrase = days::phrase(rule).without_on();
            phrase.before(&OfTheMonth).unwrap_or(phrase).to_string()
        }
    }
}

fn bound_time(bound: &Bound) -> Option<String> {
    match bound.time {
        [Some(hour), Some(minute), Some(second)] => {
            let time = TimeOfDay {
                hour,
                minute,
                second,
            };
            Some(time_of_day(time, Precision::needed_for(time)))
        }
        [None, Some(minute), Some(second)] => Some(format!("{minute}:{second:02} past")),
        [hour, minute, second] => joined_by_of([
            second.map(|second| format!("second {second}")),
            minute.map(|minute| format!("minute {minute}")),
            hour.map(|hour| format!("hour {hour}")),
        ]),
    }
}

/// "Monday of June of 2030", from those of the fields that are given, finest first.
fn joined_by_of(fields: [Option<String>; 3]) -> Option<String> {
    let given: Vec<_> = fields.into_iter().flatten().collect();
    (!given.is_empty()).then(|| given.join(" of "))
}

#[cfg(test)]
mod tests {
    use schedule_model::diagnostic::Span;

    use super::*;

    fn june() -> Bound {
        Bound {
            span: Span::default(),
            year: None,
            month: Some(6),
            day: None,
            time: [None; 3],
            inclusive: true,
        }
    }

    fn weekly(days_since_sunday: u32) -> Bound {
        Bound {
            month: None,
            day: Some(DayMark::OfWeek(days_since_sunday)),
            ..june()
        }
    }

    #[test]
    fn bounds_that_recur_alike_say_so_once() {
        let end = Bound {
            inclusive: false,
            ..weekly(3)
        };
        assert_eq!(
            bounds(Some(&weekly(0)), Some(&end)),
            "from Sunday until just before Wednesday each week"
        );
        assert_eq!(
            bounds(Some(&june()), Some(&end)),
            "from the start of June each year and before Wednesday each week"
        );
    }

    #[test]
    fn a_bound_that_skips_a_field_says_so() {
        let bound = Bound {
            time: [Some(9), None, None],
            ..june()
        };
        assert_eq!(
            point(&bound),
            "June at hour 9 (comparing only those fields)"
        );
    }

    #[test]
    fn a_negated_step_is_always_a_set() {
        let mut stepped = SteppedField {
            field: Field::Minute,
            plain: 0_u64,
            steps: [RunningStep {
                anchor: None,
                step: 7,
                width: 1,
            }]
            .into(),
            negated: false,
        };
        assert_eq!(
            stepped_field(&stepped, None, Wording::Interval),
            "every 7 minutes"
        );
        stepped.negated = true;
        assert_eq!(
            stepped_field(&stepped, None, Wording::Interval),
            "every minute but every 7th minute"
        );
    }
}
