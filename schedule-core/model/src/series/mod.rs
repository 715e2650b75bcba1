//! Building the engine's [`Series`](schedule_engine::Series), and set operations on them.
//!
//! An operation works through stretches in which no operand changes its period, and looks at one
//! period of each. So it costs what its result holds, not what it spans.

mod algebra;
mod buffer;
mod lookup;
mod pattern;
mod select;
mod tabulate;
#[cfg(test)]
mod testing;

pub use self::buffer::{END, SeriesBuf};
pub use self::lookup::Membership;
