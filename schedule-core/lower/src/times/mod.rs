//! Sets of seconds of the day.

pub(crate) mod grid;
pub(crate) mod time_set;
