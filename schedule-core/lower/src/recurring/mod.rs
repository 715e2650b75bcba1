//! Day rules that depend only on the kind of year, evaluated once for each kind.

mod nth;
mod ranges;
mod rules;
mod table;
mod year;

pub(super) use self::table::YearTable;
pub(super) use self::year::month_lengths;
