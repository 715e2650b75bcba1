//! Some days times some hours, minutes and seconds.

use chrono::{NaiveDate, NaiveDateTime, NaiveTime, TimeDelta};

use super::Term;
use super::dst::Rule;
use super::meaning::{Meaning, Occurrences};
use super::seconds::Seconds;

/// A time field that is not written, and so is 0.
pub(crate) fn implied_zero() -> Term<u32> {
    Term::new("", |value| value == 0)
}

#[derive(Clone, Debug)]
pub(crate) struct Group {
    pub day: Term<NaiveDate>,
    /// Hour, minute and second. One with no text is an [`implied_zero`].
    pub time: [Term<u32>; 3],
    /// A condition on the whole, for what the fields cannot say alone.
    pub whole: Option<Term<NaiveDateTime>>,
    pub repeats: bool,
}

fn seconds_of([hour, minute, second]: &[Term<u32>; 3]) -> Seconds {
    let values = |field: &Term<u32>, count| -> Vec<i64> {
        let values = (0..count).filter(|&value| field.holds(value));
        values.map(i64::from).collect()
    };
    let (hours, minutes, seconds) = (values(hour, 24), values(minute, 60), values(second, 60));
    hours
        .iter()
        .flat_map(|hour| minutes.iter().map(move |minute| hour * 60 + minute))
        .flat_map(|minute| seconds.iter().map(move |second| minute * 60 + second))
        .collect()
}

impl Group {
    /// At midnight, with no time written.
    pub fn whole_days(day: Term<NaiveDate>) -> Self {
        Self {
            day,
            time: [(); 3].map(|()| implied_zero()),
            whole: None,
            repeats: false,
        }
    }

    pub fn meaning(self) -> Meaning {
        let rule = if self.repeats {
            Rule::REPEATS
        } else {
            Rule::ONCE
        };
        self.meaning_under(rule)
    }

    pub fn meaning_under(self, rule: Rule) -> Meaning {
        let occurrences = Occurrences::new(rule, seconds_of(&self.time));
        let cover = seconds_of(&self.time.map(|field| {
            if field.text.is_empty() {
                Term::always("*")
            } else {
                field
            }
        }));
        let daily = match self.whole {
            None => Meaning::daily(occurrences, cover),
            Some(whole) => {
                let cover_whole = whole.clone();
                Meaning::new(
                    move |date| occurrences.map(|seconds| passing(seconds, date, &whole)),
                    move |date| passing(&cover, date, &cover_whole),
                )
            }
        };
        daily.on_days(move |date| self.day.holds(date))
    }
}

fn passing(seconds: &Seconds, date: NaiveDate, test: &Term<NaiveDateTime>) -> Seconds {
    let midnight = date.and_time(NaiveTime::MIN);
    seconds
        .iter()
        .filter(|&second| test.holds(midnight + TimeDelta::seconds(second)))
        .collect()
}
