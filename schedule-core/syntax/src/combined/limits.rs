//! The limits that hold for all operands together, with their names written out.

use schedule_engine::MAX_GROUPS;
use schedule_model::diagnostic::{Report, Span, code};
use schedule_model::{Combination, Operand};

use crate::date_list::MAX_LIST;
use crate::rrule::{MAX_CALENDAR, MAX_RULES};
use crate::size::{MAX_TEXT, Size};

/// How deep brackets and names can be nested.
pub(super) const MAX_DEPTH: usize = 64;

/// What has been read so far. A method gives `None` after reporting that a limit is passed.
#[derive(Default)]
pub(super) struct Totals {
    size: Size,
    groups: usize,
    rules: usize,
}

impl Totals {
    pub fn add_text(&mut self, size: Size, span: Span, report: &mut Report<'_>) -> Option<()> {
        self.size.add(size);
        let (message, limit) = if self.size.beside_data() > MAX_TEXT {
            report_too_long(span, report);
            return None;
        } else if self.size.calendars > MAX_CALENDAR {
            ("there is too much iCalendar text", MAX_CALENDAR)
        } else if self.size.date_lists > MAX_LIST {
            ("the lists of dates are too long", MAX_LIST)
        } else {
            return Some(());
        };
        report
            .error(code::TOO_LONG, span, message)
            .label(format_args!("the limit is {} MiB in all", limit >> 20));
        None
    }

    /// Counts the groups and the rules of an operand that stands at `span`.
    pub fn add(&mut self, operand: &Operand, span: Span, report: &mut Report<'_>) -> Option<()> {
        self.count(operand);
        let (things, limit) = if self.groups > MAX_GROUPS {
            ("groups", MAX_GROUPS)
        } else if self.rules > MAX_RULES {
            ("rules", MAX_RULES)
        } else {
            return Some(());
        };
        let message = format_args!("the operands have too many {things}");
        report
            .error(code::TOO_MANY_GROUPS, span, message)
            .label(format_args!("the limit is {limit} in all"));
        None
    }

    fn count(&mut self, operand: &Operand) {
        self.rules += operand.rule_count();
        match &operand.kind {
            Combination::Groups(groups) => self.groups += groups.len(),
            Combination::Named {
                built_in_from: Some(_),
                ..
            } => self.groups += 1,
            _ if operand.is_expression() => self.groups += 1,
            _ => operand.parts().iter().for_each(|part| self.count(part)),
        }
    }
}

pub(super) fn report_too_long(span: Span, report: &mut Report<'_>) {
    let message = "the expression is too long with its names written out";
    report
        .error(code::TOO_LONG, span, message)
        .label(format_args!("the limit is {MAX_TEXT} bytes"));
}

pub(super) fn report_too_deep(span: Span, report: &mut Report<'_>) {
    let message = "brackets and names are nested too deeply";
    report
        .error(code::TOO_DEEP, span, message)
        .label(format_args!("the limit is {MAX_DEPTH} levels"));
}
