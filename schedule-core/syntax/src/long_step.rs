//! A mistake that is made alike in several dialects.

use schedule_engine::Dialect;
use schedule_model::Period;
use schedule_model::diagnostic::{Draft, Fix, Lead, Report, Span, code};

/// Warns of a step that is longer than its field, such as every 90 minutes.
pub(super) fn warn_of_long_step<'r>(
    report: &'r mut Report<'_>,
    span: Span,
    field: &'static str,
    step: u32,
    cycle: u32,
) -> Option<&'r mut Draft> {
    if step <= cycle {
        return None;
    }
    let message = format_args!("a step of {step} matches only one of this field's {cycle} values");
    let warning = report
        .warning(code::LONG_STEP, span, message)
        .field(field)
        .label("steps start again with each cycle of their field")
        .help("for a fixed interval, use @every");
    Some(warning)
}

/// Proposes `@every` in place of a `body` that says no more than a step of this many seconds.
pub(super) fn propose_interval(draft: &mut Draft, body: Span, seconds: u32) {
    let lead = Lead::purpose("for a fixed interval from the start");
    draft.guess(lead, interval_fix(body, seconds));
}

pub fn interval_fix(body: Span, seconds: u32) -> Fix {
    let interval = Period::from_seconds(seconds);
    Fix::replace(body, format_args!("@every {interval}")).in_dialect(Dialect::Cron)
}
