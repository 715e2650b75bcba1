//! Putting the fields of a pattern together into a window.

use alloc::vec::Vec;

use schedule_model::bit_sets::bits;
use schedule_model::diagnostic::{Report, Span};
use schedule_model::{Clock, DayRule, Field, Group, Spanned, SteppedField, Window};

use super::bound::Bounds;
use super::layout::Fields;
use super::list::{self, List};
use super::{dates, steps, weekdays};
use crate::cursor::Cursor;
use crate::kind::{DAY, Kind, MONTH, TIME, WEEKDAY, YEAR};

const DATE: [(Field, Kind); 3] = [
    (Field::Year, YEAR),
    (Field::Month, MONTH),
    (Field::Day, DAY),
];

pub(super) fn window(
    fields: &Fields<'_>,
    span: Span,
    bounds: Bounds,
    report: &mut Report<'_>,
) -> Window {
    let group = Group {
        clock: Clock::ALWAYS,
        implied_zeros: [false; 3],
        ..Group::daily(span)
    };
    let mut window = Window {
        group,
        stepped_dates: Vec::new(),
        stepped_times: Vec::new(),
        start: bounds.start,
        end: bounds.end,
    };
    for ((field, kind), text) in DATE.into_iter().zip(fields.date) {
        if let Some(text) = text {
            add_date_field(&mut window, field, kind, text, report);
        }
    }
    if let Some(text) = fields.weekday {
        add_weekdays(&mut window.group, text, report);
    }
    for field in Field::TIME {
        if let Some(text) = fields.time[field.time_index()] {
            add_time_field(&mut window, field, text, report);
        } else if defaults_to_zero(fields, field) {
            restrict(&mut window.group.clock, field, bits([0]));
            window.group.implied_zeros[field.time_index()] = true;
        } else {
            // It is as if `*` were written.
            window.group.dst.repeats = true;
        }
    }
    window
}

fn add_date_field(
    window: &mut Window,
    field: Field,
    kind: Kind,
    text: Cursor<'_>,
    report: &mut Report<'_>,
) {
    let mut list = list::parse(kind, text, report);
    let steps = steps::take_running(&mut list.items, field, kind, window.start.as_ref(), report);
    let plain = DayRule::any(list.items.iter().map(|item| dates::rule(kind, item)));
    if steps.is_empty() {
        window.group.days.push(clause(&list, plain, text.span()));
    } else {
        window.stepped_dates.push(SteppedField {
            field,
            plain,
            steps,
            negated: list.negated,
        });
    }
}

fn add_weekdays(group: &mut Group, text: Cursor<'_>, report: &mut Report<'_>) {
    let list = list::parse(WEEKDAY, text, report);
    let mut rules = Vec::new();
    for item in &list.items {
        rules.push(weekdays::rule(item, report));
    }
    let listed = DayRule::any(rules);
    group.days.push(clause(&list, listed, text.span()));
}

/// The days of a list, given those of its items.
fn clause(list: &List, listed: DayRule, span: Span) -> Spanned<DayRule> {
    let value = if list.negated {
        listed.negated()
    } else {
        listed
    };
    Spanned { value, span }
}

fn add_time_field(window: &mut Window, field: Field, text: Cursor<'_>, report: &mut Report<'_>) {
    let kind = TIME[field.time_index()];
    let mut list = list::parse(kind, text, report);
    window.group.clock_spans[field.time_index()] = text.span();
    // Only times that are named one by one fire just once when clocks go back.
    let has_only_single_values = list.items.iter().all(|item| item.single_value().is_some());
    if list.negated || !has_only_single_values {
        window.group.dst.repeats = true;
    }

    let steps = steps::take_running(&mut list.items, field, kind, window.start.as_ref(), report);
    let mut plain = 0;
    for item in &list.items {
        plain |= item.numbers(kind);
    }
    if steps.is_empty() {
        let allowed = if list.negated { !plain } else { plain };
        restrict(&mut window.group.clock, field, allowed);
    } else {
        window.stepped_times.push(SteppedField {
            field,
            plain,
            steps,
            negated: list.negated,
        });
    }
}

/// Whether an absent time field is 0, not `*`. A pattern with no time at all fires each minute.
fn defaults_to_zero(fields: &Fields<'_>, field: Field) -> bool {
    if fields.time.iter().all(Option::is_none) {
        field == Field::Second
    } else {
        fields.is_implied_zero(field.time_index())
    }
}

fn restrict(clock: &mut Clock, field: Field, allowed: u64) {
    let mut masks = clock.fields();
    masks[field.time_index()] &= allowed;
    *clock = Clock::new(masks);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::retime::layout::{self, Place};
    use crate::retime::{bound, sections};

    fn read(text: &str) -> Window {
        let report = &mut Report::new(text);
        let sections = sections::split(Cursor::new(text), report).unwrap();
        let bounds = bound::parse_all(&sections.bounds, report).unwrap();
        let fields = layout::fields(&sections.pattern, Place::Pattern, report).unwrap();
        window(&fields, Span::default(), bounds, report)
    }

    #[test]
    fn absent_time_fields_are_wild_before_the_given_ones_and_zero_after() {
        assert!(read("9").group.clock.times().eq([9 * 3600]));
        assert_eq!(read(":30").group.clock.count(), 24);
        assert_eq!(read("mon").group.clock.count(), 24 * 60);
    }

    #[test]
    fn only_times_named_one_by_one_do_not_repeat() {
        assert!(!read("1,2:30").group.dst.repeats);
        for text in ["1-2:30", "!1:30", ":30"] {
            assert!(read(text).group.dst.repeats, "{text}");
        }
    }

    #[test]
    fn a_start_bound_takes_a_step_off_the_clock() {
        assert_eq!(read("+[5]").group.clock.hours, bits([0, 5, 10, 15, 20]));
        let bounded = read("+[5] >=2030");
        assert_eq!(bounded.group.clock.hours, Clock::ALWAYS.hours);
        assert_eq!(bounded.stepped_times[0].steps[0].step, 5);
    }
}
