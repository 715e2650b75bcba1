//! What the arguments of a group's expressions add up to.

use alloc::boxed::Box;
use alloc::vec::Vec;

use schedule_model::diagnostic::{Report, Span, code};
use schedule_model::{Clock, DayRule, Group, Spanned, TimeItem, TimeList, TimeValues};

use super::argument::Argument;
use super::field::Field;
use super::meaning;
use super::value::Value;
use crate::places::PlaceField;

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
    fn add(&mut self, is_excluded: bool, rule: DayRule) {
        let rules = if is_excluded {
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
    /// In the order of [`Field::OF_CLOCK`].
    clock: [TimeSelection; 3],
    /// In the order of [`Field::OF_CALENDAR`].
    days: [DaySelection; 7],
    /// In the order of [`PlaceField::ALL`].
    places: [DaySelection; 2],
    times: Vec<TimeItem>,
    /// From the first `times` to the last.
    times_span: Option<Span>,
}

impl GroupBuilder {
    pub fn add(&mut self, field: Field, argument: &Argument) {
        if argument.from == Some(Value::Invalid) {
            return;
        }
        if let Some(time) = self.time(field) {
            time.add(field, argument);
        } else if let Some((days, rule)) = self.days(field).zip(meaning::days(field, argument)) {
            days.add(argument.excluded, rule);
        }
    }

    fn time(&mut self, field: Field) -> Option<&mut TimeSelection> {
        let index = Field::OF_CLOCK.iter().position(|&own| own == field)?;
        Some(&mut self.clock[index])
    }

    fn days(&mut self, field: Field) -> Option<&mut DaySelection> {
        let index = Field::OF_CALENDAR.iter().position(|&own| own == field)?;
        Some(&mut self.days[index])
    }

    pub fn add_place(&mut self, field: PlaceField, is_excluded: bool, rule: DayRule) {
        self.places[field as usize].add(is_excluded, rule);
    }

    pub fn note_place_span(&mut self, field: PlaceField, span: Span) {
        extend_span(&mut self.places[field as usize].span, span);
        extend_span(&mut self.span, span);
    }

    /// Adds an argument of `times`, unless that was faulty.
    pub fn add_times(&mut self, item: Option<TimeItem>) {
        self.times.extend(item);
    }

    /// Records an expression's text, once it has been read to its end.
    pub fn note_span(&mut self, field: Field, span: Span) {
        if let Some(time) = self.time(field) {
            extend_span(&mut time.span, span);
        } else if let Some(days) = self.days(field) {
            extend_span(&mut days.span, span);
        } else {
            extend_span(&mut self.times_span, span);
        }
        extend_span(&mut self.span, span);
    }

    /// The group, spanning its expressions, unless it has none.
    pub fn finish(self, report: &mut Report<'_>) -> Option<Group> {
        let span = self.span?;
        let mut group = Group::daily(span);
        let workdays = &self.places[PlaceField::Workdays as usize];
        if let (Some(span), [_, _, ..]) = (workdays.span, &workdays.included[..]) {
            report
                .error(
                    code::AMBIGUOUS,
                    span,
                    "these can be the workdays of all the places, or of any",
                )
                .field(PlaceField::Workdays.name())
                .help("join them with 'and' or 'or', as in workdays(XLON) and workdays(XJPX)");
        }
        let days = self
            .days
            .into_iter()
            .chain(self.places)
            .filter_map(DaySelection::finish);
        group.days.extend(days);
        let time_spans = self.clock.each_ref().map(|field| field.span);
        let Some(span) = self.times_span else {
            // A missing field is a wildcard if a finer one is given: `minutes(5)` fires every hour.
            let finest = time_spans.iter().rposition(Option::is_some);
            let down_to_finest = &self.clock[..finest.map_or(0, |finest| finest + 1)];
            let mut masks = Clock::MIDNIGHT.fields();
            for (index, field) in down_to_finest.iter().enumerate() {
                let all = Clock::ALWAYS.fields()[index];
                masks[index] = field.included.unwrap_or(all) & !field.excluded;
                group.dst.repeats |= field.repeats || field.span.is_none();
                group.implied_zeros[index] = false;
                group.clock_spans[index] = field.span.unwrap_or(group.span);
            }
            group.clock = Clock::new(masks);
            return Some(group);
        };
        if time_spans.iter().any(Option::is_some) {
            let message = "`times` cannot stand beside hours, minutes or seconds";
            report
                .error(code::MISPLACED, span, message)
                .field(Field::Times.kind().key)
                .related(time_spans.into_iter().flatten())
                .help("say it all in 'times', as in times(9:00..<17:00%15m), or give each a group of its own");
        }
        let items = self.times;
        let is_plain =
            |item: &TimeItem| !item.is_excluded && matches!(item.values, TimeValues::One(_));
        group.dst.repeats = !items.iter().all(is_plain);
        group.clock_spans = [span; 3];
        group.implied_zeros = [false; 3];
        group.times = Some(Box::new(TimeList { span, items }));
        Some(group)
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
        assert!(!groups("h(1, 2) m(30)")[0].dst.repeats);
        for text in ["m(30)", "h(1) s(5)", "h(1..2)", "h(1%2)", "h(!1)", "h(*)"] {
            assert!(groups(text)[0].dst.repeats, "{text}");
        }
    }
}
