//! Events that replace instances of a series, where the outcome depends on what those are.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use schedule_engine::{SECONDS_PER_DAY, WallTick};
use schedule_model::budget::{Budget, TooIntricate};
use schedule_model::diagnostic::{Report, Span, code};
use schedule_model::{Frequency, Length, Moment, Rule};

use super::event::{Draft, Ending, Time};
use super::zones::Zones;
use crate::request::CountInstances;

/// As far as `shift` goes.
const MOST_DAYS_MOVED: u32 = 366;

/// An event, with what ties it to others.
pub(super) struct Entry<'a> {
    pub draft: Draft,
    pub uid: Option<&'a str>,
    pub revision: u64,
    pub is_picked: bool,
}

pub(super) struct Resolver<'r, 'c, 'a> {
    pub zones: &'r Zones<'c, 'a>,
    pub count_instances: CountInstances,
    pub budget: &'r mut Budget,
}

impl Resolver<'_, '_, '_> {
    /// The events that are picked, in the order of the text.
    pub fn resolve(
        &mut self,
        mut entries: Vec<Entry<'_>>,
        report: &mut Report<'_>,
    ) -> Result<Vec<Draft>, TooIntricate> {
        let mut series = BTreeMap::<_, Vec<_>>::new();
        for (index, entry) in entries
            .iter()
            .enumerate()
            .filter(|(_, entry)| entry.draft.replaces.is_none())
        {
            series.entry(entry.uid).or_default().push(index);
        }
        let mut first_stale = None;
        for index in 0..entries.len() {
            let entry = &entries[index];
            let (Some(id), Some(own)) = (entry.draft.replaces, series.get(&entry.uid)) else {
                continue;
            };
            let own = || own.iter().map(|&index| &entries[index]);
            let mut is_stale =
                entry.uid.is_some() && own().all(|series| series.revision > entry.revision);
            for series in own() {
                is_stale = is_stale && !self.has_instance(&series.draft, id)?;
            }
            let cut_series = own()
                .map(|series| &series.draft)
                .find(|series| series.cuts.iter().any(|cut| cut.span == id.span));
            if is_stale {
                first_stale = first_stale.or(Some(entry.draft.span));
                entries[index].is_picked = false;
            } else if let Some(series) = cut_series
                && let Some(rest) = self.rest_of(series, id, &entry.draft, report)?
            {
                entries[index].draft = rest;
            }
        }
        if let Some(span) = first_stale {
            let message = "an event is left out where it replaces an instance that a later revision no longer has";
            report.warning(code::LEFT_OUT, span, message);
        }
        let mut drafts = Vec::new();
        for entry in entries.into_iter().filter(|entry| entry.is_picked) {
            drafts.extend(self.before_its_cuts(entry.draft)?);
        }
        Ok(drafts)
    }

    /// How many instances a rule of the series that begins at `start` has before `time`.
    fn count_before(
        &mut self,
        rule: &Rule,
        start: Time,
        time: WallTick,
    ) -> Result<u64, TooIntricate> {
        let until = rule.until.map(|moment| match moment.date_only {
            true => WallTick::midnight(moment.day() + 1),
            false => self
                .zones
                .on_clock_of(
                    start,
                    Time {
                        moment,
                        zone: None,
                        ..start
                    },
                )
                .next(),
        });
        let end = until.map_or(time, |until| until.min(time));
        let count =
            (self.count_instances)(rule, start.moment.wall.rounded_down()..end, self.budget)?;
        Ok(count.min(rule.count.unwrap_or(u64::MAX)))
    }

    fn has_instance(&mut self, series: &Draft, id: Time) -> Result<bool, TooIntricate> {
        let Some(start) = series.start else {
            return Ok(true);
        };
        let wall = self.zones.on_clock_of(start, id);
        // If either is a date, any time of that day will do, wherever its midnight is.
        let near = match (start.moment.date_only, id.moment.date_only) {
            (true, false) => wall.plus_seconds(-12 * 3600)..wall.plus_seconds(14 * 3600),
            (_, true) => wall..wall.plus_seconds(SECONDS_PER_DAY.into()),
            (false, false) => wall..wall.next(),
        };
        let is_it = |time: &Time| near.contains(&self.zones.on_clock_of(start, *time));
        if series.removed[..series.exception_count].iter().any(is_it) {
            return Ok(false);
        }
        let mut is_instance = (series.rules.is_empty() && is_it(&start))
            || series.added.iter().any(|(time, _)| is_it(time));
        for rule in &series.rules {
            is_instance = is_instance
                || self.count_before(rule, start, near.end)?
                    > self.count_before(rule, start, near.start)?;
        }
        Ok(is_instance)
    }

    /// A series without the instances from its first cut on, if it has any left.
    fn before_its_cuts(&mut self, mut series: Draft) -> Result<Option<Draft>, TooIntricate> {
        let Some(start) = series.start else {
            return Ok(Some(series));
        };
        let zones = self.zones;
        let Some(end) = series
            .cuts
            .iter()
            .map(|&cut| zones.on_clock_of(start, cut))
            .min()
        else {
            return Ok(Some(series));
        };
        series
            .added
            .retain(|&(time, _)| zones.on_clock_of(start, time) < end);
        for rule in &mut series.rules {
            (rule.count, rule.until) = (Some(self.count_before(rule, start, end)?), None);
        }
        series.rules.retain(|rule| rule.count != Some(0));
        Ok(Some(series).filter(|_| start.moment.wall.rounded_down() < end))
    }

    /// The instances of a series from `id` up to any later cut, all changed as `model` changes the
    /// first. `None` if that is the only one, or after reporting an error.
    fn rest_of(
        &mut self,
        series: &Draft,
        id: Time,
        model: &Draft,
        report: &mut Report<'_>,
    ) -> Result<Option<Draft>, TooIntricate> {
        let (Some(start), Some(new_start)) = (series.start, model.start) else {
            return Ok(None);
        };
        let zones = self.zones;
        let wall = |time| zones.on_clock_of(start, time);
        let (old, new) = (wall(id), wall(new_start));
        let days_moved = new.split().day as i32 - old.split().day as i32;
        let is_once_a_day = |rule: &Rule| {
            rule.frequency >= Frequency::Daily
                && rule.time_fields == [None; 3]
                && rule.skip.is_none()
        };
        if series.rules.len() + series.removed_rules.len() > 1
            || !series.rules.iter().all(is_once_a_day)
            || days_moved.unsigned_abs() > MOST_DAYS_MOVED
            || !self.has_instance(series, id)?
        {
            report_unsupported(id.span, report);
            return Ok(None);
        }
        let later_cuts = series
            .cuts
            .iter()
            .map(|&cut| wall(cut))
            .filter(|&cut| cut > old);
        let stretch = old..later_cuts.min().unwrap_or(WallTick::END);
        // Only the time of day changes here. The days are moved afterwards, which keeps the rule.
        let change = i64::from(new.split().second) - i64::from(old.split().second);
        let clock = if start.moment.date_only || new_start.moment.date_only {
            new_start
        } else {
            start
        };
        let retimed = |time: WallTick| {
            let wall = time.plus_seconds(change).clamped().first_milli();
            Time {
                moment: Moment {
                    wall,
                    ..clock.moment
                },
                ..clock
            }
        };
        let mut rules = series.rules.clone();
        for rule in &mut rules {
            let has_end =
                rule.count.is_some() || rule.until.is_some() || stretch.end < WallTick::END;
            if has_end {
                let count = self.count_before(rule, start, stretch.end)?
                    - self.count_before(rule, start, old)?;
                (rule.count, rule.until) = (Some(count), None);
            }
        }
        rules.retain(|rule| rule.count != Some(0));
        let added = series
            .added
            .iter()
            .map(|&(time, _)| wall(time))
            .filter(|time| stretch.contains(time));
        let removed = series.removed.iter().map(|&time| Time {
            moment: Moment::on(wall(time).split().day),
            zone: None,
            ..time
        });
        let end = model.end.map(|ending| match ending {
            Ending::At(end) => {
                let seconds = zones.seconds_between(new_start, end).max(0) as u64;
                Ending::After(match new_start.moment.date_only {
                    true => Length {
                        on_clock: seconds,
                        elapsed: 0,
                    },
                    false => Length {
                        on_clock: 0,
                        elapsed: seconds,
                    },
                })
            }
            Ending::After(_) => ending,
        });
        Ok(Some(Draft {
            start: Some(retimed(old)),
            end,
            rules,
            added: added.map(|time| (retimed(time), None)).collect(),
            removed: removed.collect(),
            days_moved,
            ..model.clone()
        }))
    }
}

fn report_unsupported(span: Span, report: &mut Report<'_>) {
    report
        .error(code::UNSUPPORTED, span, "RANGE=THISANDFUTURE is not supported for this event")
        .label("expected an instance of a series that has one rule and one time of day, moved by at most a year")
        .help("end the series with UNTIL, and give the later instances an event of their own");
}
