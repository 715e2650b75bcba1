//! The options block of an operand, which a name can bring along.

use alloc::boxed::Box;

use schedule_model::diagnostic::{Report, Span, code};
use schedule_model::{Combination, DstOptions, Moment, Operand, Scope, Settings, Spanned};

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
    let value = |option: Option<Spanned<Moment>>| option.map(|given| given.value);
    let scope = Scope {
        from: value(settings.from),
        until: value(settings.until),
        start: value(settings.start),
        dst: settings.dst,
    };
    if scope.from.or(scope.until).or(scope.start).is_none() && scope.dst.is_empty() {
        return operand;
    }
    Operand::new(operand.span, Combination::Scoped(scope, Box::new(operand)))
}
