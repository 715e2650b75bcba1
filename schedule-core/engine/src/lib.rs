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
pub mod civil;
mod const_ops;
mod days;
mod form;
mod shortcut;
mod tables;
pub mod text;
mod times;
mod units;
mod zone;

pub use self::const_ops::load;
pub use self::days::Days;
pub use self::days::calendar::{Calendar, CycleLength};
pub use self::days::listing::Listing;
pub use self::days::masks::{MonthDayMask, MonthMask, WeekdayMask};
pub use self::days::roll::{Roll, rolled};
pub use self::days::series::{Piece, Range, Series};
pub use self::form::Form;
pub use self::form::elapsed::Elapsed;
pub use self::form::elapsed_ticks::ElapsedTicks;
pub use self::form::group::Group;
pub use self::form::index::Index;
pub use self::form::pool::Pool;
pub use self::form::slice::Slice;
pub use self::form::stride::Stride;
pub use self::form::union::MAX_GROUPS;
pub use self::shortcut::pattern::{Pattern, Repeat, Slots};
pub use self::shortcut::timetable::Timetable;
pub use self::shortcut::{Grain, Shortcut, ShortcutRef};
pub use self::tables::Tables;
pub use self::tables::dialect::Dialect;
pub use self::tables::metadata::{KnownYears, Metadata, OptionValues, TextLayout};
pub use self::tables::start::Gaps;
pub use self::tables::whole_days::WholeDays;
pub use self::times::Times;
pub use self::times::run::Run;
pub use self::times::time_of_day::TimeOfDay;
pub use self::units::{
    DayTime, MILLIS_PER_DAY, MILLIS_PER_SECOND, Milli, Offset, Point, SECONDS_PER_DAY,
    SECONDS_PER_HOUR, Tick, WallMilli, WallTick,
};
pub use self::zone::dst::{Dst, GapRule};
pub use self::zone::floating::Floating;
pub use self::zone::sampled::InSampledZone;
pub use self::zone::search::last_showing;
pub use self::zone::steady::{HAS_SHORTCUTS, SteadyOffsets};
pub use self::zone::{OffsetChange, Zone};
