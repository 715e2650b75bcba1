//! Which operand is on the clock of which zone.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use schedule_model::diagnostic::{Fix, Report, Span, code};
use schedule_model::zones::{NamedZone, Source};
use schedule_model::{Combination, Operand};

use crate::request::Names;
use crate::zoning::find_zone;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct ZoneIndex(usize);

/// The zones that have been met, so that each is looked up once.
pub(super) struct Zones {
    source: Source,
    found: Vec<NamedZone>,
}

impl Zones {
    pub fn new(source: Source) -> Self {
        let found = Vec::new();
        Self { source, found }
    }

    /// `None` after reporting an error.
    pub fn find(&mut self, name: &str, span: Span, report: &mut Report<'_>) -> Option<ZoneIndex> {
        let known = self
            .found
            .iter()
            .position(|zone| zone.name.eq_ignore_ascii_case(name));
        if known.is_none() {
            self.found
                .push(find_zone(name, Some(span), self.source, report)?);
        }
        Some(ZoneIndex(known.unwrap_or(self.found.len() - 1)))
    }

    pub fn get(&self, index: ZoneIndex) -> &NamedZone {
        &self.found[index.0]
    }

    pub fn first(&self) -> Option<&NamedZone> {
        self.found.first()
    }
}

pub(super) fn in_zone(operand: Operand, zone: &NamedZone) -> Operand {
    let mut inner = &operand;
    while let Combination::Named { operand, .. } = &inner.kind {
        inner = operand;
    }
    if matches!(&inner.kind, Combination::InZone(own, _) if own.name == zone.name) {
        return operand;
    }
    Operand::new(
        operand.span,
        Combination::InZone(zone.clone(), Box::new(operand)),
    )
}

/// What the operands of a text that is given no zone say about one. Spans are in that text.
#[derive(Default)]
pub(super) struct Survey<'a> {
    /// Each zone once, with the first operand that brings it.
    zones: Vec<(&'a NamedZone, Span)>,
    /// The name that brings the first, if a name does.
    bringer: Option<&'a str>,
    first_without_zone: Option<Span>,
    /// The user's names that have no zone.
    names_without_zone: Vec<(&'a str, &'a Operand, Span)>,
}

impl<'a> Survey<'a> {
    pub fn of(whole: &'a Operand) -> Self {
        let mut survey = Self::default();
        survey.add(whole, None);
        survey
    }

    /// `within` is the outermost name around the operand, and where it stands.
    fn add(&mut self, operand: &'a Operand, within: Option<(&'a str, Span)>) {
        let span = within.map_or(operand.span, |(_, span)| span);
        match &operand.kind {
            Combination::InZone(zone, _) => {
                if self.zones.is_empty() {
                    self.bringer = within.map(|(name, _)| name);
                }
                if self.zones.iter().all(|(known, _)| known.name != zone.name) {
                    self.zones.push((zone, span));
                }
            }
            Combination::Named { name, operand, .. } => {
                if operand.all_zones().is_empty() {
                    self.names_without_zone.push((name, operand, span));
                }
                self.add(operand, within.or(Some((name, span))));
            }
            _ if operand.is_expression() => {
                self.first_without_zone = self.first_without_zone.or(Some(span))
            }
            _ => operand
                .parts()
                .into_iter()
                .for_each(|part| self.add(part, within)),
        }
    }

    /// The text's zone and where it comes from, unless there is none or it is not clear.
    pub fn zone(&self) -> Option<(&'a NamedZone, Span)> {
        let is_clear = self.zones.len() == 1 || self.first_without_zone.is_none();
        self.zones.first().copied().filter(|_| is_clear)
    }

    pub fn report_if_unclear(&self, report: &mut Report<'_>) {
        let (Some(span), [_, _, ..]) = (self.first_without_zone, &self.zones[..]) else {
            return;
        };
        let names: Vec<_> = self
            .zones
            .iter()
            .map(|(zone, _)| zone.name.as_str())
            .collect();
        let message = format!(
            "this has no zone, and the other operands have several: {}",
            names.join(", ")
        );
        let error = report
            .error(code::ZONE_CONFLICT, span, message)
            .under("timezone");
        for name in names.iter().take(3) {
            error.offer("give the schedule a zone", Fix::default().in_zone(name));
        }
    }

    /// Warns of earlier items that are in UTC by themselves, and here in a zone that a name brings.
    pub fn warn_of_moved_items(&self, names: Names<'_>, report: &mut Report<'_>) {
        let (Some((zone, _)), Some(bringer)) = (self.zone(), self.bringer) else {
            return;
        };
        let is_item = |name| names.item(name).is_some() && names.definition(name).is_none();
        let mut warned = None;
        for &(name, operand, span) in &self.names_without_zone {
            if zone.offsets.is_none()
                || !is_item(name)
                || !has_times_of_day(operand)
                || warned.replace(span) == Some(span)
            {
                continue;
            }
            let zone = &zone.name;
            let message =
                format_args!("`{name}` is in UTC by itself, but here it is read in {zone}");
            let own_zone = |zone: &str| {
                Fix::insert(span.start, format_args!("[TZ={zone} "))
                    .and(Span::new(span.end, span.end), "]")
            };
            let lead = "say which zone it is in";
            let label: String = format!("this has no zone, so it takes that of '{bringer}'");
            report
                .warning(code::BORROWED_ZONE, span, message)
                .label(label)
                .offer(lead, own_zone(zone))
                .offer(lead, own_zone("UTC").in_zone(zone));
        }
    }
}

fn has_times_of_day(operand: &Operand) -> bool {
    match &operand.kind {
        Combination::Groups(groups) => groups.iter().any(|group| group.implied_zeros != [true; 3]),
        Combination::Window(_) => true,
        #[cfg(feature = "icalendar")]
        Combination::Events(events) => {
            let mut starts = events.iter().map(|event| event.start);
            starts.any(|start| start.is_none_or(|start| !start.date_only && start.offset.is_none()))
        }
        _ => operand.parts().into_iter().any(has_times_of_day),
    }
}

/// If all the zones in a schedule are its own, which is `name`, its operands need not have them.
pub(super) fn drop_if_only_zone(whole: &mut Operand, name: &str) {
    if whole
        .all_zones()
        .iter()
        .all(|zone| zone.name.eq_ignore_ascii_case(name))
    {
        drop_zones(whole);
    }
}

fn drop_zones(operand: &mut Operand) {
    operand.parts_mut().into_iter().for_each(drop_zones);
    if let Combination::InZone(_, inner) = &mut operand.kind {
        operand.spelling = inner.spelling.take();
        operand.kind = core::mem::replace(&mut inner.kind, Combination::Groups(Vec::new()));
    }
}
