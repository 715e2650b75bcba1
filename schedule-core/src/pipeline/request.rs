//! What is given beside an expression.

use schedule_engine::{Dialect, Milli};
use schedule_model::zones;
use schedule_syntax::Names;

/// The arguments of the macro, or the options of the parser.
#[derive(Clone, Copy, Debug)]
pub struct Request<'a> {
    /// Its dialect, unless that is to be guessed.
    pub dialect: Option<Dialect>,
    /// The name of its zone.
    pub zone: Option<&'a str>,
    /// Its start.
    pub start: Start<'a>,
    /// What the names in it stand for.
    pub names: Names<'a>,
    /// Where to look zones up.
    pub zones: zones::Source,
}

/// What a relative schedule counts from.
#[derive(Clone, Copy, Debug)]
pub enum Start<'a> {
    /// It will be given later, with [`Tables::started`](schedule_engine::Tables::started).
    Later,
    /// There is none to be had, so a relative schedule is an error.
    Missing,
    /// A date or an RFC 3339 instant.
    Text(&'a str),
    /// This instant.
    At(Milli),
    /// The time on a clock, which is read only for a relative schedule.
    Clock(fn() -> Milli),
}
