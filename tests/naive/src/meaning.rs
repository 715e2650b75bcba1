//! What a schedule does on each day of the wall clock, and the operators that join schedules.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use chrono::NaiveDate;

use super::dst::Rule;
use super::seconds::Seconds;

/// The occurrences of one day, under each rule that has any.
#[derive(Clone, Default)]
pub(crate) struct Occurrences(Vec<(Rule, Seconds)>);

impl Occurrences {
    pub fn new(rule: Rule, seconds: Seconds) -> Self {
        [(rule, seconds)].into_iter().collect()
    }

    pub fn by_rule(&self) -> impl Iterator<Item = (Rule, Seconds)> {
        self.0.iter().cloned()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn or(&self, other: &Self) -> Self {
        self.by_rule().chain(other.by_rule()).collect()
    }

    /// `change` is not called for nothing, which spares working out a cover.
    pub fn map(&self, change: impl Fn(&Seconds) -> Seconds) -> Self {
        self.by_rule()
            .map(|(rule, seconds)| (rule, change(&seconds)))
            .collect()
    }

    pub fn with_rules(&self, change: impl Fn(Rule) -> Rule) -> Self {
        self.by_rule()
            .map(|(rule, seconds)| (change(rule), seconds))
            .collect()
    }
}

impl FromIterator<(Rule, Seconds)> for Occurrences {
    fn from_iter<I: IntoIterator<Item = (Rule, Seconds)>>(parts: I) -> Self {
        let mut all: Vec<(Rule, Seconds)> = Vec::new();
        for (rule, seconds) in parts.into_iter().filter(|(_, seconds)| !seconds.is_empty()) {
            match all.iter_mut().find(|(known, _)| *known == rule) {
                Some((_, known)) => *known = known.or(&seconds),
                None => all.push((rule, seconds)),
            }
        }
        Self(all)
    }
}

pub(crate) type ByDay<T> = Rc<dyn Fn(NaiveDate) -> T>;

/// Works out the answer for each day only once.
pub(crate) fn remembered<T: Clone + 'static>(
    answer: impl Fn(NaiveDate) -> T + 'static,
) -> ByDay<T> {
    let answers = RefCell::new(HashMap::new());
    Rc::new(move |date| {
        let mut answers = answers.borrow_mut();
        answers.entry(date).or_insert_with(|| answer(date)).clone()
    })
}

/// Its rules go on before year 1 and after 9999, so a day can move in from there.
#[derive(Clone)]
pub(crate) struct Meaning {
    pub occurrences: ByDay<Occurrences>,
    pub cover: ByDay<Seconds>,
}

// A strategy's values have to print. The text beside it says what it is.
impl std::fmt::Debug for Meaning {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Meaning").finish_non_exhaustive()
    }
}

impl Meaning {
    pub fn new(
        occurrences: impl Fn(NaiveDate) -> Occurrences + 'static,
        cover: impl Fn(NaiveDate) -> Seconds + 'static,
    ) -> Self {
        Self {
            occurrences: remembered(occurrences),
            cover: remembered(cover),
        }
    }

    /// The same on every day.
    pub fn daily(occurrences: Occurrences, cover: Seconds) -> Self {
        Self {
            occurrences: Rc::new(move |_| occurrences.clone()),
            cover: Rc::new(move |_| cover.clone()),
        }
    }

    pub fn fires_on(&self, date: NaiveDate) -> bool {
        !(self.occurrences)(date).is_empty()
    }

    pub fn or(self, other: Self) -> Self {
        Self::new(
            move |date| (self.occurrences)(date).or(&(other.occurrences)(date)),
            move |date| (self.cover)(date).or(&(other.cover)(date)),
        )
    }

    pub fn and(self, other: Self) -> Self {
        let (a, b) = (self.clone(), other.clone());
        let within = |own: &Self, other: &Self, date| {
            (own.occurrences)(date).map(|seconds| seconds.and(&(other.cover)(date)))
        };
        Self::new(
            move |date| within(&a, &b, date).or(&within(&b, &a, date)),
            move |date| (self.cover)(date).and(&(other.cover)(date)),
        )
    }

    pub fn except(self, other: Self) -> Self {
        let removed = other.cover.clone();
        Self::new(
            move |date| (self.occurrences)(date).map(|seconds| seconds.except(&removed(date))),
            move |date| (self.cover)(date).except(&(other.cover)(date)),
        )
    }

    /// Each day has all that its `sources` had.
    pub fn gathered(self, sources: impl Fn(NaiveDate) -> Vec<NaiveDate> + 'static) -> Self {
        let sources = Rc::new(sources);
        let cover_sources = sources.clone();
        Self::new(
            move |date| {
                let days = sources(date).into_iter().map(&*self.occurrences);
                days.fold(Occurrences::default(), |all, day| all.or(&day))
            },
            move |date| {
                let days = cover_sources(date).into_iter().map(&*self.cover);
                days.fold(Seconds::default(), |all, day| all.or(&day))
            },
        )
    }

    /// Nothing on the days that fail a test.
    pub fn on_days(self, test: impl Fn(NaiveDate) -> bool + 'static) -> Self {
        self.gathered(move |date| test(date).then_some(date).into_iter().collect())
    }
}
