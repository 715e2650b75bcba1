//! From products to the engine's tables. Begin at `store`.

pub(crate) mod apart;
pub(crate) mod bitmap;
pub(crate) mod form_buf;
pub(crate) mod index;
pub(crate) mod listing;
pub mod shortcut;
pub(crate) mod store;
mod timetable;
