//! The options block of an operand, which a name can bring along.

use alloc::boxed::Box;

use schedule_model::diagnostic::{Report, Span, code};
use schedule_model::{Combination, DstOptions, Operand, Settings};

/// Reports a block that has options about running the schedule.
pub(super) fn check(settings: &Settings, block: Span, report: &mut Report<'_>) {
    let others = Settings {
        from: None,
        until: None,
        dst: DstOptions::default(),
        ..settings.clone()
    };
    if !others.is_empty() {
        report
            .error(
                code::OPERAND,
                block,
                "an operand can have no options but from, until, start, gap and overlap",
            )
            .under("options")
            .help("the others are about running the whole schedule, and go at its end");
    }
}

pub(super) fn apply(operand: Operand, settings: &Settings) -> Operand {
    if settings.is_empty() && settings.start.is_none() {
        return operand;
    }
    let scope = Box::new(settings.clone());
    Operand::new(operand.span, Combination::Scoped(scope, Box::new(operand)))
}
