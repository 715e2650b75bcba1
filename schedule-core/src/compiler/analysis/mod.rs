//! Exact answers about a whole schedule: its gaps, its size, and whether another is the same.

#[cfg(feature = "tools")]
mod clock_changes;
mod day_times;
#[cfg(feature = "tools")]
mod drift;
#[cfg(feature = "equivalence")]
mod equivalence;
mod gaps;
#[cfg(feature = "tools")]
mod rhythm;
mod size;
mod summary;
#[cfg(feature = "tools")]
mod surprises;
mod year_by_year;
mod year_classes;

#[cfg(feature = "equivalence")]
pub use self::equivalence::are_equivalent;
pub(crate) use self::gaps::check_cost;
pub use self::gaps::gaps;
#[cfg(feature = "tools")]
pub(crate) use self::rhythm::in_rhythm;
pub use self::size::size_in_bytes;
#[cfg(feature = "tools")]
pub(crate) use self::surprises::{Surprise, surprises};

/// A schedule for the tests of this module. A relative one starts in 2030.
#[cfg(test)]
fn example(text: &str) -> super::Compiled {
    super::pipeline::compile_for_a_build(text, None, None, Some("2030-01-01"), &[]).unwrap()
}
