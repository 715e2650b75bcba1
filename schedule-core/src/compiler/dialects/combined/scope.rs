//! The options block of an operand, which a name can bring along.

use alloc::boxed::Box;
use alloc::format;
use alloc::vec::Vec;

use super::chain::Part;
use crate::compiler::diagnostic::{Report, Span, code};
use crate::compiler::model::{Combination, Moment, Scope, Settings, Spanned};

/// Reports a block that has options about running the schedule.
pub(super) fn check(settings: &Settings, block: Span, report: &mut Report<'_>) {
    let others = Settings {
        from: None,
        until: None,
        ..settings.clone()
    };
    if !others.is_empty() {
        report
            .error(
                code::OPERAND,
                block,
                "an operand can have no options but from, until and start",
            )
            .under("options")
            .help("the others are about running the whole schedule, and go at its end");
    }
}

pub(super) fn apply(part: Part, settings: &Settings) -> Part {
    let value = |option: Option<Spanned<Moment>>| option.map(|given| given.value);
    let scope = Scope {
        from: value(settings.from),
        until: value(settings.until),
        start: value(settings.start),
    };
    let given = [
        ("from", scope.from),
        ("start", scope.start),
        ("until", scope.until),
    ];
    let options: Vec<_> = given
        .into_iter()
        .filter_map(|(key, moment)| Some(format!("{key}:{}", moment?)))
        .collect();
    if options.is_empty() {
        return part;
    }
    let text = format!("[{} {{{}}}]", part.text, options.join(", "));
    Part::new(
        part.operand.span,
        Combination::Scoped(scope, Box::new(part.operand)),
        text,
    )
}
