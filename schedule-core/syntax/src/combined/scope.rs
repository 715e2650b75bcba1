//! The options block of an operand, which a name can bring along.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use schedule_model::diagnostic::{Report, Span, code};
use schedule_model::{Combination, DstOptions, Moment, Scope, Settings, Spanned};

use super::chain::Part;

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

pub(super) fn apply(part: Part, settings: &Settings) -> Part {
    let value = |option: Option<Spanned<Moment>>| option.map(|given| given.value);
    let scope = Scope {
        from: value(settings.from),
        until: value(settings.until),
        start: value(settings.start),
        dst: settings.dst,
    };
    let written = |moment: Option<Moment>| moment.map(|moment| moment.to_string());
    let given = [
        ("from", written(scope.from)),
        ("gap", scope.dst.gap_text().map(String::from)),
        ("overlap", scope.dst.overlap_text().map(String::from)),
        ("start", written(scope.start)),
        ("until", written(scope.until)),
    ];
    let options: Vec<_> = given
        .into_iter()
        .filter_map(|(key, value)| Some(format!("{key}:{}", value?)))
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
