//! Compiled tables and the queries on them: no allocator, no dialect, no panic.
//!
//! Depend on [`const-schedule`](https://docs.rs/const-schedule). Nothing here is stable, except
//! where it re-exports it.
//!
//! Queries are `const fn` and forced inline, so that over constant tables every
//! form but the one in use folds away. What stays out of line takes only the
//! data of its own form, or firmware would link the whole engine. Debug builds
//! inline only the smallest functions, since there it would only cost compile time.
//!
//! Begin at [`Tables`]. `docs/design.md` has the glossary and each form's invariants.

#![no_std]

#[cfg(test)]
extern crate alloc;

pub mod bit_ops;
mod bitmap;
mod by_month;
mod calendar;
pub mod civil;
mod const_ops;
mod count;
mod day_search;
mod days;
mod dialect;
mod dst;
mod elapsed;
mod elapsed_ticks;
mod floating;
mod form;
mod gap;
mod group;
mod index;
mod leaps;
mod listing;
mod masks;
mod metadata;
mod pool;
mod run;
mod sampled_zone;
mod select;
mod series;
mod shifted;
mod shortcut;
mod slice;
mod span_end;
mod start;
mod steady;
mod stride;
mod tables;
mod time_of_day;
mod time_order;
mod times;
mod union;
mod units;
mod zone;
mod zoned;
mod zoned_leaps;

pub use self::calendar::{Calendar, CycleLength};
pub use self::const_ops::load;
pub use self::days::Days;
pub use self::dialect::Dialect;
pub use self::dst::{Dst, GapRule};
pub use self::elapsed::Elapsed;
pub use self::elapsed_ticks::ElapsedTicks;
pub use self::floating::Floating;
pub use self::form::Form;
pub use self::group::Group;
pub use self::index::Index;
pub use self::listing::Listing;
pub use self::masks::{MonthDayMask, MonthMask, WeekdayMask};
pub use self::metadata::{Metadata, OptionValues};
pub use self::pool::Pool;
pub use self::run::Run;
pub use self::sampled_zone::InSampledZone;
pub use self::series::{Piece, Range, Series};
pub use self::shortcut::{Grain, Pattern, Shortcut, ShortcutRef, Slots};
pub use self::slice::Slice;
pub use self::start::Gaps;
pub use self::steady::{HAS_SHORTCUTS, SteadyOffsets};
pub use self::stride::Stride;
pub use self::tables::Tables;
pub use self::time_of_day::TimeOfDay;
pub use self::times::Times;
pub use self::union::MAX_GROUPS;
pub use self::units::{
    DayTime, MILLIS_PER_DAY, MILLIS_PER_SECOND, Milli, Offset, Point, SECONDS_PER_DAY,
    SECONDS_PER_HOUR, Tick, WallMilli, WallTick,
};
pub use self::zone::{OffsetChange, Zone};
pub use self::zoned::last_showing;
