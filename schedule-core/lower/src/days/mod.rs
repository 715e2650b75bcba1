//! From day rules to sets of days, and operations on those. Begin at `evaluator`.

pub(crate) mod combine;
pub(crate) mod counted;
pub(crate) mod cycle;
pub(crate) mod dated;
pub(crate) mod day_bits;
pub(crate) mod day_set;
pub(crate) mod easter;
pub(crate) mod evaluator;
pub(crate) mod extent;
pub(crate) mod listed_years;
pub(crate) mod movement;
#[cfg(feature = "holidays")]
pub(crate) mod places;
pub(crate) mod polarity;
pub(crate) mod recurring;
