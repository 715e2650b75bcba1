//! Day rules that depend only on the kind of year, evaluated once for each kind.

mod nth;
mod ranges;
mod rules;
mod table;
mod year;

pub(crate) use self::table::YearTable;
pub(crate) use self::year::month_lengths;
