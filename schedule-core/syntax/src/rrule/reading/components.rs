//! Sorting properties into the components that BEGIN and END mark.

use alloc::string::String;
use alloc::vec::Vec;

use schedule_model::diagnostic::{Report, Span, code, nearest};

use super::property::{Piece, Property};
use crate::rrule::lines::TIMING;

/// Files have three levels, or four.
const MAX_DEPTH: usize = 64;

#[derive(Default)]
pub(super) struct Component<'a> {
    /// Of its BEGIN; or if it has none, of all its properties.
    pub span: Span,
    pub properties: Vec<Property<'a>>,
    /// The observances of a zone.
    pub parts: Vec<Self>,
    /// Whether it is part of a message that calls events off.
    pub is_called_off: bool,
}

impl<'a> Component<'a> {
    pub fn all(&self, name: &str) -> impl Iterator<Item = Property<'a>> {
        let own = self.properties.iter().copied();
        own.filter(move |property| property.name == name)
    }

    pub fn value(&self, name: &str) -> Option<Piece<'a>> {
        self.all(name).next().map(|property| property.value)
    }

    /// What `where` can ask about.
    pub fn fields(&self) -> impl Iterator<Item = (&'a str, String)> {
        self.properties
            .iter()
            .flat_map(|property| property.as_fields())
    }

    fn timing(&self) -> Option<&Property<'a>> {
        let mut own = self.properties.iter();
        own.find(|property| TIMING.contains(&property.name))
    }
}

/// What a text says about time. It may be several files, one after another.
#[derive(Default)]
pub(super) struct Calendar<'a> {
    pub events: Vec<Component<'a>>,
    pub zones: Vec<Component<'a>>,
    /// X-WR-TIMEZONE, which no standard has.
    pub own_zone: Option<Piece<'a>>,
    has_other_entries: bool,
}

/// A component that has not ended yet.
struct Open<'a> {
    name: Piece<'a>,
    component: Component<'a>,
    events_before: usize,
}

impl<'a> Calendar<'a> {
    /// `None` after reporting an error. Properties outside all components are one event.
    pub fn read(
        properties: impl Iterator<Item = Property<'a>>,
        report: &mut Report<'_>,
    ) -> Option<Self> {
        let mut calendar = Self::default();
        let mut loose = Component::default();
        let mut open = Vec::<Open<'a>>::new();
        for property in properties {
            match (property.name, open.last_mut()) {
                ("BEGIN", _) => {
                    check_nesting(&open, property, report)?;
                    open.push(Open {
                        name: property.value,
                        component: Component {
                            span: property.span,
                            ..Component::default()
                        },
                        events_before: calendar.events.len(),
                    });
                }
                ("END", _) => {
                    let Some(ended) = open.pop_if(|last| last.name.is(property.value.text()))
                    else {
                        report_wrong_end(property, open.last(), report);
                        return None;
                    };
                    calendar.add(ended, open.last_mut(), report)?;
                }
                (_, Some(innermost)) => innermost.component.properties.push(property),
                (_, None) => loose.properties.push(property),
            }
        }
        if let Some(Open {
            name, component, ..
        }) = open.last()
        {
            report
                .error(
                    code::CALENDAR,
                    component.span,
                    format_args!("END:{name} is missing"),
                )
                .label("this does not end")
                .help("the file may have been cut short");
            return None;
        }
        if let Some(timing) = loose.timing() {
            if !calendar.events.is_empty() {
                report_outside(timing, report);
                return None;
            }
            loose.span = timing.span.to(loose.properties.last()?.span);
            calendar.events.push(loose);
        }
        Some(calendar)
    }

    fn add(
        &mut self,
        ended: Open<'a>,
        outer: Option<&mut Open<'a>>,
        report: &mut Report<'_>,
    ) -> Option<()> {
        let Open {
            name, component, ..
        } = ended;
        if name.is("VCALENDAR") {
            return self.end_file(&component, ended.events_before, report);
        }
        match outer.filter(|outer| !outer.name.is("VCALENDAR")) {
            Some(zone) if zone.name.is("VTIMEZONE") => zone.component.parts.push(component),
            // Such as an alarm.
            Some(_) => {}
            None if name.is("VEVENT") => self.events.push(component),
            None if name.is("VTIMEZONE") => self.zones.push(component),
            None => self.leave_out(name, report),
        }
        Some(())
    }

    fn end_file(
        &mut self,
        file: &Component<'a>,
        events_before: usize,
        report: &mut Report<'_>,
    ) -> Option<()> {
        if let Some(timing) = file.timing() {
            report_outside(timing, report);
            return None;
        }
        let is_other = |scale: &Piece<'_>| nearest(scale.text(), ["GREGORIAN"]).is_none();
        if let Some(scale) = file.value("CALSCALE").filter(is_other) {
            report.error(
                code::UNSUPPORTED,
                scale.span(),
                "only Gregorian dates can be read",
            );
            return None;
        }
        if file
            .value("METHOD")
            .is_some_and(|method| method.is("CANCEL"))
        {
            for event in &mut self.events[events_before..] {
                event.is_called_off = true;
            }
        }
        self.own_zone = self.own_zone.or(file.value("X-WR-TIMEZONE"));
        Some(())
    }

    fn leave_out(&mut self, name: Piece<'_>, report: &mut Report<'_>) {
        let is_private = name.text().starts_with(['X', 'x']);
        if !is_private && !core::mem::replace(&mut self.has_other_entries, true) {
            let message = format_args!("only events count, so each {name} is left out");
            report.warning(code::LEFT_OUT, name.span(), message);
        }
    }
}

fn check_nesting(open: &[Open<'_>], begin: Property<'_>, report: &mut Report<'_>) -> Option<()> {
    let name = begin.value;
    let outer = open.last().filter(|outer| !outer.name.is("VCALENDAR"));
    if name.text().is_empty() {
        report.error(code::CALENDAR, begin.span, "BEGIN names no component");
    } else if open.len() == MAX_DEPTH {
        report
            .error(
                code::TOO_DEEP,
                begin.span,
                "components are nested too deeply",
            )
            .label(format_args!("the limit is {MAX_DEPTH} levels"));
    } else if let Some(outer) = outer.filter(|_| name.is("VEVENT") || name.is("VCALENDAR")) {
        let message = format_args!("END:{} is missing before this", outer.name);
        report.error(code::CALENDAR, begin.span, message);
    } else {
        return Some(());
    }
    None
}

fn report_wrong_end(end: Property<'_>, innermost: Option<&Open<'_>>, report: &mut Report<'_>) {
    let message = format_args!("END:{} has no BEGIN", end.value);
    match innermost {
        Some(Open { name, .. }) => report.error(
            code::CALENDAR,
            end.span,
            format_args!("expected END:{name} here"),
        ),
        None => report.error(code::CALENDAR, end.span, message),
    };
}

fn report_outside(property: &Property<'_>, report: &mut Report<'_>) {
    let message = format_args!("{} belongs to no event", property.name);
    report
        .error(code::CALENDAR, property.span, message)
        .help("put it between BEGIN:VEVENT and END:VEVENT");
}
