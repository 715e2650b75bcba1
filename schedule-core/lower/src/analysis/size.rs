//! How much memory tables take.

use schedule_engine::{Form, Tables};

/// The bytes that the tables take.
#[must_use]
pub fn size_in_bytes(tables: &Tables<'_>) -> usize {
    let form = match &tables.form {
        Form::Stride { stride, .. } => size_of_val(stride),
        Form::Groups(groups) => size_of_val(*groups),
        Form::Elapsed(elapsed) => size_of_val(elapsed),
    };
    let zone = match tables.zone {
        Some(zone) => zone.history.len() + size_of_val(zone.offsets) + zone.rule.len(),
        None => 0,
    };
    let pool = tables.pool.bytes.len()
        + size_of_val(tables.pool.rules)
        + size_of_val(tables.pool.pieces)
        + size_of_val(tables.pool.ranges)
        + size_of_val(tables.pool.runs)
        + size_of_val(tables.pool.index.envelopes);
    form + zone + pool
}
