//! The two meanings of a step: it starts again with its field, or runs on from the start bound.

use alloc::vec::Vec;
use core::mem;

use schedule_engine::civil::DAYS_IN_WEEK;
use schedule_model::diagnostic::{Report, code};
use schedule_model::{Bound, CountFrom, Field, Recurrence, RunningStep};

use super::advice::report_no_last_year;
use super::item::{Item, Quantity, Values};
use crate::kind::{Kind, YEAR};

/// A step of more weeks could not be taken twice in a year.
const MOST_WEEKS_IN_STEP: u32 = 52;

/// Takes out the items whose steps run on from `start`. Of the others, it drops the faulty ones.
pub(super) fn take_running(
    items: &mut Vec<Item>,
    field: Field,
    kind: Kind,
    start: Option<&Bound>,
    report: &mut Report<'_>,
) -> Vec<RunningStep> {
    let start = start.filter(|start| changes_within(field, start.recurrence()));
    let mut running = Vec::new();
    for item in mem::take(items) {
        if start.is_some() && item.is_open_ended() && !item.steps.is_empty() {
            for step in &item.steps {
                running.push(running_step(kind, &item, step));
            }
        } else if check_restarting(kind, &item, report) {
            items.push(item);
        }
    }
    if let Some(start) = start
        && !running.is_empty()
        && !start.is_contiguous()
    {
        let noun = kind.noun;
        let message =
            format_args!("the {noun}'s step cannot count from a bound that skips a field");
        report
            .error(code::BOUND, start.span, message)
            .help("give every field from the bound's first to its last, as in `>=2030/1/1 6:00`");
    }
    running
}

/// A field that changes no faster than the window recurs has nothing to count inside it.
fn changes_within(field: Field, recurrence: Recurrence) -> bool {
    match recurrence {
        Recurrence::Never => true,
        Recurrence::Weekly => field >= Field::Day,
        Recurrence::Every(cycle) => field > cycle,
    }
}

fn running_step(kind: Kind, item: &Item, step: &Quantity) -> RunningStep {
    if item.picks_whole_weeks(step) {
        return RunningStep {
            anchor: None,
            step: step.amount,
            width: DAYS_IN_WEEK,
        };
    }
    // The field's first value means what `*` does: count from where the window opens.
    let anchor = match item.values {
        Values::One(value) if value != kind.first => Some(value),
        _ => None,
    };
    RunningStep {
        anchor,
        step: step.amount,
        width: 1,
    }
}

/// Whether an item's steps can start again with their field. It reports those that cannot.
pub(super) fn check_restarting(kind: Kind, item: &Item, report: &mut Report<'_>) -> bool {
    let errors_before = report.error_count();
    let is_range = matches!(item.values, Values::Range { .. });
    if kind == YEAR && item.count_from == CountFrom::End && !is_range {
        report_no_last_year(item.span, report);
    }
    for step in &item.steps {
        if item.counts_through_year(step) {
            if step.amount / DAYS_IN_WEEK > MOST_WEEKS_IN_STEP {
                report_too_long(kind, step, MOST_WEEKS_IN_STEP, "w", report);
            }
        } else if step.amount >= kind.cycle() {
            report_too_long(kind, step, kind.cycle() - 1, "", report);
        }
    }
    report.error_count() == errors_before
}

fn report_too_long(kind: Kind, step: &Quantity, most: u32, unit: &str, report: &mut Report<'_>) {
    let text = report.text(step.span);
    let message = format_args!("step {text} is too long for the {} field", kind.noun);
    let help = "a step starts again with its field, \
        unless a start bound such as `>=2030` lets it count on";
    report
        .error(code::STEP, step.span, message)
        .field(kind.key)
        .label(format_args!("expected 1{unit} to {most}{unit}"))
        .help(help);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kind::{DAY, HOUR};
    use crate::retime::list::item_of;

    fn can_restart(kind: Kind, text: &str) -> bool {
        check_restarting(kind, &item_of(kind, text), &mut Report::new(text))
    }

    fn running(kind: Kind, text: &str) -> RunningStep {
        let item = item_of(kind, text);
        running_step(kind, &item, &item.steps[0])
    }

    #[test]
    fn a_step_that_starts_again_is_shorter_than_its_cycle() {
        assert!(can_restart(HOUR, "+[23]"));
        assert!(!can_restart(HOUR, "+[24]"));
        assert!(can_restart(DAY, "+[52w]"));
        assert!(!can_restart(DAY, "+[53w]"));
        assert!(!can_restart(DAY, "1-31+[5w]"));
    }

    #[test]
    fn a_running_step_is_anchored_by_any_value_but_the_first() {
        assert_eq!(running(HOUR, "0+[5]").anchor, None);
        assert_eq!(running(HOUR, "1+[5]").anchor, Some(1));
        assert_eq!(running(DAY, "+[2w]").width, 7);
        assert_eq!(running(DAY, "1+[2w]").width, 1);
    }

    #[test]
    fn only_fields_finer_than_the_window_run_on() {
        assert!(changes_within(Field::Hour, Recurrence::Every(Field::Day)));
        assert!(!changes_within(Field::Day, Recurrence::Every(Field::Day)));
        assert!(changes_within(Field::Day, Recurrence::Weekly));
    }
}
