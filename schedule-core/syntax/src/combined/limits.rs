//! The limits that hold for all operands together, with their names written out.

use schedule_engine::MAX_GROUPS;
use schedule_model::diagnostic::{Report, Span, code};

use super::Reader;
use crate::rrule::{self, MAX_RULES};
use crate::{MAX_CALENDAR, MAX_TEXT};

impl Reader<'_> {
    pub(super) fn count_bytes(
        &mut self,
        text: &str,
        span: Span,
        report: &mut Report<'_>,
    ) -> Option<()> {
        let plain = rrule::length_beside_calendars(text);
        self.byte_count += plain;
        self.calendar_byte_count += text.len() - plain;
        if self.byte_count > MAX_TEXT {
            report_too_long(span, report);
        } else if self.calendar_byte_count > MAX_CALENDAR {
            report
                .error(code::TOO_LONG, span, "there is too much iCalendar text")
                .label(format_args!(
                    "the limit is {} MiB in all",
                    MAX_CALENDAR >> 20
                ));
        } else {
            return Some(());
        }
        None
    }

    pub(super) fn count_groups(
        &mut self,
        count: usize,
        span: Span,
        report: &mut Report<'_>,
    ) -> Option<()> {
        self.group_count += count;
        check_count(self.group_count, MAX_GROUPS, "groups", span, report)
    }

    pub(super) fn count_rules(
        &mut self,
        count: usize,
        span: Span,
        report: &mut Report<'_>,
    ) -> Option<()> {
        self.rule_count += count;
        check_count(self.rule_count, MAX_RULES, "rules", span, report)
    }
}

fn check_count(
    count: usize,
    limit: usize,
    things: &str,
    span: Span,
    report: &mut Report<'_>,
) -> Option<()> {
    if count > limit {
        let message = format_args!("the operands have too many {things}");
        report
            .error(code::TOO_MANY_GROUPS, span, message)
            .label(format_args!("the limit is {limit} in all"));
        return None;
    }
    Some(())
}

pub(super) fn report_too_long(span: Span, report: &mut Report<'_>) {
    let message = "the expression is too long with its names written out";
    report
        .error(code::TOO_LONG, span, message)
        .label(format_args!("the limit is {MAX_TEXT} bytes"));
}
