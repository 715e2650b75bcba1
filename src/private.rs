//! What generated code and the project's own crates need. None of it is stable.

use core::marker::PhantomData;

pub use schedule_macros::{errors, expand};

pub use crate::source::{HasSource, Source};

/// Every name that the tables are written in.
pub mod prelude {
    pub use core::option::Option::{None, Some};

    pub use schedule_engine::civil::Unit;
    pub use schedule_engine::{
        Calendar, CycleLength, Days, Dialect, Dst, Elapsed, Floating, Form, GapRule, Gaps, Grain,
        Group, Index, KnownYears, Listing, Metadata, Milli, Offset, OptionValues, Pattern, Piece,
        Pool, Range, Repeat, Run, Shortcut, Slice, Slots, SteadyOffsets, Stride, Tables,
        TextLayout, Tick, Times, Timetable, WeekdayMask, Zone,
    };

    pub use crate::schedule::{Facts, Schedule};
}

/// Implemented by the text of a relative schedule, for `Relative` alone.
#[diagnostic::on_unimplemented(
    message = "this schedule counts from a start, so it is a `Relative`, not a `{T}`",
    label = "its text does not say when it starts",
    note = "declare it as `Relative` and call `starting_at(now)` on it, \
            or add `start = \"2030-01-01\"` to the macro"
)]
pub trait DeclaredAs<T> {
    const VALUE: T;
}

pub const fn declared<Text: DeclaredAs<T>, T>(_: PhantomData<Text>) -> T {
    Text::VALUE
}

/// Implemented by nothing, so that a query on a `Relative` fails with this message.
#[diagnostic::on_unimplemented(
    message = "a `Relative` schedule has no occurrences until it is given a start",
    label = "this query needs a start",
    note = "call `starting_at(now)` first, \
            or add `start = \"2030-01-01\"` to the macro and declare a `Schedule`"
)]
pub trait HasStart {}

/// The pipeline's result inside a parsed schedule.
///
/// # Panics
///
/// For one that was made of a constant.
#[cfg(feature = "parse")]
pub fn compiled(schedule: &crate::OwnedSchedule) -> &schedule_core::Compiled {
    schedule.compiled().expect("the schedule was parsed")
}

/// What the compiler is given for these options.
#[cfg(feature = "parse")]
pub fn request(options: &crate::Options) -> schedule_core::Request<'_> {
    options.request()
}

/// Parses a text with a request that no options give.
///
/// # Errors
///
/// As `OwnedSchedule::parse_with`.
#[cfg(feature = "parse")]
pub fn parse(
    text: &str,
    request: &schedule_core::Request<'_>,
) -> Result<crate::OwnedSchedule, crate::ParseError> {
    crate::OwnedSchedule::compile(text, request)
}

/// The result of validating the text of a parsed schedule.
#[cfg(feature = "parse")]
pub fn validation(schedule: &crate::OwnedSchedule) -> crate::Validation {
    crate::Validation::valid(schedule.warnings())
}

/// The keys that a trigger definition reads, `id` first.
pub const DEFINITION_KEYS: [&str; 7] = [
    "id",
    "expression",
    "dialect",
    "never_during",
    "neverDuring",
    "enabled",
    "metadata",
];

/// For `schedule-postgres`.
#[cfg(feature = "scheduler")]
pub mod backend {
    pub use crate::tokio::backend::*;
}
