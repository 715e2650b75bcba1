//! Exact answers about a whole schedule: its gaps, and whether another is the same.

mod almanac;
mod equivalence;
mod surprises;

use self::almanac::{Almanac, TimeSets};
pub use self::equivalence::are_equivalent;
pub(crate) use self::surprises::surprises;
use crate::civil::{LAST_MILLI, LAST_TICK};
use crate::engine::{Form, Gaps, Stride, Tables};
use crate::numbers::{Budget, TooIntricate};

/// The shortest and longest gap in wall-clock time, if there are two occurrences.
#[must_use]
pub fn gaps(tables: &Tables<'_>) -> Option<Gaps> {
    outline(tables, &mut { Budget::UNLIMITED }).ok()??.gaps
}

/// Refuses tables whose analysis would take too long. Only steps that run on through
/// the years can make it so, and only together, so other tables are not even tried.
pub(crate) fn check_cost(tables: &Tables<'_>) -> Result<(), TooIntricate> {
    if tables.pool.pieces.iter().filter(|piece| piece.period > 7).nth(1).is_some() {
        outline(tables, &mut Budget::new(40_000_000))?;
    }
    Ok(())
}

/// The bytes that the tables take.
#[must_use]
pub fn size_in_bytes(tables: &Tables<'_>) -> usize {
    let form = match &tables.form {
        Form::Stride { stride, .. } => size_of_val(stride),
        Form::Groups(groups) => size_of_val(*groups),
        Form::Elapsed(elapsed) => size_of_val(elapsed),
    };
    let (pool, zone) = (
        tables.pool,
        tables
            .zone
            .map_or(0, |zone| zone.history.len() + size_of_val(zone.offsets) + zone.rule.len()),
    );
    form + zone
        + pool.bytes.len()
        + size_of_val(pool.rules)
        + size_of_val(pool.pieces)
        + size_of_val(pool.ranges)
        + size_of_val(pool.runs)
}

/// The ends and gaps of some occurrences, in milliseconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Outline {
    first: i64,
    last: i64,
    gaps: Option<Gaps>,
}

impl Outline {
    fn of_stride(Stride { first, last, step }: Stride, unit: i64) -> Self {
        let gap = (step * unit) as u64;
        Self {
            first: first * unit,
            last: last * unit,
            gaps: (first < last).then_some(Gaps { min: gap, max: gap }),
        }
    }

    fn moved(self, ticks: i64) -> Self {
        Self { first: self.first + ticks * 1000, last: self.last + ticks * 1000, ..self }
    }

    /// These occurrences followed by later ones.
    fn then(self, later: Self) -> Self {
        let seam = (later.first - self.last) as u64;
        let widen = |gaps: Gaps, more: Option<Gaps>| {
            more.map_or(gaps, |more| Gaps {
                min: gaps.min.min(more.min),
                max: gaps.max.max(more.max),
            })
        };
        Self {
            first: self.first,
            last: later.last,
            gaps: Some(widen(widen(Gaps { min: seam, max: seam }, self.gaps), later.gaps)),
        }
    }

    fn append_to(self, earlier: &mut Option<Self>) {
        *earlier = Some(earlier.map_or(self, |earlier| earlier.then(self)));
    }
}

/// The wall-clock ticks that the bounds allow.
fn wall_bounds(tables: &Tables<'_>) -> (i64, i64) {
    // A bound at the end of a gap lets in the times that the gap removed.
    let from = tables.from
        + i64::from(tables.offset_at(tables.from).min(tables.offset_at(tables.from - 1)));
    let until = tables.until + i64::from(tables.offset_at(tables.until));
    (
        if tables.from == 0 { 0 } else { from.max(0) },
        if tables.until == LAST_TICK { LAST_TICK } else { until.min(LAST_TICK) },
    )
}

/// For groups that repeat for ever, the ends are those of a sample of years that has every gap.
fn outline(tables: &Tables<'_>, budget: &mut Budget) -> Result<Option<Outline>, TooIntricate> {
    let (from, until) = wall_bounds(tables);
    Ok(match tables.form {
        Form::Elapsed(elapsed) => {
            elapsed.within(0, LAST_MILLI).map(|all| Outline::of_stride(all, 1))
        }
        Form::Stride { stride, .. } => {
            Stride::within(stride.first, stride.step, from, until.min(stride.last))
                .map(|all| Outline::of_stride(all, 1000))
        }
        Form::Groups(groups) => {
            let (mut almanac, mut sets, mut whole) =
                (Almanac::new(groups, tables.pool, from, until), TimeSets::default(), None);
            for year in almanac.telling_years().map(crate::civil::Year::new) {
                let page = almanac.page(year, &mut sets, budget)?;
                if let Some(outline) = almanac.pages[page].outline {
                    outline.moved(crate::civil::join(year.start, 0)).append_to(&mut whole);
                }
            }
            whole
        }
    })
}
