//! Union and intersection of day sets, with operands merged wherever the result stays small.

use alloc::vec;
use alloc::vec::Vec;

use schedule_engine::civil::Unit;
use schedule_engine::{Range, WeekdayMask};
use schedule_model::DayRule;
use schedule_model::budget::Budget;
use schedule_model::series::{END, SeriesBuf};
use schedule_model::set_op::SetOp;

use crate::days::day_bits::DayBits;
use crate::days::day_set::{DaySet, weekday_series};
use crate::days::recurring::YearTable;

/// The size up to which merging may make a series larger than its parts. Without such a cap,
/// each of a chain of merges could multiply it.
const SMALL_SERIES: usize = 1024;
/// The same for a variant of a started set, which is stored once for each way to start.
const SMALL_VARIANT: usize = SMALL_SERIES / 8;
/// An attempt to merge may take this many steps for each piece and range of its parts,
const MERGE_STEPS_PER_SIZE: u64 = 1024;
/// and this many more, so that the smallest have room too.
const MERGE_BASE_STEPS: u64 = 8 * MERGE_STEPS_PER_SIZE;

/// One set for all of `sets`.
pub(crate) fn combine(op: SetOp, mut sets: Vec<DaySet>) -> DaySet {
    if sets.len() <= 1 {
        return compound(op, sets);
    }
    if let Some(listed) = take_listed(&mut sets, op) {
        return with_listed(listed, combine(op, sets), op);
    }
    let mut recurring = DaySet::constant(op.neutral());
    let mut dated = Vec::new();
    let mut operands = Vec::new();
    while let Some(set) = sets.pop() {
        match set {
            DaySet::Compound(inner_op, nested) if inner_op == op => sets.extend(nested),
            DaySet::Weekly(_) | DaySet::Calendar(_) => {
                recurring = merge_recurring(recurring, set, op)
            }
            DaySet::Days(series) => dated.push(series),
            DaySet::Started(unit, variants) => add_started(&mut operands, unit, variants, op),
            other => operands.push(other),
        }
    }

    if !dated.is_empty() {
        let mut merged = merge_series(dated, op);
        if let [series] = &mut merged[..]
            && let DaySet::Weekly(weekdays) = recurring
            && let Some(both) = try_merge(vec![series.clone(), weekday_series(weekdays)], op)
        {
            *series = both;
            recurring = DaySet::constant(op.neutral());
        }
        operands.extend(merged.into_iter().map(DaySet::of_days));
    }

    match recurring {
        DaySet::Weekly(weekdays) if operands.iter().any(has_variant_for_each_weekday) => {
            add_started(
                &mut operands,
                Unit::Day,
                vec![weekday_series(weekdays); 7],
                op,
            );
        }
        recurring => operands.push(recurring),
    }

    let decisive = DaySet::constant(!op.neutral());
    if operands.contains(&decisive) {
        return decisive;
    }
    operands.retain(|set| *set != DaySet::constant(op.neutral()));
    compound(op, operands)
}

/// Removes the listed sets, and merges them.
fn take_listed(sets: &mut Vec<DaySet>, op: SetOp) -> Option<DayBits> {
    let mut merged: Option<DayBits> = None;
    for set in sets.extract_if(.., |set| matches!(set, DaySet::Listed(_))) {
        match (set, &mut merged) {
            (DaySet::Listed(bits), Some(merged)) => merged.combine(&bits, op),
            (DaySet::Listed(bits), None) => merged = Some(bits),
            _ => {}
        }
    }
    merged
}

fn with_listed(mut listed: DayBits, other: DaySet, op: SetOp) -> DaySet {
    if other == DaySet::constant(!op.neutral()) {
        return other;
    }
    // A few dates stay a few dates, which are far cheaper to work on than a bit for every day.
    if let (DaySet::Days(days), SetOp::Intersection) = (&other, op)
        && (days.view().count_before(END) as usize) < listed.size()
    {
        return DaySet::of_days(SeriesBuf::of(
            days.members().filter(|&day| listed.contains(day)),
        ));
    }
    if other != DaySet::constant(op.neutral()) {
        listed.combine(&other.bits(listed.frame()), op);
    }
    DaySet::Listed(listed)
}

/// A compound, unless there are too few operands to need one.
fn compound(op: SetOp, mut operands: Vec<DaySet>) -> DaySet {
    if operands.len() > 1 {
        return DaySet::Compound(op, operands);
    }
    operands.pop().unwrap_or(DaySet::constant(op.neutral()))
}

/// Such a set is only ever moved by whole weeks, so weekdays can be merged into it.
/// Both are weekly, or tables by kind of year.
fn merge_recurring(known: DaySet, added: DaySet, op: SetOp) -> DaySet {
    let table = |set| match set {
        DaySet::Weekly(weekdays) => YearTable::of(&DayRule::Weekdays(weekdays)),
        DaySet::Calendar(table) => table,
        _ => unreachable!("only recurring sets are merged here"),
    };
    match (known, added) {
        (DaySet::Weekly(a), DaySet::Weekly(b)) => {
            DaySet::Weekly(WeekdayMask::from_bits(op.apply(a.bits(), b.bits())))
        }
        (a, b) | (b, a) if a == DaySet::constant(op.neutral()) => b,
        (a, b) => DaySet::of_table(table(a).combine(&table(b), op)),
    }
}

fn has_variant_for_each_weekday(set: &DaySet) -> bool {
    matches!(set, DaySet::Started(Unit::Day, variants) if variants.len() == 7)
}

/// One series for all of `parts`, unless it would be much larger than they are.
fn try_merge(parts: Vec<SeriesBuf>, op: SetOp) -> Option<SeriesBuf> {
    let size: usize = parts.iter().map(SeriesBuf::size).sum();
    let mut budget = Budget::new(MERGE_BASE_STEPS + MERGE_STEPS_PER_SIZE * size as u64);
    let merged = SeriesBuf::combine_all(parts, op, &mut budget).ok()?;
    (merged.size() <= size.max(SMALL_SERIES)).then_some(merged)
}

/// One series if that stays small. Otherwise only the plain ones are merged.
fn merge_series(parts: Vec<SeriesBuf>, op: SetOp) -> Vec<SeriesBuf> {
    let (plain, mut parts): (Vec<_>, Vec<_>) = parts.into_iter().partition(SeriesBuf::is_plain);
    // Plain runs always merge into no more than they are.
    match merge_as_bits(&plain, op) {
        Some(merged) => parts.push(merged),
        None => parts.extend(SeriesBuf::combine_all(plain, op, &mut Budget::unlimited())),
    }
    match try_merge(parts.clone(), op) {
        Some(merged) => vec![merged],
        None => parts,
    }
}

/// Merges plain series with a bit for each day, if they have so many runs that this is quicker.
fn merge_as_bits(parts: &[SeriesBuf], op: SetOp) -> Option<SeriesBuf> {
    let run_count: usize = parts.iter().map(|part| part.pieces().len()).sum();
    if parts.len() < 2 || run_count < SMALL_SERIES {
        return None;
    }
    let start = parts
        .iter()
        .filter_map(|part| Some(part.pieces().first()?.start))
        .min()?;
    let end = parts
        .iter()
        .filter_map(|part| Some(part.pieces().last()?.end))
        .max()?;
    if ((end - start) / u64::BITS) as usize * parts.len() > 8 * run_count {
        return None;
    }
    let frame = Range { start, end };
    let mut all = parts.iter().map(|part| DayBits::of_runs(frame, part));
    let mut merged = all.next()?;
    all.for_each(|bits| merged.combine(&bits, op));
    Some(merged.to_series(frame))
}

/// Merges a started set into the last of `operands` that counts alike, or else adds it to them.
fn add_started(operands: &mut Vec<DaySet>, unit: Unit, variants: Vec<SeriesBuf>, op: SetOp) {
    for operand in operands.iter_mut().rev() {
        if let DaySet::Started(known_unit, known) = operand
            && *known_unit == unit
            && known.len() == variants.len()
        {
            let Some(merged) = try_merge_variants(known, &variants, op) else {
                break;
            };
            *known = merged;
            return;
        }
    }
    operands.push(DaySet::Started(unit, variants));
}

fn try_merge_variants(
    known: &[SeriesBuf],
    added: &[SeriesBuf],
    op: SetOp,
) -> Option<Vec<SeriesBuf>> {
    if known[0].size() > SMALL_VARIANT {
        return None;
    }
    let mut merged = Vec::with_capacity(known.len());
    for (known, added) in known.iter().zip(added) {
        merged.push(try_merge(vec![known.clone(), added.clone()], op)?);
    }
    Some(merged)
}

#[cfg(test)]
mod tests {
    use schedule_model::series::END;

    use super::*;

    const SUNDAYS: DaySet = DaySet::Weekly(WeekdayMask::SUNDAY);

    fn every(period: u32) -> SeriesBuf {
        SeriesBuf::every(0, END, period, 1)
    }

    fn calendar(rule: &DayRule) -> DaySet {
        DaySet::of_table(YearTable::of(rule))
    }

    #[test]
    fn a_constant_drops_out_or_decides() {
        let months = DaySet::Months(every(5));
        let sets = vec![months.clone(), DaySet::constant(true)];
        assert_eq!(combine(SetOp::Intersection, sets.clone()), months);
        assert_eq!(combine(SetOp::Union, sets), DaySet::constant(true));
        assert_eq!(combine(SetOp::Union, Vec::new()), DaySet::constant(false));
    }

    #[test]
    fn recurring_sets_always_merge() {
        let leap = calendar(&DayRule::LeapYears);
        let common = calendar(&DayRule::LeapYears.negated());
        assert_eq!(
            combine(SetOp::Union, vec![leap.clone(), common]),
            DaySet::constant(true)
        );
        let both = DayRule::all([DayRule::LeapYears, DayRule::Weekdays(WeekdayMask::SUNDAY)]);
        for sets in [vec![leap.clone(), SUNDAYS], vec![SUNDAYS, leap]] {
            assert_eq!(combine(SetOp::Intersection, sets), calendar(&both));
        }
    }

    #[test]
    fn only_a_compound_of_the_same_operation_is_opened() {
        let months = DaySet::Months(every(5));
        let union = DaySet::Compound(SetOp::Union, vec![months, SUNDAYS]);
        let sets = vec![union.clone(), SUNDAYS];
        assert_eq!(combine(SetOp::Union, sets.clone()), union);
        assert_eq!(
            combine(SetOp::Intersection, sets.clone()),
            DaySet::Compound(SetOp::Intersection, sets)
        );
    }

    #[test]
    fn series_and_weekdays_merge_while_the_result_is_small() {
        let sets = vec![DaySet::Days(every(2)), DaySet::Days(every(3)), SUNDAYS];
        assert_eq!(
            combine(SetOp::Intersection, sets),
            DaySet::Days(SeriesBuf::every(6, END, 42, 1))
        );
        // These take about 50 and 200 ranges, and there are steps for about 100.
        let union = |a, b| {
            combine(
                SetOp::Union,
                vec![DaySet::Days(every(a)), DaySet::Days(every(b))],
            )
        };
        assert_eq!(union(27, 29).leaves().len(), 1);
        assert_eq!(union(105, 107).leaves().len(), 2);
    }

    #[test]
    fn started_sets_merge_if_they_count_alike() {
        let started = |unit, period, cases| DaySet::Started(unit, vec![every(period); cases]);
        let both = |a, b| combine(SetOp::Intersection, vec![a, b]);
        assert_eq!(
            both(started(Unit::Week, 2, 1), started(Unit::Week, 3, 1)),
            started(Unit::Week, 6, 1)
        );
        let mondays = DaySet::Weekly(WeekdayMask::only(0));
        assert_eq!(
            both(started(Unit::Day, 2, 7), mondays),
            started(Unit::Day, 14, 7)
        );
        for other in [started(Unit::Week, 3, 1), started(Unit::Day, 3, 7), SUNDAYS] {
            assert_eq!(both(started(Unit::Day, 2, 1), other).leaves().len(), 2);
        }
    }

    #[test]
    fn a_large_variant_grows_no_further() {
        let merges = |runs: u32| {
            let known = [SeriesBuf::of((0..runs).map(|run| 2 * run))];
            try_merge_variants(&known, &[SeriesBuf::of([999])], SetOp::Union).is_some()
        };
        assert!(merges(64));
        assert!(!merges(65));
    }
}
