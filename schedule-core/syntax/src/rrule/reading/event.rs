//! The properties of one event.

use alloc::vec::Vec;

use schedule_model::diagnostic::{Report, Span, code, nearest};
use schedule_model::{Length, Moment, Rule};

use super::components::Component;
use super::property::{Piece, Property};
use super::series::Member;
use super::zones::{ZoneId, Zones};
use super::{rule, values};

/// A date or a time, as written.
#[derive(Clone, Copy)]
pub(super) struct Time {
    pub moment: Moment,
    /// The TZID of a time that has no `Z`.
    pub zone: Option<ZoneId>,
    pub span: Span,
}

/// Where an instance ends.
#[derive(Clone, Copy)]
pub(super) enum Ending {
    At(Time),
    After(Length),
}

/// An event whose times are not yet on the schedule's clock.
#[derive(Clone)]
pub(super) struct Draft {
    pub span: Span,
    pub start: Option<Time>,
    pub end: Option<Ending>,
    pub rules: Vec<Rule>,
    pub removed_rules: Vec<Rule>,
    pub added: Vec<(Time, Option<Ending>)>,
    /// EXDATE, and then the instances that other events replace.
    pub removed: Vec<Time>,
    /// Its RECURRENCE-ID.
    pub replaces: Option<Time>,
    /// How many of `removed` are its own EXDATE.
    pub exception_count: usize,
    /// The instances from which on another event replaces it.
    pub cuts: Vec<Time>,
    /// By how many days all its instances are moved.
    pub days_moved: i32,
}

impl Draft {
    /// Otherwise its times are instants, which are the same on any clock.
    pub fn steps_on_its_clock(&self) -> bool {
        !self.rules.is_empty() || self.days_moved != 0
    }
}

/// If it reports an error, the result means nothing.
pub(super) fn read<'a>(
    member: &Member<'_, 'a>,
    zones: &mut Zones<'_, 'a>,
    report: &mut Report<'_>,
) -> Option<Draft> {
    let event = member.component;
    let mut reader = Reader { zones, report };
    let start = reader.only_time(event, "DTSTART");
    let mut draft = Draft {
        span: event.span,
        start,
        end: reader.end(event, start),
        rules: Vec::new(),
        removed_rules: Vec::new(),
        added: Vec::new(),
        removed: Vec::new(),
        replaces: reader.only_time(event, "RECURRENCE-ID"),
        exception_count: 0,
        cuts: Vec::new(),
        days_moved: 0,
    };
    // Some programs copy the rules of a series into the event that replaces one instance.
    let own = event.properties.iter().filter(|_| !member.is_a_replacement);
    for &property in own {
        reader.add(property, &mut draft)?;
    }
    draft.exception_count = draft.removed.len();
    for &id in &member.replaced {
        reader.add(id, &mut draft)?;
        if id.parameter("RANGE").is_some() {
            draft.cuts.extend(draft.removed.pop());
        }
    }
    let has_no_instance = draft.rules.is_empty() && draft.added.is_empty();
    if event.value("DTSTART").is_none() && (has_no_instance || event.value("DTEND").is_some()) {
        report
            .error(code::CALENDAR, event.span, "this event has no DTSTART")
            .help("say when it begins, as in DTSTART:20300601T090000");
    }
    Some(draft)
}

struct Reader<'r, 'c, 'a, 't> {
    zones: &'r mut Zones<'c, 'a>,
    report: &'r mut Report<'t>,
}

impl<'a> Reader<'_, '_, 'a, '_> {
    /// Takes in a property that adds or removes instances. `None` after reporting an error.
    fn add(&mut self, property: Property<'a>, draft: &mut Draft) -> Option<()> {
        let is_all_day = draft.start.is_some_and(|start| start.moment.date_only);
        let items = property
            .value
            .split(',')
            .filter(|item| !item.text().is_empty());
        match property.name {
            // Some programs write an empty one for an event that does not recur.
            "RRULE" | "EXRULE" if draft.start.is_some() && is_empty(property) => {}
            "RRULE" => draft
                .rules
                .push(rule::read(property, is_all_day, self.report)?),
            "EXRULE" => draft
                .removed_rules
                .push(rule::read(property, is_all_day, self.report)?),
            "RDATE" => {
                self.check_parameters(property)?;
                for item in items {
                    draft.added.push(self.instance(property, item)?);
                }
            }
            "EXDATE" | "RECURRENCE-ID" => {
                self.check_parameters(property)?;
                for item in items {
                    let time = self.time(property, item)?;
                    draft
                        .removed
                        .push(if is_all_day { self.as_date(time) } else { time });
                }
            }
            _ => {}
        }
        Some(())
    }

    /// The day that a time removes from an all-day event. Outlook names each by its midnight.
    fn as_date(&mut self, time: Time) -> Time {
        let written = time.moment.wall.rounded_down().split();
        if time.moment.offset.is_some() && written.second != 0 {
            let message = "this time removes a day only if it is midnight in the schedule's zone";
            self.report
                .warning(code::LEFT_OUT, time.span, message)
                .help("give the schedule the zone that the calendar was made in");
            return time;
        }
        let moment = Moment::on(written.day);
        Time {
            moment,
            zone: None,
            ..time
        }
    }

    fn only(&mut self, event: &Component<'a>, name: &str) -> Option<Property<'a>> {
        let mut all = event.all(name);
        let first = all.next()?;
        let is_other =
            |other: &Property<'_>| self.report.text(other.span) != self.report.text(first.span);
        if let Some(second) = all.find(is_other) {
            self.report
                .error(
                    code::REPEATED,
                    second.span,
                    format_args!("{name} is given twice"),
                )
                .related([first.span])
                .help("for several events, put each between BEGIN:VEVENT and END:VEVENT");
        }
        Some(first)
    }

    fn only_time(&mut self, event: &Component<'a>, name: &str) -> Option<Time> {
        let property = self.only(event, name)?;
        self.check_parameters(property)?;
        self.time(property, property.value)
    }

    fn end(&mut self, event: &Component<'a>, start: Option<Time>) -> Option<Ending> {
        let length = self.only(event, "DURATION");
        let seconds = length.and_then(|length| values::duration(length.value, self.report));
        let Some(end) = self.only_time(event, "DTEND") else {
            return seconds.map(Ending::After);
        };
        let until_end = self.seconds_between(start?, end)?;
        // Some programs write both, or an empty duration beside the end.
        if seconds.is_some_and(|seconds| seconds.total() != 0 && seconds.total() != until_end) {
            self.report
                .error(code::CALENDAR, length?.span, "DURATION and DTEND disagree")
                .related([end.span])
                .help("keep one of them");
        }
        Some(Ending::At(end))
    }

    fn seconds_between(&mut self, start: Time, end: Time) -> Option<u64> {
        let seconds = self.zones.seconds_between(start, end).try_into().ok();
        if seconds.is_none() {
            self.report
                .error(code::CALENDAR, end.span, "the event ends before it begins")
                .related([start.span]);
        }
        seconds
    }

    /// A time, or a period: `start/end` or `start/duration`.
    fn instance(
        &mut self,
        property: Property<'a>,
        item: Piece<'a>,
    ) -> Option<(Time, Option<Ending>)> {
        let Some((start, end)) = item.split_once('/') else {
            return Some((self.time(property, item)?, None));
        };
        let start = self.time(property, start)?;
        let end = if end.text().starts_with(|first: char| first.is_ascii_digit()) {
            let end = self.time(property, end)?;
            self.seconds_between(start, end)?;
            Ending::At(end)
        } else {
            Ending::After(values::duration(end, self.report)?)
        };
        Some((start, Some(end)))
    }

    fn time(&mut self, property: Property<'a>, value: Piece<'a>) -> Option<Time> {
        let moment = values::moment(value, self.report)?;
        let is_local = moment.offset.is_none() && !moment.date_only;
        let zone = match property.parameter("TZID") {
            Some(name) if is_local => Some(self.zones.find(name, self.report)?),
            Some(name) if moment.offset.is_some() => {
                self.zones.pass_over(name, self.report);
                None
            }
            _ => None,
        };
        let span = value.span();
        Some(Time { moment, zone, span })
    }

    /// Other parameters are allowed, but a slip for TZID would leave the time in another zone.
    fn check_parameters(&mut self, property: Property<'_>) -> Option<()> {
        let is_slip = |(name, value): &(Piece<'_>, Option<Piece<'_>>)| {
            let is_near = nearest(name.text(), ["TZID", "TZ", "ZONE", "TIMEZONE"]).is_some();
            value.is_none() || (is_near && !name.is("TZID"))
        };
        let Some((name, value)) = property.parameters().find(is_slip) else {
            return Some(());
        };
        self.report
            .error(
                code::UNKNOWN_NAME,
                name.span(),
                format_args!("unknown parameter `{name}`"),
            )
            .label("expected TZID= or VALUE=, or a colon before the date")
            .suggest(value.map(|_| "TZID"));
        None
    }
}

fn is_empty(property: Property<'_>) -> bool {
    property.value.text().is_empty() && property.parameters().next().is_none()
}
