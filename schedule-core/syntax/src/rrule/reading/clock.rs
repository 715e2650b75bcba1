//! Putting the times of events on a clock.
//!
//! A rule steps on the clock of its DTSTART, so each zone that has a rule needs a clock. Any other
//! time in a zone is an instant, and fits on any clock.

use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec::Vec;

use schedule_engine::Offset;
use schedule_model::diagnostic::{Report, code};
use schedule_model::zones::NamedZone;
use schedule_model::{End, Event, Instance, Moment};

use super::event::{Draft, Ending, Time};
use super::property::Piece;
use super::zones::{Found, Zones, is_utc};
use crate::zoning::{ZoneName, Zoning};

#[derive(Clone)]
pub(super) struct Clock<'z, 'c, 'a> {
    zones: &'z Zones<'c, 'a>,
    /// The zone that is named beside the text.
    given: Option<NamedZone>,
    /// The name of its zone, if it has one so far.
    name: Option<String>,
}

impl<'z, 'c, 'a> Clock<'z, 'c, 'a> {
    /// The schedule's clock, and the other zones that have a rule. Adds the zone that the events
    /// bring to `zoning`.
    pub fn of(
        drafts: &[Draft],
        zones: &'z Zones<'c, 'a>,
        zoning: &mut Zoning<'_>,
    ) -> (Self, Vec<NamedZone>) {
        let given = zoning.given().and_then(|name| (zoning.source)(name).ok());
        let name = given.as_ref().map(|zone| zone.name.clone());
        let mut clock = Self { zones, given, name };

        let mut claims = clock.claims(drafts.iter().filter(|draft| draft.steps_on_its_clock()));
        if claims.is_empty() && zoning.given().is_none() && !zoning.is_operand {
            claims.extend(clock.suiting_all(drafts));
        }
        let Some((first, draft)) = claims.first() else {
            return (clock, Vec::new());
        };
        let name = clock.name.get_or_insert(first.clone()).clone();
        let others = claims.iter().filter(|(own, _)| *own != name);
        let others: Vec<_> = others
            .filter_map(|(own, _)| (zoning.source)(own).ok())
            .collect();
        let is_all_elsewhere = others.len() == 1
            && drafts
                .iter()
                .all(|draft| clock.index_among(&others, draft).is_some());
        if !is_all_elsewhere {
            let span = draft.start.map_or(draft.span, |start| start.span);
            zoning.named.push(ZoneName { name, span });
        }
        (clock, others)
    }

    /// The clock of another zone.
    pub fn in_zone(&self, zone: &NamedZone) -> Self {
        let name = Some(zone.name.clone());
        Self {
            name,
            ..self.clone()
        }
    }

    /// Which of `zones` an event starts in.
    pub fn index_among(&self, zones: &[NamedZone], draft: &Draft) -> Option<usize> {
        let name = self.zone_of(draft.start?)?;
        zones.iter().position(|zone| zone.name == name)
    }

    /// Each zone that these events start in, with the first that does.
    fn claims<'d>(&self, drafts: impl Iterator<Item = &'d Draft>) -> Vec<(String, &'d Draft)> {
        let mut claims = Vec::<(String, _)>::new();
        for draft in drafts {
            if let Some(name) = draft.start.and_then(|start| self.zone_of(start))
                && claims.iter().all(|(known, _)| known != name)
            {
                claims.push((name.into(), draft));
            }
        }
        claims
    }

    /// The zone for a lone text that has instants but no rule in a zone. Without one, they would
    /// move when the schedule is read in its caller's zone.
    fn suiting_all<'d>(&self, drafts: &'d [Draft]) -> Option<(String, &'d Draft)> {
        let mut claims = self.claims(drafts.iter());
        let is_placed = |draft: &Draft| starts(draft).all(|start| self.zone_of(start).is_some());
        if claims.len() == 1 && drafts.iter().all(is_placed) {
            return claims.pop();
        }
        let has_instant = |draft: &&Draft| starts(draft).any(|start| self.zone_of(start).is_some());
        Some(("UTC".into(), drafts.iter().find(has_instant)?))
    }

    fn zone_of(&self, time: Time) -> Option<&str> {
        let Some(id) = time.zone else {
            let has_no_offset = |given: &&NamedZone| given.offsets.is_none();
            let name = self
                .given
                .as_ref()
                .filter(has_no_offset)
                .map_or("UTC", |given| &given.name);
            return time.moment.offset.map(|_| name);
        };
        let Found { zone, is_shared } = self.zones.get(id);
        let from = time.moment.wall.rounded_down().instant(Offset::UTC);
        Some(match &self.given {
            Some(given)
                if (*is_shared || zone.offsets.is_none()) && given.agrees_from(zone, from) =>
            {
                &given.name
            }
            _ if zone.offsets.is_none() => "UTC",
            _ => &zone.name,
        })
    }

    /// Warns where the calendar's own zone, which is not used, would give other times.
    pub fn check_own_zone(&self, own: Piece<'_>, drafts: &[Draft], report: &mut Report<'_>) {
        let would_move = |draft: &Draft| {
            draft.start.is_some_and(|Time { moment, zone, .. }| {
                let is_one_instant = moment.offset.is_some() && draft.rules.is_empty();
                zone.is_none() && !moment.date_only && !is_one_instant
            })
        };
        let is_in_utc = self.name.as_ref().is_none_or(|name| name == "UTC");
        if is_in_utc && !is_utc(own) && drafts.iter().any(would_move) {
            let message =
                format_args!("X-WR-TIMEZONE is not used, so times with no TZID are not in '{own}'");
            report.warning(code::LEFT_OUT, own.span(), message).help(
                "give each DTSTART a TZID; for those with no Z, the schedule's zone does as well",
            );
        }
    }

    pub fn event(&self, mut draft: Draft) -> Event {
        // An event with no zone is on the schedule's clock, whichever that is.
        let home = draft.start.and_then(|start| self.zone_of(start));
        let is_home_shown = home.is_none() || home == self.name.as_deref();
        if !is_home_shown && draft.rules.is_empty() {
            self.remove_days_at_home(&mut draft);
        }
        let place = |time: Time| self.moment(time, draft.start, is_home_shown);
        let end = |ending| match ending {
            Some(Ending::At(time)) => End::At(place(time)),
            Some(Ending::After(length)) => End::After(length),
            None => End::Unsaid,
        };
        let added = draft.added.iter().map(|&(start, ending)| Instance {
            start: place(start),
            end: end(ending),
        });
        Event {
            span: draft.span,
            start: draft.start.map(place),
            end: end(draft.end),
            added: added.collect(),
            removed: draft.removed.iter().copied().map(place).collect(),
            rules: core::mem::take(&mut draft.rules),
            removed_rules: core::mem::take(&mut draft.removed_rules),
        }
    }

    /// A time of an event that begins at `start`, whose zone is also that of a time with none.
    fn moment(&self, time: Time, start: Option<Time>, is_home_shown: bool) -> Moment {
        if time.moment.date_only || time.moment.offset.is_some() {
            return time.moment;
        }
        let home = start.and_then(|start| start.zone);
        match time.zone.or(home) {
            Some(zone) if !is_home_shown || Some(zone) != home => {
                self.zones.instant(time.moment, zone)
            }
            Some(_) => time.moment,
            None => Moment {
                offset: start.and_then(|start| start.moment.offset),
                ..time.moment
            },
        }
    }

    /// A date in EXDATE is a day in the event's zone, which here is not the schedule's. So each
    /// is replaced by the instances of that day.
    fn remove_days_at_home(&self, draft: &mut Draft) {
        let Some(home) = draft.start else { return };
        let dates = draft.removed.extract_if(.., |time| time.moment.date_only);
        let days: BTreeSet<_> = dates.map(|date| date.moment.day()).collect();
        let is_removed =
            |&start: &Time| days.contains(&self.zones.on_clock_of(home, start).split().day);
        // To list a date as removed would remove its whole day on the schedule's clock.
        (draft.added).retain(|(start, _)| !(start.moment.date_only && is_removed(start)));
        let instances: Vec<_> = starts(draft).filter(is_removed).collect();
        draft.removed.extend(instances);
    }
}

fn starts<'d>(draft: &'d Draft) -> impl Iterator<Item = Time> + 'd {
    let added = draft.added.iter().map(|&(start, _)| start);
    draft.start.into_iter().chain(added)
}
