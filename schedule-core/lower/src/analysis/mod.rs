//! Exact answers about a whole schedule: its gaps, its size, and whether another is the same.

mod day_times;
#[cfg(feature = "equivalence")]
mod equivalence;
mod gaps;
pub mod query_cost;
mod size;
mod summary;
mod year_by_year;
mod year_classes;

#[cfg(feature = "equivalence")]
pub use self::equivalence::are_equivalent;
pub use self::gaps::check_cost;
pub use self::gaps::gaps;
pub use self::size::size_in_bytes;

/// A schedule for the tests of this module. A relative one starts in 2030.
#[cfg(test)]
fn example(text: &str) -> schedule_core::Compiled {
    use schedule_core::{Request, Start, compile, zones};

    let request = Request {
        start: Start::Text("2030-01-01"),
        ..Request::alone(zones::bundled)
    };
    compile(text, &request).unwrap()
}
