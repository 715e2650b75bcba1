//! The checks that need the finished tables.

use alloc::vec::Vec;

use schedule_engine::{Form, Tick};
use schedule_lower::analysis;
use schedule_lower::report_bounds;
use schedule_model::diagnostic::Report;

use super::{Compiled, option_checks};

const UNTRUSTED_QUERY_STEPS: u64 = 15_000_000;

pub(super) fn check(compiled: &Compiled, report: &mut Report<'_>) {
    let (settings, body_span) = (&compiled.settings, compiled.body_span);
    // Tables that have a shortcut are simple and have occurrences, unless options or a zone take them.
    if settings.is_empty()
        && compiled.step_limit.is_none()
        && compiled
            .shortcut()
            .is_some_and(|found| found.zone.is_none())
    {
        return;
    }
    let tables = compiled.tables();
    // An interval's gaps are known without its start, but a calendar's are not.
    if compiled.awaits_start() && !matches!(tables.form, Form::Elapsed(_)) {
        return;
    }
    if compiled.step_limit.is_some()
        && !analysis::query_cost::is_within(&tables, UNTRUSTED_QUERY_STEPS)
    {
        report.too_costly(body_span);
        return;
    }
    if analysis::check_cost(&tables, compiled.step_limit.map(|steps| steps / 8)).is_err() {
        report.too_intricate(body_span);
        return;
    }
    if is_emptied_by_bounds(compiled) {
        let bounds = settings.from.iter().chain(&settings.until);
        let mut spans: Vec<_> = bounds.map(|bound| bound.span).collect();
        spans.sort();
        report_bounds(spans, body_span, report);
    }
    if (settings.jitter.is_some() || settings.stagger.is_some())
        && let Some(gaps) = analysis::gaps(&tables)
    {
        option_checks::warn_of_long_delays(settings, gaps.min, report);
    }
}

/// Whether its bounds, or the calendar's ends in its zone, leave no occurrence. Lowering has
/// already reported a form that is empty by itself.
fn is_emptied_by_bounds(compiled: &Compiled) -> bool {
    let tables = compiled.tables();
    if let Form::Elapsed(elapsed) = tables.form {
        return !compiled.awaits_start() && elapsed.all().is_none();
    }
    let has_bound = compiled.settings.from.is_some() || compiled.settings.until.is_some();
    (has_bound || tables.zone.is_some())
        && !compiled.form.is_empty()
        && tables.first_from(Tick::FIRST).is_none()
}
