//! Which events count, where several have one UID.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use schedule_engine::WallMilli;
use schedule_model::diagnostic::{Report, code};

use super::components::Component;
use super::property::{Piece, Property};
use super::values;
use super::zones::Zones;

/// A RECURRENCE-ID is copied for each event that has its UID, which is one in a sound file.
const MOST_COPIES: usize = 500_000;

/// An event that takes place.
pub(super) struct Member<'c, 'a> {
    pub component: &'c Component<'a>,
    /// The RECURRENCE-ID of each of its instances that is moved or cancelled.
    pub replaced: Vec<Property<'a>>,
    /// Whether it stands in for one instance of another.
    pub is_a_replacement: bool,
}

pub(super) fn uid<'a>(event: &Component<'a>) -> Option<&'a str> {
    event
        .value("UID")
        .map(|uid| uid.text())
        .filter(|uid| !uid.is_empty())
}

fn recurrence_id<'a>(event: &Component<'a>) -> Option<Property<'a>> {
    event.all("RECURRENCE-ID").next()
}

/// What is the same in all revisions of an event: its UID, and the instance that it replaces.
type Identity<'a> = (&'a str, Option<WallMilli>);

/// An instance can be named in any zone, and one of an all-day series also by its midnight.
fn identities<'a>(
    events: &[Component<'a>],
    zones: &mut Zones<'_, 'a>,
) -> Vec<Option<Identity<'a>>> {
    // Faults are reported when the event is read.
    let mut unheard = Report::new("");
    let start = |event: &Component<'a>| event.all("DTSTART").next();
    let is_series = |event: &&Component<'_>| recurrence_id(event).is_none();
    let starts: BTreeMap<_, _> = (events.iter().filter(is_series))
        .filter_map(|event| Some((uid(event)?, start(event)?)))
        .collect();
    let mut identity = |event| {
        let uid = uid(event)?;
        let Some(id) = recurrence_id(event) else {
            return Some((uid, None));
        };
        let moment = values::moment(id.value, &mut unheard)?;
        let series = starts.get(uid);
        let is_all_day = series.is_some_and(|start| !start.value.text().contains(['T', 't']));
        let zone = id
            .parameter("TZID")
            .or(series.and_then(|start| start.parameter("TZID")));
        let zone = zone.filter(|_| moment.offset.is_none() && !moment.date_only && !is_all_day);
        let instant = zone
            .and_then(|name| zones.find(name, &mut unheard))
            .map(|zone| zones.instant(moment, zone));
        Some((uid, Some(instant.unwrap_or(moment).wall)))
    };
    let all = events.iter().map(&mut identity).collect();
    zones.forget_faults();
    all
}

pub(super) fn revision(event: &Component<'_>) -> u64 {
    let number = event
        .value("SEQUENCE")
        .and_then(|number| number.text().parse().ok());
    number.unwrap_or(0)
}

fn is_cancelled(event: &Component<'_>) -> bool {
    let is_said = |status: Piece<'_>| status.is("CANCELLED") || status.is("CANCELED");
    event.is_called_off || event.value("STATUS").is_some_and(is_said)
}

/// The events that are neither cancelled nor outdated, in the order of the text.
pub(super) fn current<'c, 'a>(
    events: &'c [Component<'a>],
    zones: &mut Zones<'_, 'a>,
    report: &mut Report<'_>,
) -> Vec<Member<'c, 'a>> {
    let latest = latest_revisions(events, &identities(events, zones), report);
    let mut replaced = BTreeMap::<_, Vec<_>>::new();
    // For each UID, whether all events that have it and replace nothing are cancelled.
    let mut is_off = BTreeMap::new();
    for event in &latest {
        match (uid(event), recurrence_id(event)) {
            (uid, Some(id)) => replaced.entry(uid).or_default().push(id),
            (Some(uid), None) => *is_off.entry(uid).or_insert(true) &= is_cancelled(event),
            (None, None) => {}
        }
    }
    check_ranges(replaced.values().flatten(), report);

    let mut members = Vec::new();
    let mut copies = 0;
    for component in latest {
        let uid = uid(component);
        if is_cancelled(component) || uid.is_some_and(|uid| is_off.get(uid) == Some(&true)) {
            continue;
        }
        let is_a_replacement = recurrence_id(component).is_some();
        let replaced = replaced.get(&uid).filter(|_| !is_a_replacement).cloned();
        copies += replaced.as_ref().map_or(0, Vec::len);
        if copies > MOST_COPIES {
            let message = "too many events have one UID, and replace each other's instances";
            report.error(code::TOO_INTRICATE, component.span, message);
            break;
        }
        members.push(Member {
            component,
            replaced: replaced.unwrap_or_default(),
            is_a_replacement,
        });
    }
    members
}

/// Lists of holidays often give one UID to all their events, so only a later SEQUENCE outdates one.
fn latest_revisions<'c, 'a>(
    events: &'c [Component<'a>],
    identities: &[Option<Identity<'a>>],
    report: &mut Report<'_>,
) -> Vec<&'c Component<'a>> {
    let mut highest = BTreeMap::new();
    for (event, &identity) in events.iter().zip(identities) {
        let known = highest.entry(identity).or_insert(0);
        *known = revision(event).max(*known);
    }
    highest.remove(&None);
    let is_outdated = |(event, identity): &(&Component<'_>, &Option<Identity<'a>>)| {
        highest
            .get(identity)
            .is_some_and(|&latest| revision(event) < latest)
    };
    let (outdated, latest): (Vec<_>, _) = events.iter().zip(identities).partition(is_outdated);
    if let Some((first, _)) = outdated.first() {
        let message = "an event is left out where another has its UID and a higher SEQUENCE";
        report
            .warning(code::LEFT_OUT, first.span, message)
            .label(format_args!("this is the first of {}", outdated.len()))
            .help("if they are different events, give each a UID of its own");
    }
    latest.into_iter().map(|(event, _)| event).collect()
}

fn check_ranges<'p>(ids: impl Iterator<Item = &'p Property<'p>>, report: &mut Report<'_>) {
    if let Some(range) = ids
        .filter_map(|id| id.parameter("RANGE"))
        .find(|range| !range.is("THISANDFUTURE"))
    {
        let message = format_args!("RANGE={range} is not supported");
        report
            .error(code::UNSUPPORTED, range.span(), message)
            .help("give the instances that it changes an event of their own");
    }
}
