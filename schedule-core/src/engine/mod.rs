//! Compiled tables and the queries on them: no allocator, no dialect, no panic.
//!
//! Queries are `const fn` and forced inline, so that over constant tables every
//! form but the one in use folds away. What stays out of line takes only the
//! data of its own form, or firmware would link the whole engine.

mod calendar;
mod count;
mod days;
mod elapsed;
mod form;
mod group;
mod pool;
mod probe;
mod rules;
mod start;
mod stride;
mod tables;
mod times;
mod wall_clock;
mod zone;
mod zoned;

pub use calendar::Calendar;
pub use days::Days;
pub use elapsed::Elapsed;
pub use form::Form;
pub use group::Group;
pub use pool::Pool;
pub use probe::Probed;
pub use stride::Stride;
pub use tables::Tables;
pub use times::{Run, Times};
pub use wall_clock::WallClock;
pub use zone::Zone;
#[cfg(feature = "compile")]
pub(crate) use zoned::last_showing;

/// The most groups that a schedule can have.
pub const MAX_GROUPS: usize = 1024;

/// The shortest and longest time between consecutive occurrences, in milliseconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Gaps {
    /// The shortest.
    pub min: u64,
    /// The longest.
    pub max: u64,
}
