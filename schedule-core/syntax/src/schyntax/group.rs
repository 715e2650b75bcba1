//! What the arguments of a group's expressions add up to.

use alloc::boxed::Box;
use alloc::vec::Vec;

use schedule_engine::GapRule;
use schedule_model::diagnostic::{Report, Span, code};
use schedule_model::{Clock, Cycle, DayRule, Group, Spanned, TimeItem, TimeList, TimeValues};

use super::argument::Argument;
use super::field::Field;
use super::meaning;
use super::value::Value;

/// The mask of a time field that holds at 0 alone.
const ONLY_ZERO: u64 = 1;

/// The arguments of a time field, from all its expressions in a group. Bit `n` is the value `n`.
#[derive(Default)]
struct TimeSelection {
    /// From its first expression to its last; `None` if the field is not given.
    span: Option<Span>,
    /// `None` if all arguments are exclusions.
    included: Option<u64>,
    excluded: u64,
    /// Whether any argument is more than a plain value.
    repeats: bool,
}

impl TimeSelection {
    fn add(&mut self, field: Field, argument: &Argument) {
        let mask = meaning::cyclic_mask(field, argument);
        if argument.excluded {
            self.excluded |= mask;
        } else {
            *self.included.get_or_insert(0) |= mask;
        }
        self.repeats |= argument.excluded || !argument.is_single_value();
    }

    fn is_given(&self) -> bool {
        self.span.is_some()
    }

    fn is_implied_zero(&self, if_missing: IfMissing) -> bool {
        !self.is_given() && if_missing == IfMissing::Zero
    }

    /// Its values, out of `all` that the field has.
    fn mask(&self, all: u64, if_missing: IfMissing) -> u64 {
        if self.is_implied_zero(if_missing) {
            return ONLY_ZERO;
        }
        self.included.unwrap_or(all) & !self.excluded
    }

    fn repeats(&self, if_missing: IfMissing) -> bool {
        self.repeats || (!self.is_given() && if_missing == IfMissing::Wildcard)
    }
}

/// What a time field stands for when it is not given.
#[derive(Clone, Copy, PartialEq, Eq)]
enum IfMissing {
    Zero,
    Wildcard,
}

impl IfMissing {
    /// A missing field is a wildcard if a finer one is given: `minutes(5)` fires every hour.
    fn above(finer_fields: &[&TimeSelection]) -> Self {
        if finer_fields.iter().any(|field| field.is_given()) {
            Self::Wildcard
        } else {
            Self::Zero
        }
    }
}

/// The arguments of a day field, from all its expressions in a group.
#[derive(Default)]
struct DaySelection {
    /// From its first expression to its last; `None` if the field is not given.
    span: Option<Span>,
    included: Vec<DayRule>,
    excluded: Vec<DayRule>,
}

impl DaySelection {
    fn add(&mut self, argument: &Argument, rule: DayRule) {
        let rules = if argument.excluded {
            &mut self.excluded
        } else {
            &mut self.included
        };
        match (rules.last_mut(), rule) {
            (Some(DayRule::Easter(offsets)), DayRule::Easter(more)) => {
                offsets.extend(more);
                offsets.sort();
                offsets.dedup();
            }
            (_, rule) => rules.push(rule),
        }
    }

    /// Its days as one rule, if the field is given.
    fn finish(self) -> Option<Spanned<DayRule>> {
        let span = self.span?;
        let included = if self.included.is_empty() {
            DayRule::ALWAYS
        } else {
            DayRule::any(self.included)
        };
        let excluded = DayRule::any(self.excluded);
        let value = DayRule::all([included, excluded.negated()]);
        Some(Spanned { value, span })
    }
}

/// A group whose expressions are still being read.
#[derive(Default)]
pub(super) struct GroupBuilder {
    /// From the first expression to the last.
    span: Option<Span>,
    hours: TimeSelection,
    minutes: TimeSelection,
    seconds: TimeSelection,
    days_of_week: DaySelection,
    days_of_month: DaySelection,
    days_of_year: DaySelection,
    dates: DaySelection,
    easter: DaySelection,
    months: DaySelection,
    years: DaySelection,
    times: Vec<TimeItem>,
    /// From the first `times` to the last.
    times_span: Option<Span>,
}

impl GroupBuilder {
    pub fn add(&mut self, field: Field, argument: &Argument) {
        if argument.from == Some(Value::Invalid) {
            return;
        }
        match field {
            Field::Hours => self.hours.add(field, argument),
            Field::Minutes => self.minutes.add(field, argument),
            Field::Seconds => self.seconds.add(field, argument),
            Field::DaysOfWeek => self.days_of_week.add(argument, meaning::weekdays(argument)),
            Field::DaysOfMonth => {
                let rule = meaning::numbered_days(Cycle::Month, argument);
                self.days_of_month.add(argument, rule);
            }
            Field::DaysOfYear => {
                let rule = meaning::numbered_days(Cycle::Year, argument);
                self.days_of_year.add(argument, rule);
            }
            Field::Dates => self.dates.add(argument, meaning::dates(argument)),
            Field::Easter => self.easter.add(argument, meaning::easter(argument)),
            Field::Months => self.months.add(argument, meaning::months(argument)),
            Field::Years => self.years.add(argument, meaning::years(argument)),
            // Its arguments come through `add_times`.
            Field::Times => {}
        }
    }

    /// Adds an argument of `times`, unless that was faulty.
    pub fn add_times(&mut self, item: Option<TimeItem>) {
        self.times.extend(item);
    }

    /// Records an expression's text, once it has been read to its end.
    pub fn note_span(&mut self, field: Field, span: Span) {
        let field_span = match field {
            Field::Hours => &mut self.hours.span,
            Field::Minutes => &mut self.minutes.span,
            Field::Seconds => &mut self.seconds.span,
            Field::DaysOfWeek => &mut self.days_of_week.span,
            Field::DaysOfMonth => &mut self.days_of_month.span,
            Field::DaysOfYear => &mut self.days_of_year.span,
            Field::Dates => &mut self.dates.span,
            Field::Easter => &mut self.easter.span,
            Field::Months => &mut self.months.span,
            Field::Years => &mut self.years.span,
            Field::Times => &mut self.times_span,
        };
        extend_span(field_span, span);
        extend_span(&mut self.span, span);
    }

    /// The group, spanning its expressions, unless it has none.
    pub fn finish(self, report: &mut Report<'_>) -> Option<Group> {
        let span = self.span?;
        let missing_hours = IfMissing::above(&[&self.minutes, &self.seconds]);
        let missing_minutes = IfMissing::above(&[&self.seconds]);
        let clock = Clock {
            hours: self.hours.mask(Clock::ALWAYS.hours, missing_hours),
            minutes: self.minutes.mask(Clock::ALWAYS.minutes, missing_minutes),
            seconds: self.seconds.mask(Clock::ALWAYS.seconds, IfMissing::Zero),
        };
        let repeats = self.hours.repeats(missing_hours)
            || self.minutes.repeats(missing_minutes)
            || self.seconds.repeats(IfMissing::Zero);
        let implied_zeros = [
            self.hours.is_implied_zero(missing_hours),
            self.minutes.is_implied_zero(missing_minutes),
            self.seconds.is_implied_zero(IfMissing::Zero),
        ];
        let time_spans = [self.hours.span, self.minutes.span, self.seconds.span];
        let day_fields = [
            self.days_of_week,
            self.days_of_month,
            self.days_of_year,
            self.dates,
            self.easter,
            self.months,
            self.years,
        ];
        let group = Group {
            span,
            days: day_fields
                .into_iter()
                .filter_map(DaySelection::finish)
                .collect(),
            clock,
            clock_spans: time_spans.map(|given| given.unwrap_or(span)),
            repeats,
            gap: GapRule::End,
            implied_zeros,
            times: None,
        };
        let Some(span) = self.times_span else {
            return Some(group);
        };
        if time_spans.iter().any(Option::is_some) {
            let message = "`times` cannot stand beside hours, minutes or seconds";
            report
                .error(code::MISPLACED, span, message)
                .field(Field::Times.terms().key)
                .related(time_spans.into_iter().flatten())
                .help("say it all in 'times', as in times(9:00..<17:00%15m), or give each a group of its own");
        }
        let items = self.times;
        Some(with_times(group, TimeList { span, items }))
    }
}

fn with_times(group: Group, times: TimeList) -> Group {
    let is_plain = |item: &TimeItem| !item.is_excluded && matches!(item.values, TimeValues::One(_));
    Group {
        clock: Clock::MIDNIGHT,
        clock_spans: [times.span; 3],
        repeats: !times.items.iter().all(is_plain),
        gap: GapRule::End,
        implied_zeros: [false; 3],
        times: Some(Box::new(times)),
        ..group
    }
}

fn extend_span(known: &mut Option<Span>, later: Span) {
    let first = known.unwrap_or(later);
    *known = Some(first.to(later));
}

#[cfg(test)]
mod tests {
    use schedule_engine::WeekdayMask;
    use schedule_model::bit_sets::bits;

    use super::*;
    use crate::schyntax::testing::groups;

    #[test]
    fn a_missing_field_is_a_wildcard_above_a_given_one_and_zero_below() {
        let expected = Clock::new([Clock::ALWAYS.hours, bits([5]), bits([0])]);
        assert_eq!(groups("m(5)")[0].clock, expected);
        assert_eq!(groups("dom(1)")[0].clock, Clock::MIDNIGHT);
    }

    #[test]
    fn exclusions_come_out_of_the_other_arguments_or_out_of_everything() {
        assert_eq!(groups("h(!2) h(1..3)")[0].clock.hours, bits([1, 3]));
        assert_eq!(groups("h(!1..22)")[0].clock.hours, bits([0, 23]));
        let weekdays = DayRule::Weekdays(WeekdayMask::MONDAY_TO_FRIDAY);
        assert_eq!(groups("days(!sat, !sun)")[0].day_rule(), weekdays);
    }

    #[test]
    fn only_plain_times_do_not_repeat_when_clocks_go_back() {
        assert!(!groups("h(1, 2) m(30)")[0].repeats);
        for text in ["m(30)", "h(1) s(5)", "h(1..2)", "h(1%2)", "h(!1)", "h(*)"] {
            assert!(groups(text)[0].repeats, "{text}");
        }
    }
}
