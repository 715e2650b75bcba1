//! Warnings about options that work against the schedule, or against each other.

use alloc::vec::Vec;

use schedule_model::diagnostic::{Fix, Report, Span, code};
use schedule_model::{Body, Period, Settings};

/// Warns of delays that could carry one occurrence close to the next.
pub(super) fn warn_of_long_delays(settings: &Settings, shortest_gap: u64, report: &mut Report<'_>) {
    let gap = Period(shortest_gap as i64);
    let checks = [
        (
            settings.jitter,
            2,
            code::LARGE_JITTER,
            "options.jitter",
            "50% of schedule interval",
        ),
        (
            settings.stagger,
            1,
            code::LARGE_STAGGER,
            "options.stagger",
            "schedule interval",
        ),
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

/// Refuses `gap` and `overlap` on a body that has no whole second of the wall clock.
pub(super) fn check_dst(body: &Body, span: Span, settings: &Settings, report: &mut Report<'_>) {
    let label = match body {
        _ if settings.dst.is_empty() => return,
        Body::WallClock(_) => return,
        Body::Once(moment) if moment.offset.is_none() && moment.wall.fraction() == 0 => return,
        Body::Once(moment) if moment.offset.is_none() => "they need a whole second",
        _ => "no change of the clocks moves this",
    };
    report
        .error(
            code::OPTION_VALUE,
            span,
            "gap and overlap cannot apply here",
        )
        .under("options")
        .label(label)
        .help("leave them out");
}

/// Warns if stagger and jitter alone can carry a run past its window.
pub(super) fn warn_of_short_window(settings: &Settings, report: &mut Report<'_>) {
    let Some(window) = settings.window else {
        return;
    };
    let mut names = Vec::new();
    let mut spans = Vec::new();
    let mut total = 0;
    for (name, delay) in [("stagger", settings.stagger), ("jitter", settings.jitter)] {
        if let Some(delay) = delay.filter(|delay| delay.value.0 > 0) {
            names.push(name);
            spans.push(delay.span);
            total += delay.value.0;
        }
    }
    // Each delay is at least a millisecond shorter than its option.
    let longest_delay = total - names.len() as i64;
    if longest_delay <= window.value.0 {
        return;
    }
    let delays = names.join(" plus ");
    let message = format_args!(
        "{} is shorter than the {delays}, so runs can be skipped",
        report.text(window.span)
    );
    let warning = report
        .warning(code::SHORT_WINDOW, window.span, message)
        .under("options.window")
        .related(spans)
        .label(format_args!(
            "a run can be delayed by up to {}",
            Period(total)
        ));
    // The window counts from the scheduled time, so it has to cover a late wake-up too.
    let enough = Period(total + window.value.0);
    if enough <= Period::LONGEST {
        warning.propose(
            format_args!(
                "shorten the {delays}, or allow {} after the longest delay",
                window.value
            ),
            Fix::replace(window.span, enough),
        );
    } else {
        warning.help("leave the window out");
    }
}
