//! Resolving the options block, and the checks that relate options to the schedule.

use crate::about::OptionValues;
use crate::diagnostic::{Report, code};
use crate::engine::Tables;
use crate::instant;
use crate::model::{Body, Period, Settings};

pub(super) fn values(
    settings: &Settings,
    body: Option<&Body>,
    calendar: &Tables<'_>,
    report: &mut Report<'_>,
) -> OptionValues {
    let from = settings.from.map(|from| instant::resolve(from.value, calendar));
    let until = settings.until.map(|until| instant::resolve_end(until.value, calendar));
    if let (Some(lower), Some(upper)) = (settings.from, settings.until)
        && from >= until
    {
        let (first, second) = (lower.span.min(upper.span), lower.span.max(upper.span));
        report
            .error(code::BOUNDS_ORDER, first, "'from' must be before 'until'")
            .under("options")
            .related([second]);
    }
    let millis = |period: Option<Period>| period.map_or(0, |period| period.0 as u64);
    OptionValues {
        jitter: millis(settings.jitter.map(|jitter| jitter.value)),
        stagger: millis(settings.stagger.map(|stagger| stagger.value)),
        window: millis(settings.window),
        max: settings.max.unwrap_or(0),
        longest_interval: millis(if let Some(Body::Every { longest, .. }) = body {
            *longest
        } else {
            None
        }),
        from,
        until,
    }
}

/// Warns of delays that could carry one occurrence close to the next.
pub(super) fn warn_of_long_delays(settings: &Settings, shortest_gap: u64, report: &mut Report<'_>) {
    let gap = Period(shortest_gap as i64);
    let checks = [
        (settings.jitter, 2, code::LARGE_JITTER, "options.jitter", "50% of schedule interval"),
        (settings.stagger, 1, code::LARGE_STAGGER, "options.stagger", "schedule interval"),
    ];
    for (delay, factor, code, field, limit) in checks {
        if let Some(delay) = delay.filter(|delay| delay.value.0 * factor >= gap.0) {
            let message = format_args!("{} exceeds {limit}", report.text(delay.span));
            report
                .warning(code, delay.span, message)
                .under(field)
                .label(format_args!("the shortest gap is {gap}"));
        }
    }
}
