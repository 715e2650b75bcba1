//! Times of day in English.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use schedule_engine::TimeOfDay;
use schedule_model::bit_sets::{bits, ones};
use schedule_model::{Clock, DayRule, Field, Period};

use super::days;
use super::phrase::Word::{And, Comma, Every, Except};
use super::phrase::{Phrase, say};
use super::stretches::{Stretch, Stretches};
use super::words::{
    Precision, even_step, every_day, every_nth, interval, list, numbered, time_of_day,
};

/// The most times that are named one by one: fewer if their step can be said instead.
const MAX_LISTED_TIMES: u32 = 6;
pub(super) const MAX_LISTED_EVEN_TIMES: u32 = 4;
/// The most evenly spaced values of one field that are named one by one.
const MAX_LISTED_EVEN_VALUES: u32 = 10;
/// The most stretches of the day that are named one by one.
const MAX_STRETCHES: usize = 3;
/// The most values that follow "except".
const MAX_EXCEPTIONS: u32 = 2;

pub(super) const SECONDS_PER_MINUTE: u32 = TimeOfDay::seconds(0, 1, 0);
pub(super) const SECONDS_PER_HOUR: u32 = TimeOfDay::seconds(1, 0, 0);

/// The days on which times apply.
///
/// "From 22:00 to 06:00 on Friday" would be taken to end on Saturday, so times are only said to
/// run past midnight if they apply every day.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Days {
    Every,
    Some,
}

impl Days {
    pub fn of(rule: &DayRule) -> Self {
        if days::phrase(rule) == every_day() {
            Self::Every
        } else {
            Self::Some
        }
    }
}

/// Times in words, by how they join with the days.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum TimePhrase {
    Never,
    /// Names each time: "at 09:00 and 17:00".
    Listed(Phrase),
    /// Runs round the clock or through the night: "every 5 minutes".
    AllDay(Phrase),
    /// Runs round the clock from an offset: "every 2 minutes, from minute 1".
    Shifted(Phrase),
    /// Ends on the day after its own: "every hour from 22:00 to 06:00 the next day".
    Overnight(Phrase),
    /// Any other: "every hour from 09:00 to 17:00".
    Pattern(Phrase),
}

impl TimePhrase {
    /// The same kind of phrase in other words.
    pub fn map(self, reword: impl FnOnce(Phrase) -> Phrase) -> Self {
        match self {
            Self::Never => Self::Never,
            Self::Listed(said) => Self::Listed(reword(said)),
            Self::AllDay(said) => Self::AllDay(reword(said)),
            Self::Shifted(said) => Self::Shifted(reword(said)),
            Self::Overnight(said) => Self::Overnight(reword(said)),
            Self::Pattern(said) => Self::Pattern(reword(said)),
        }
    }

    /// The same words, joined with the days so that "every day" goes unsaid.
    pub fn without_every_day(self) -> Self {
        match self {
            Self::Listed(said) | Self::Pattern(said) => Self::AllDay(said),
            other => other,
        }
    }
}

/// How one field of the time is said.
pub(super) enum FieldPhrase {
    All,
    /// "minutes 5 and 20".
    Values(Phrase),
    Stepped {
        /// "every 5 minutes", for the finest field said.
        as_interval: Phrase,
        /// "every 5th minute", to follow a finer field.
        as_set: Phrase,
    },
}

impl FieldPhrase {
    /// True of "minutes 5 and 20", and not of "every minute except minute 5".
    fn is_particular(&self) -> bool {
        matches!(self, Self::Values(values) if !values.has(&Except))
    }
}

pub(super) fn describe(clock: Clock, days: Days) -> TimePhrase {
    if clock.count() == 0 {
        return TimePhrase::Never;
    }
    if clock.count() > MAX_LISTED_EVEN_TIMES
        && let Some(phrase) = by_step(clock, days)
    {
        return phrase;
    }
    if clock.count() <= MAX_LISTED_TIMES {
        return TimePhrase::Listed(say!["at", listed(clock)]);
    }
    across_the_hour(clock, days).unwrap_or_else(|| by_field(&field_phrases(clock), clock))
}

/// Seconds go unsaid where they are always 0.
fn precision(clock: Clock) -> Precision {
    if clock.seconds == Clock::MIDNIGHT.seconds {
        Precision::Minutes
    } else {
        Precision::Seconds
    }
}

/// One of the times of `clock`.
fn time(clock: Clock, second: u32) -> String {
    time_of_day(TimeOfDay::of(second), precision(clock))
}

/// Times that keep to one step. `None` if they read better listed or field by field.
fn by_step(clock: Clock, days: Days) -> Option<TimePhrase> {
    let mut stretches = Stretches::of(clock)?;
    let step = stretches.step;
    let every = say![Every, interval(Period::from_seconds(step))];
    if stretches.parts.len() == 1 && stretches.keeps_step_at_midnight() {
        if clock.first() == 0 {
            return Some(TimePhrase::AllDay(every));
        }
        if step <= SECONDS_PER_HOUR || days == Days::Every {
            let offset = offset(clock, step)?;
            return Some(TimePhrase::Shifted(say![every, Comma, "from", offset]));
        }
    }
    if stretches.parts.len() > 1
        && let Some(phrase) = all_hours_but_few(clock)
    {
        return Some(phrase);
    }
    let is_overnight = days == Days::Every && stretches.join_at_midnight();
    let parts = &mut stretches.parts;
    if parts.len() > 1 {
        let lone_times = parts.iter().filter(|part| part.first == part.last).count();
        if parts.len() > MAX_STRETCHES || lone_times > 1 || clock.count() <= MAX_LISTED_TIMES {
            return None;
        }
        // "Every hour" has to be followed by a stretch, so a lone time comes last.
        parts.sort_by_key(|part| part.first == part.last);
    }
    let phrases: Vec<_> = parts.iter().map(|&part| stretch(clock, part)).collect();
    let said = every.then(list(&phrases, And));
    Some(if is_overnight {
        TimePhrase::AllDay(said)
    } else {
        TimePhrase::Pattern(said)
    })
}

/// "every hour except 12:00".
fn all_hours_but_few(clock: Clock) -> Option<TimePhrase> {
    let skipped = Clock {
        hours: Clock::ALWAYS.hours & !clock.hours,
        ..clock
    };
    let is_on_the_hour =
        clock.minutes == Clock::MIDNIGHT.minutes && clock.seconds == Clock::MIDNIGHT.seconds;
    (is_on_the_hour && skipped.count() <= MAX_EXCEPTIONS)
        .then(|| TimePhrase::Pattern(say![Every, "hour", Except, listed(skipped)]))
}

fn listed(clock: Clock) -> Phrase {
    let times: Vec<_> = clock.times().map(|second| time(clock, second)).collect();
    list(&times, And)
}

fn stretch(clock: Clock, Stretch { first, last }: Stretch) -> String {
    if first == last {
        format!("at {}", time(clock, first))
    } else {
        format!("from {} to {}", time(clock, first), time(clock, last))
    }
}

/// Where a step that runs round the clock sets out.
///
/// `None` where "at minutes 15 and 45 of every hour" is plainer.
fn offset(clock: Clock, step: u32) -> Option<String> {
    let first = clock.first();
    if step < SECONDS_PER_MINUTE {
        (clock.seconds.count_ones() > 2).then(|| format!("second {first}"))
    } else if step == SECONDS_PER_MINUTE || step == SECONDS_PER_HOUR {
        None
    } else if step < SECONDS_PER_HOUR && clock.seconds == Clock::MIDNIGHT.seconds {
        let minute = first / SECONDS_PER_MINUTE;
        (clock.minutes.count_ones() > 2).then(|| format!("minute {minute}"))
    } else {
        Some(time(clock, first))
    }
}

/// One run of minutes that goes on past the end of each hour.
fn across_the_hour(clock: Clock, days: Days) -> Option<TimePhrase> {
    let is_every_hour = days == Days::Every && clock.hours == Clock::ALWAYS.hours;
    if !is_every_hour || clock.seconds != Clock::MIDNIGHT.seconds {
        return None;
    }
    let pause = Clock::ALWAYS.minutes & !clock.minutes;
    let last = clock.minutes.trailing_ones().checked_sub(1)?;
    let first = pause.checked_ilog2()? + 1;
    let is_one_run = first < Clock::ALWAYS.minutes.count_ones() && pause == bits(last + 1..first);
    let is_long = clock.minutes.count_ones() > MAX_LISTED_EVEN_TIMES;
    (is_one_run && is_long && pause.count_ones() > MAX_EXCEPTIONS).then(|| {
        let run = format!("from minute {first} of each hour to minute {last} of the next");
        TimePhrase::AllDay(say![Every, "minute", run])
    })
}

/// Says the fields from the finest up. `phrases` is in the order of [`Field::TIME`].
pub(super) fn by_field(phrases: &[FieldPhrase; 3], clock: Clock) -> TimePhrase {
    let (finest, coarser): (Field, &[Field]) = match precision(clock) {
        Precision::Seconds => (Field::Second, &[Field::Minute, Field::Hour]),
        Precision::Minutes => (Field::Minute, &[Field::Hour]),
    };
    let mut said = match &phrases[finest.time_index()] {
        FieldPhrase::All => say![Every, finest.name()],
        FieldPhrase::Stepped { as_interval, .. } => as_interval.clone(),
        FieldPhrase::Values(values) if !values.begins_with(&Every) => say!["at", values.clone()],
        FieldPhrase::Values(values) => values.clone(),
    };
    // After "at second 5", a wildcard has to be said; after "every 5 seconds" it does not.
    let mut follows_values = phrases[finest.time_index()].is_particular();
    let is_on_the_hour = follows_values && finest == Field::Minute && clock.minutes == bits([0]);
    for field in coarser {
        let phrase = &phrases[field.time_index()];
        match phrase {
            FieldPhrase::All => {
                if follows_values {
                    said = say![said, "of every", field.name()];
                }
                follows_values = false;
            }
            FieldPhrase::Stepped { as_interval, .. } if is_on_the_hour => {
                return TimePhrase::AllDay(as_interval.clone());
            }
            FieldPhrase::Values(values) | FieldPhrase::Stepped { as_set: values, .. } => {
                let link = if follows_values { "of" } else { "during" };
                said = say![said, link, values.clone()];
                follows_values = phrase.is_particular();
            }
        }
    }
    match phrases[Field::Hour.time_index()] {
        FieldPhrase::All => TimePhrase::AllDay(said),
        _ => TimePhrase::Pattern(said),
    }
}

/// The hours, minutes and seconds of a clock that is not empty.
pub(super) fn field_phrases(clock: Clock) -> [FieldPhrase; 3] {
    Field::TIME.map(|field| field_phrase(field, clock.fields()[field.time_index()]))
}

/// Bit `n` of `mask` is the value `n`.
fn field_phrase(field: Field, mask: u64) -> FieldPhrase {
    let all = Clock::ALWAYS.fields()[field.time_index()];
    if mask == all {
        return FieldPhrase::All;
    }
    let name = field.name();
    if let Some(step) = field_step(mask) {
        let first = mask.trailing_zeros();
        let last = mask.ilog2();
        let cycle = all.count_ones();
        if first == 0 && last + step == cycle {
            let as_set = if mask.count_ones() <= MAX_LISTED_EVEN_TIMES {
                numbered(name, mask)
            } else {
                every_nth(step, name).then(format!("(0, {step}, ...)"))
            };
            return FieldPhrase::Stepped {
                as_interval: say![Every, format!("{step} {name}s")],
                as_set,
            };
        }
        if mask.count_ones() > MAX_LISTED_EVEN_VALUES {
            let every = every_nth(step, name);
            return FieldPhrase::Values(every.then(format!("from {first} to {last}")));
        }
    }
    let missing = all & !mask;
    if missing.count_ones() <= MAX_EXCEPTIONS {
        FieldPhrase::Values(say![Every, name, Except, numbered(name, missing)])
    } else {
        FieldPhrase::Values(numbered(name, mask))
    }
}

/// It takes three values to show a step, but 0 and 30 are commonly read as one.
fn field_step(mask: u64) -> Option<u32> {
    if mask == bits([0, 30]) {
        Some(30)
    } else {
        even_step(ones(mask))
    }
}

#[cfg(test)]
mod tests {
    use alloc::string::ToString;

    use super::TimePhrase::{AllDay, Listed, Never, Pattern};
    use super::*;

    fn said(hours: u64, minutes: u64) -> TimePhrase {
        describe(Clock::new([hours, minutes, bits([0])]), Days::Every)
            .map(|said| said.to_string().into())
    }

    #[test]
    fn even_times_are_listed_up_to_four() {
        assert_eq!(said(0, bits([0])), Never);
        let four = "at 01:00, 02:00, 03:00 and 04:00";
        assert_eq!(said(bits(1..=4), bits([0])), Listed(four.into()));
        let five = "every hour from 01:00 to 05:00";
        assert_eq!(said(bits(1..=5), bits([0])), Pattern(five.into()));
    }

    #[test]
    fn a_step_is_an_interval_only_if_it_holds_across_the_hour() {
        let every = |step| said(Clock::ALWAYS.hours, bits((0..60).step_by(step)));
        assert_eq!(every(20), AllDay("every 20 minutes".into()));
        assert_eq!(
            every(25),
            AllDay("at minutes 0, 25 and 50 of every hour".into())
        );
    }

    #[test]
    fn a_field_that_lacks_little_names_what_it_lacks() {
        let text = "at minutes 0 and 10 of every hour except hour 3";
        let hours = Clock::ALWAYS.hours & !bits([3]);
        assert_eq!(said(hours, bits([0, 10])), Pattern(text.into()));
    }
}
