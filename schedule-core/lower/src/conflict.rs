//! Saying which parts of a schedule keep it from ever firing.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};

use schedule_model::budget::TooIntricate;
use schedule_model::diagnostic::{Draft, Fix, Lead, Report, Span, code};
use schedule_model::{Bound, DayRule, Field, Group, Spanned, Window};

use crate::days::evaluator::DayEvaluator;
use crate::days::listed_years;

/// What never fires.
#[derive(Clone, Copy)]
pub(super) enum Subject {
    /// One group, while others do.
    Group,
    /// One side of an `or`, while another does.
    Operand,
    Schedule,
}

/// Why something never fires.
#[derive(Clone)]
pub(super) struct Conflict {
    pub reason: String,
    /// The parts at fault, in the order of the text. There is at least one.
    pub spans: Vec<Span>,
    /// The words that introduce a fix, and the fix.
    pub remedy: Option<(Lead, Fix)>,
}

impl Conflict {
    pub fn new(reason: String, spans: impl Into<Vec<Span>>) -> Self {
        Self {
            reason,
            spans: spans.into(),
            remedy: None,
        }
    }

    /// For a group that never fires, some clauses of which none can be spared.
    pub fn of_group(
        group: &Group,
        evaluator: &mut DayEvaluator,
        report: &Report<'_>,
    ) -> Result<Self, TooIntricate> {
        let (noun, mut spans) = culprits(group, evaluator)?;
        if spans.is_empty() {
            spans.push(group.span);
        }
        let quoted: Vec<String> = spans.iter().map(|&span| quoted(span, report)).collect();
        let reason = match &quoted[..] {
            [only] => format!("no {noun} satisfies {only}"),
            [a, b] => format!("no day satisfies both {a} and {b}"),
            all => format!("no day satisfies all of {}", all.join(", ")),
        };
        Ok(Self::new(reason, spans))
    }

    pub fn report(mut self, subject: Subject, evaluator: &DayEvaluator, report: &mut Report<'_>) {
        if evaluator.is_limited {
            let (first, last) = (listed_years::FIRST_YEAR, listed_years::LAST_YEAR);
            self.reason += &format!(" in the years {first} to {last}");
        }
        let (code, subject) = match subject {
            Subject::Group => (code::DEAD_GROUP, "group"),
            Subject::Operand => (code::DEAD_GROUP, "operand"),
            Subject::Schedule => (code::NEVER_FIRES, "schedule"),
        };
        let label = if self.spans.len() > 1 {
            "these conflict"
        } else {
            "this leaves nothing"
        };
        let message = format_args!("this {subject} never fires: {}", self.reason);
        let warning = report
            .warning(code, self.spans[0], message)
            .label(label)
            .related(self.spans);
        if let Some((lead, fix)) = self.remedy {
            warning.guess(lead, fix);
        }
    }
}

pub(super) fn quoted(span: Span, report: &Report<'_>) -> String {
    format!("`{}`", report.text(span))
}

/// What a group has no value for, and the text that rules all out.
fn culprits(
    group: &Group,
    evaluator: &mut DayEvaluator,
) -> Result<(&'static str, Vec<Span>), TooIntricate> {
    if let Some(index) = group.clock.fields().iter().position(|&values| values == 0) {
        return Ok((Field::TIME[index].name(), vec![group.clock_spans[index]]));
    }
    let mut culprits: Vec<_> = group.days.iter().collect();
    let mut leave_no_day = |clauses: &[&Spanned<DayRule>]| {
        let days = evaluator.all_of(clauses.iter().map(|clause| &clause.value))?;
        evaluator.is_empty(&days)
    };
    if let Some(times) = &group.times
        && !leave_no_day(&culprits)?
    {
        return Ok(("time", vec![times.span]));
    }
    for index in (0..culprits.len()).rev() {
        let suspect = culprits.remove(index);
        if !leave_no_day(&culprits)? {
            culprits.insert(index, suspect);
        }
    }
    let mut spans: Vec<_> = culprits.iter().map(|clause| clause.span).collect();
    spans.sort();
    Ok((Field::Day.name(), spans))
}

/// Reports a schedule that would fire only in years for which its days are not listed.
pub(super) fn report_unlisted(span: Span, report: &mut Report<'_>) {
    let (first, last) = (listed_years::FIRST_YEAR, listed_years::LAST_YEAR);
    let message = format_args!("this schedule never fires in the years {first} to {last}");
    report.warning(code::NEVER_FIRES, span, message).help(
        "a schedule is limited to those if it uses Easter, or rolls or counts days that depend \
         on dates with a year",
    );
}

/// Reports a window whose group would fire but for its bounds.
pub(super) fn report_window(window: &Window, report: &mut Report<'_>) {
    let bounds = window.start.iter().chain(&window.end);
    let mut spans: Vec<_> = bounds.map(|bound| bound.span).collect();
    spans.sort();
    let draft = report_bounds(spans, window.group.span, report);
    let recurs = |bound: &Option<Bound>| bound.as_ref().is_some_and(|bound| bound.year.is_none());
    if recurs(&window.start) && recurs(&window.end) {
        draft.help(
            "both bounds must hold at once; to wrap round midnight or New Year, use a span such \
             as `22-6`",
        );
    }
}

/// Reports that no occurrence lies between the bounds at `spans`.
pub fn report_bounds<'r>(
    spans: Vec<Span>,
    whole: Span,
    report: &'r mut Report<'_>,
) -> &'r mut Draft {
    let reason = if spans.is_empty() {
        "outside the years 1 to 9999"
    } else {
        "outside its bounds"
    };
    let span = spans.first().copied().unwrap_or(whole);
    let message = format_args!("this schedule never fires: all its times are {reason}");
    report
        .warning(code::NEVER_FIRES, span, message)
        .related(spans)
}

#[cfg(test)]
mod tests {
    use alloc::string::ToString;

    use schedule_engine::Dialect;

    use crate::testing::only_diagnostic;

    #[test]
    fn only_the_clauses_that_conflict_are_named() {
        let warning = only_diagnostic("dates(2/1), dow(mon), dom(30)", Dialect::Schyntax);
        assert_eq!(
            warning.message(),
            "this schedule never fires: no day satisfies both `dates(2/1)` and `dom(30)`"
        );
        assert!(warning.to_string().contains("these conflict"));
    }

    #[test]
    fn an_empty_field_of_the_time_is_named() {
        let warning = only_diagnostic("{h(9)} {m(5, !5)}", Dialect::Schyntax);
        assert_eq!(
            warning.message(),
            "this group never fires: no minute satisfies `m(5, !5)`"
        );
        assert!(warning.to_string().contains("this leaves nothing"));
    }

    #[test]
    fn two_recurring_bounds_may_have_been_meant_to_wrap() {
        let night = only_diagnostic(":0 >=22 <6", Dialect::Retime);
        assert!(night.message().ends_with("outside its bounds"));
        assert!(night.help().is_some());
        assert_eq!(
            only_diagnostic("12 >=2030 <6", Dialect::Retime).help(),
            None
        );
    }
}
