//! Tables that own their arrays.

use alloc::vec::Vec;

use schedule_engine::civil::Unit;
use schedule_engine::{
    Days, Form, Group, Index, Listing, Piece, Pool, Range, Run, Slice, Times, WeekdayMask,
};
use schedule_model::pooling;
use schedule_model::series::SeriesBuf;
use schedule_model::set_op::SetOp;

use crate::days::day_set::DaySet;
use crate::tables::apart;
use crate::tables::bitmap;
use crate::tables::index::Arrangement;
use crate::tables::listing;
use crate::times::time_set::TimeSet;

/// The owner of a [`Form`] and its [`Pool`]. The default never fires.
#[derive(Clone, Debug, Default)]
pub struct FormBuf {
    /// Whether it is in UTC whatever the schedule's zone, as it is if the operands have several.
    pub is_in_utc: bool,
    /// The form, unless it is `groups`.
    plain: Option<Form<'static>>,
    groups: Vec<Group>,
    bytes: Vec<u8>,
    rules: Vec<Days>,
    pieces: Vec<Piece>,
    ranges: Vec<Range>,
    runs: Vec<Run>,
    agenda: Slice,
    listed: u32,
    envelopes: Vec<Group>,
}

impl FormBuf {
    pub fn of_form(form: Form<'static>) -> Self {
        Self {
            plain: Some(form),
            ..Self::default()
        }
    }

    pub fn is_empty(&self) -> bool {
        self.plain.is_none() && self.groups.is_empty()
    }

    #[inline(always)]
    pub fn form(&self) -> Form<'_> {
        self.plain.unwrap_or(Form::Groups(&self.groups))
    }

    #[inline(always)]
    pub fn pool(&self) -> Pool<'_> {
        Pool {
            bytes: &self.bytes,
            rules: &self.rules,
            pieces: &self.pieces,
            ranges: &self.ranges,
            runs: &self.runs,
            index: Index {
                agenda: self.agenda,
                listed: self.listed,
                envelopes: &self.envelopes,
            },
            start_day: 0,
        }
    }

    /// Takes the pool's bytes, for an owner who keeps them apart.
    pub fn take_bytes(&mut self) -> Vec<u8> {
        core::mem::take(&mut self.bytes)
    }

    pub(crate) fn add_group(&mut self, group: Group) {
        // Most schedules have one group, and a first `push` would make room for four.
        if self.groups.is_empty() {
            self.groups.reserve_exact(1);
        }
        self.groups.push(group);
    }

    /// To be called once all groups are there.
    pub(crate) fn mark_groups_apart(&mut self) {
        let mut groups = core::mem::take(&mut self.groups);
        apart::mark(&mut groups, &self.pool());
        self.groups = groups;
    }

    /// To be called once all groups are there, with the days of each.
    pub(crate) fn add_index(&mut self, days: Vec<DaySet>) {
        if self.groups.len() <= Index::MOST_GROUPS_WITHOUT {
            return;
        }
        let arranged = Arrangement::of(self.groups.iter().copied().zip(days), self.pool());
        for (envelope, days) in arranged.envelopes(self.pool()).unwrap_or_default() {
            let days = self.add_days(&days);
            self.envelopes.push(Group { days, ..envelope });
        }
        let entries = arranged.agenda.into_iter().flat_map(Index::entry);
        self.agenda = pooling::append(&mut self.bytes, entries);
        self.listed = arranged.listed.len() as u32;
        self.groups = arranged.listed;
        self.groups
            .extend(arranged.unlisted.into_iter().map(|(group, _)| group));
    }

    /// The table form of `set`. What that points to is added to the pool.
    pub(crate) fn add_times(&mut self, set: &TimeSet) -> Times {
        set.to_times(&mut self.runs)
    }

    /// The table form of `set`. What that points to is added to the pool.
    pub(crate) fn add_days(&mut self, set: &DaySet) -> Days {
        match set {
            DaySet::Weekly(WeekdayMask::ALL) => Days::Every,
            DaySet::Weekly(weekdays) => Days::Weekly(*weekdays),
            DaySet::Calendar(table) => Days::Calendar(bitmap::append(table, &mut self.bytes)),
            DaySet::Days(series) => match self.add_listing(series) {
                Some(listing) => Days::Listing(listing),
                None => Days::Series(self.add_series(series)),
            },
            DaySet::Listed(bits) => self.add_days(&DaySet::Days(bits.to_series(bits.frame()))),
            DaySet::Months(series) => Days::Months(self.add_series(series)),
            DaySet::Started(unit, variants) => Days::Started {
                unit: *unit,
                variants: self.add_variants(*unit, variants),
            },
            DaySet::Ranked {
                positions,
                among,
                negated,
            } => Days::Ranked {
                positions: self.add_series(positions),
                among: self.add_series(among),
                negated: *negated,
            },
            DaySet::Compound(SetOp::Intersection, sets) => Days::All(self.add_operands(sets)),
            DaySet::Compound(SetOp::Union, sets) => Days::Any(self.add_operands(sets)),
        }
    }

    /// `None` if the series is better left as it is. Groups with the same days share a listing.
    fn add_listing(&mut self, series: &SeriesBuf) -> Option<Listing> {
        let new = listing::append(series, &mut self.bytes)?;
        let stored = self
            .groups
            .iter()
            .map(|group| &group.days)
            .chain(&self.rules);
        for days in stored {
            if let Days::Listing(old) = days
                && old.bytes().of(&self.bytes) == new.bytes().of(&self.bytes)
            {
                self.bytes.truncate(new.bitmap.at as usize);
                return Some(Listing {
                    bitmap: old.bitmap,
                    ..new
                });
            }
        }
        Some(new)
    }

    fn add_operands(&mut self, sets: &[DaySet]) -> Slice {
        // An operand may add rules of its own, which must not come between these.
        let operands: Vec<_> = sets.iter().map(|set| self.add_days(set)).collect();
        pooling::append(&mut self.rules, operands)
    }

    fn add_variants(&mut self, unit: Unit, variants: &[SeriesBuf]) -> Slice {
        let mut rules = Vec::with_capacity(variants.len());
        for series in variants {
            let pieces = self.add_series(&series.scaled(unit.scale()));
            rules.push(match unit {
                Unit::Day | Unit::Week => Days::Series(pieces),
                Unit::Month | Unit::Year => Days::Months(pieces),
            });
        }
        pooling::append(&mut self.rules, rules)
    }

    fn add_series(&mut self, series: &SeriesBuf) -> Slice {
        let mut pieces = Vec::with_capacity(series.pieces().len());
        for piece in series.pieces() {
            let ranges = self.add_ranges(series.ranges_of(piece));
            pieces.push(Piece { ranges, ..*piece });
        }
        pooling::append(&mut self.pieces, pieces)
    }

    fn add_ranges(&mut self, ranges: &[Range]) -> Slice {
        // Every plain run has the same pattern, so neighbours can share it.
        if !self.ranges.ends_with(ranges) {
            self.ranges.extend(ranges);
        }
        Slice {
            at: (self.ranges.len() - ranges.len()) as u32,
            len: ranges.len() as u32,
        }
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec;

    use super::*;

    #[test]
    fn plain_runs_share_one_pattern() {
        let mut form = FormBuf::default();
        let days = form.add_days(&DaySet::Days(SeriesBuf::of([1, 5, 9])));
        assert_eq!(days, Days::Series(Slice { at: 0, len: 3 }));
        assert_eq!(form.pool().ranges, [Range { start: 0, end: 1 }]);
    }

    #[test]
    fn operands_stand_together_after_those_inside_them() {
        let inner = vec![DaySet::constant(true), DaySet::Weekly(WeekdayMask::SUNDAY)];
        let outer = vec![
            DaySet::constant(true),
            DaySet::Compound(SetOp::Union, inner),
        ];
        let mut form = FormBuf::default();
        let days = form.add_days(&DaySet::Compound(SetOp::Intersection, outer));
        assert_eq!(days, Days::All(Slice { at: 2, len: 2 }));
        assert_eq!(form.pool().rules[3], Days::Any(Slice { at: 0, len: 2 }));
    }

    #[test]
    fn counted_years_are_stored_as_months() {
        let mut form = FormBuf::default();
        form.add_days(&DaySet::Started(Unit::Year, vec![SeriesBuf::of([2])]));
        assert_eq!(form.pool().rules, [Days::Months(Slice { at: 0, len: 1 })]);
        assert_eq!(form.pool().pieces[0].start, 24);
    }

    #[test]
    fn equal_listings_are_stored_once() {
        let squares = |count| DaySet::Days(SeriesBuf::of((2..count).map(|root| root * root)));
        let mut form = FormBuf::default();
        let first = form.add_operands(&[squares(30)]).of(&form.rules)[0];
        let size = form.bytes.len();
        assert!(matches!(first, Days::Listing(_)));
        assert_eq!(
            (form.add_days(&squares(30)), form.bytes.len()),
            (first, size)
        );
        assert_ne!(form.add_days(&squares(29)), first);
    }
}
