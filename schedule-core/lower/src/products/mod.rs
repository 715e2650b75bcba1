//! Groups while they are being lowered: a set of days and a set of times.

pub(crate) mod groups;
pub(crate) mod product;
pub(crate) mod time_list;
