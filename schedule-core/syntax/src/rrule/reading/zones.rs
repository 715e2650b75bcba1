//! What each TZID means.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;

use schedule_engine::{Offset, SECONDS_PER_DAY, WallTick};
use schedule_model::diagnostic::{Fix, Report, code};
use schedule_model::zones::{NamedZone, Source};
use schedule_model::{Moment, instant_of};

use super::components::{Calendar, Component};
use super::event::Time;
use super::property::Piece;
use super::{observances, zone_names};

/// More than the world has.
const MOST_ZONES: usize = 1024;
const MOST_UNTRUSTED_ZONES: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct ZoneId(usize);

pub(super) struct Found {
    pub zone: NamedZone,
    /// Whether the TZID names offsets that many places share, and not one place.
    pub is_shared: bool,
}

pub(super) struct Zones<'c, 'a> {
    calendar: &'c Calendar<'a>,
    source: Source,
    found: Vec<Found>,
    /// `None` for a name that has been reported.
    by_name: BTreeMap<&'a str, Option<ZoneId>>,
    has_passed_one_over: bool,
    /// How many more names can be looked up.
    room: usize,
}

impl<'c, 'a> Zones<'c, 'a> {
    pub fn new(calendar: &'c Calendar<'a>, source: Source, is_untrusted: bool) -> Self {
        Self {
            calendar,
            source,
            found: Vec::new(),
            by_name: BTreeMap::new(),
            has_passed_one_over: false,
            room: if is_untrusted {
                MOST_UNTRUSTED_ZONES
            } else {
                MOST_ZONES
            },
        }
    }

    pub fn count(&self) -> usize {
        self.found.len()
    }

    pub fn get(&self, id: ZoneId) -> &Found {
        &self.found[id.0]
    }

    /// `None` after reporting an error, now or before.
    pub fn find(&mut self, name: Piece<'a>, report: &mut Report<'_>) -> Option<ZoneId> {
        if let Some(&known) = self.by_name.get(name.text()) {
            return known;
        }
        if self.room == 0 {
            report.error(code::TOO_INTRICATE, name.span(), "there are too many zones");
            return None;
        }
        self.room -= 1;
        let id = self.look_up(name, report).map(|found| {
            self.found.push(found);
            ZoneId(self.found.len() - 1)
        });
        self.by_name.insert(name.text(), id);
        id
    }

    /// Has each unknown name reported again when it is next met.
    pub fn forget_faults(&mut self) {
        self.by_name.retain(|_, id| id.is_some());
    }

    /// Warns of the first TZID on a time with a `Z`. Programs disagree about which of the two holds.
    pub fn pass_over(&mut self, name: Piece<'_>, report: &mut Report<'_>) {
        if !is_utc(name) && !core::mem::replace(&mut self.has_passed_one_over, true) {
            let message = "a time that ends in Z is in UTC, so its TZID is not used";
            report
                .warning(code::LEFT_OUT, name.span(), message)
                .help("remove one of the two");
        }
    }

    fn look_up(&self, name: Piece<'_>, report: &mut Report<'_>) -> Option<Found> {
        let text = name.text();
        let defined = self.definition(text);
        let found = |name: &str, is_shared| {
            let zone = (self.source)(name).ok()?;
            Some(Found { zone, is_shared })
        };
        // As in `/mozilla.org/20070129_1/Europe/Berlin`.
        let tails = text.match_indices('/').map(|(at, _)| &text[at + 1..]);
        let location = defined.and_then(|zone| zone.value("X-LIC-LOCATION"));
        let mut places = [text]
            .into_iter()
            .chain(tails.take(4).filter(|_| text.starts_with('/')))
            .chain(location.map(Piece::text));
        let as_defined = || found(&observances::as_zone_name(defined?)?, true);
        let found = match places.find_map(|place| found(place, false)) {
            // `EST` is the name of one offset, but a file may mean the east coast by it.
            Some(named) if !text.contains('/') && !changes_its_clocks(&named.zone) => as_defined()
                .filter(|own| changes_its_clocks(&own.zone))
                .or(Some(named)),
            Some(named) => Some(named),
            None => (zone_names::of_windows(text).and_then(|name| found(name, true)))
                .or_else(as_defined)
                .or_else(|| found(&zone_names::guess(text, self.source)?, true)),
        };
        if found.is_none() {
            self.report_unknown(name, defined.is_some(), report);
        }
        found
    }

    fn definition(&self, name: &str) -> Option<&'c Component<'a>> {
        // A property escapes the commas that a parameter puts in quotes.
        let plain = |name: &str| -> String { name.replace(['\\', '"'], "") };
        let wanted = plain(name);
        let is_named = |own: Piece<'_>| plain(own.text()).eq_ignore_ascii_case(&wanted);
        let mut all = self.calendar.zones.iter().take(MOST_ZONES);
        all.find(|zone| zone.value("TZID").is_some_and(is_named))
    }

    fn report_unknown(&self, name: Piece<'_>, is_defined: bool, report: &mut Report<'_>) {
        let Err(advice) = (self.source)(name.text()) else {
            return;
        };
        let error = report
            .error(code::UNKNOWN_ZONE, name.span(), advice.message(name.text()))
            .under("timezone");
        if is_defined && advice.fault.is_none() {
            error.label("its VTIMEZONE is neither one offset nor two that change by a yearly rule");
        }
        match advice.zone {
            Some(zone) => error.propose(advice.help, Fix::replace(name.span(), zone)),
            None => error.help(advice.help),
        };
    }

    /// The instant of a time with a TZID.
    pub fn instant(&self, moment: Moment, zone: ZoneId) -> Moment {
        let instant = instant_of(moment.wall.rounded_down(), &self.get(zone).zone.calendar());
        let wall = instant.first_milli().on_clock(Offset::UTC);
        Moment::at(wall.clamped(), Some(Offset::UTC))
    }

    /// What the clock of `home` shows at a time. With no zone, either is taken to be on the other's.
    pub fn on_clock_of(&self, home: Time, time: Time) -> WallTick {
        let in_utc = match time.zone {
            Some(zone) if time.zone != home.zone && !home.moment.date_only => {
                self.instant(time.moment, zone)
            }
            _ if time.moment.offset.is_some() => time.moment,
            _ => return time.moment.wall.rounded_down(),
        };
        let instant = in_utc.wall.rounded_down().instant(Offset::UTC);
        let offset = (home.zone).map_or(Offset::UTC, |home| {
            self.get(home).zone.calendar().offset_at(instant)
        });
        instant.on_clock(offset).clamped()
    }

    /// By the clock, if the two are on one. A time with no zone may be on any.
    pub fn seconds_between(&self, start: Time, end: Time) -> i64 {
        let is_placed = |time: Time| time.zone.is_some() || time.moment.offset.is_some();
        let is_one_clock = start.zone == end.zone || !is_placed(start) || !is_placed(end);
        let [from, to] = [start, end].map(|time| match time.zone {
            Some(zone) if !is_one_clock => self.instant(time.moment, zone),
            _ => time.moment,
        });
        let seconds = to
            .wall
            .rounded_down()
            .seconds_since(from.wall.rounded_down());
        let is_in_doubt = start.moment.offset != end.moment.offset && is_one_clock;
        if is_in_doubt && seconds > -i64::from(SECONDS_PER_DAY) {
            seconds.max(0)
        } else {
            seconds
        }
    }
}

pub(super) fn is_utc(name: Piece<'_>) -> bool {
    let names = ["UTC", "Etc/UTC", "GMT", "Etc/GMT"];
    names.iter().any(|utc| name.is(utc))
}

fn changes_its_clocks(zone: &NamedZone) -> bool {
    let [january, july] = zone_names::offsets_in_a_year(zone);
    january != july
}
