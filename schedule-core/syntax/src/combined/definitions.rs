//! What a name stands for: a built-in calendar, a definition, a part of a file or an earlier item.

use alloc::boxed::Box;

use schedule_model::diagnostic::{Report, Span, code};
use schedule_model::{Combination, Operand};

use super::elapsed::report_elapsed;
use super::grammar::{Leaves, Level, faulty};
use super::reader::Reader;
use super::{conditions, naming, print, scope, zones};
use crate::calendars::Calendar;
use crate::cursor::Cursor;
use crate::outline::{self, Kind, Tokens, pick};
use crate::picking::Picker;
use crate::request::{Definition, Item, Meaning};
use crate::size::{MAX_TEXT, Size};
use crate::{date_list, rrule};

/// What reading a built-in calendar costs in a budget.
const CALENDAR_COST: usize = 10_000;

impl<'a> Reader<'a> {
    pub(super) fn built_in(
        &mut self,
        calendar: &'static Calendar,
        span: Span,
        level: Level,
        report: &mut Report<'_>,
    ) -> Option<Operand> {
        self.spend(CALENDAR_COST, span, report)?;
        let inside = Level {
            is_built_in: true,
            ..Level::default()
        };
        let days = self.text_of(calendar.name, calendar.text, span, inside, report)?;
        let operand = named(calendar.name, Some(calendar.first_year), days, span);
        if !level.is_built_in {
            self.totals.add(&operand, span, report)?;
        }
        Some(operand)
    }

    /// One of the user's names, at `span`. One that has an error is reported only once.
    pub(super) fn own_name(
        &mut self,
        name: &'a str,
        span: Span,
        report: &mut Report<'_>,
        read: impl FnOnce(&mut Self, &mut Report<'_>) -> Option<Operand>,
    ) -> Option<Operand> {
        let errors_before = report.error_count();
        let operand = read(self, report)?;
        if report.error_count() > errors_before {
            self.faulty_names.insert(name);
        }
        Some(named(name, None, operand, span))
    }

    pub(super) fn definition(
        &mut self,
        Definition { name, text }: &'a Definition,
        span: Span,
        level: Level,
        report: &mut Report<'_>,
    ) -> Option<Operand> {
        if self.open_names.contains(&name.as_str()) {
            naming::report_cycle(name, span, report);
            return None;
        }
        let level = level.deeper(span, report)?;
        if let Some(list) = self.date_list(name, text, span, report)? {
            return self.counted(list, span, report);
        }
        if self.picker.is_picking() && !passes_conditions_on(text) {
            return Some(faulty(span));
        }
        self.totals.add_text(Size::of(text), span, report)?;
        self.open_names.push(name);
        let operand = self.text_of(name, text, span, level, report);
        self.open_names.pop();
        operand
    }

    /// Reads the `text` of a name that is used at `span`.
    fn text_of(
        &mut self,
        name: &'a str,
        text: &str,
        span: Span,
        level: Level,
        report: &mut Report<'_>,
    ) -> Option<Operand> {
        let mut own_report = Report::new(text);
        let parsed = self.with_own_zone(text, level, &mut own_report);
        if own_report.error_count() > 0 || self.reported_names.insert(name) {
            report.adopt(own_report, name, span);
        }
        parsed
    }

    pub(super) fn item(
        &mut self,
        item: &Item,
        span: Span,
        report: &mut Report<'_>,
    ) -> Option<Operand> {
        let Item { name, meaning } = item;
        let meaning = match meaning {
            Ok(meaning) => meaning,
            Err(reason) => {
                report.error(code::DEFINITION, span, format_args!("`{name}` {reason}"));
                return Some(faulty(span));
            }
        };
        let zone = (meaning.zone.as_ref()).and_then(|name| self.zones.find(name, span, report));
        let mut own_report = Report::new(&meaning.text);
        let operand = as_operand(meaning, &mut own_report);
        report.adopt(own_report, name, span);
        let operand = self.counted(operand, span, report)?;
        Some(match zone {
            Some(zone) => zones::in_zone(operand, self.zones.get(zone)),
            None => operand,
        })
    }

    /// A model that was ready, once it has been counted as its text would be.
    fn counted(
        &mut self,
        operand: Operand,
        span: Span,
        report: &mut Report<'_>,
    ) -> Option<Operand> {
        self.totals.add_text(print::size(&operand), span, report)?;
        self.totals.add(&operand, span, report)?;
        Some(operand)
    }

    /// The dates of a definition that is a list. The outer `None` is after an error.
    fn date_list(
        &mut self,
        name: &'a str,
        text: &str,
        span: Span,
        report: &mut Report<'_>,
    ) -> Option<Option<Operand>> {
        if self.picker.is_picking() {
            // It is read again for each `where`.
            let (all, date_lists) = (text.len(), 0);
            if !rrule::has_any(Cursor::new(text)) {
                self.totals.add_text(
                    Size {
                        all,
                        calendars: all,
                        date_lists,
                    },
                    span,
                    report,
                )?;
            }
        } else if let Some(known) = self.date_lists.get(name) {
            return Some(known.clone());
        }
        // A date after `where` makes no list.
        let is_defined = |name| self.request.names.definition(name).is_some();
        if text.len() <= MAX_TEXT && outline::picked_names(Cursor::new(text)).any(is_defined) {
            return Some(None);
        }
        let mut own_report = Report::new(text);
        let list = date_list::read(text, &mut self.picker, &mut own_report);
        report.adopt(own_report, name, span);
        let (dates, choice) = list.map(|list| (list.dates, list.choice)).unzip();
        if !self.picker.is_picking() {
            if let Some(choice) = choice.flatten() {
                conditions::warn_of_choice(&choice, span, report);
            }
            self.date_lists.insert(name, dates.clone());
        }
        Some(dates)
    }

    /// The part of a file that `where` picks.
    pub(super) fn picked(
        &mut self,
        text: Cursor<'_>,
        stray: Option<Span>,
        level: Level,
        report: &mut Report<'_>,
    ) -> Option<Operand> {
        let pick = pick::take(&mut text.over(text.span()))?;
        // A definition may pick from a file, and be picked from in turn.
        let outer_count = self.picker.conditions.len();
        if outer_count == 0 {
            self.picker = Picker::default();
        }
        conditions::read(&pick, stray, &mut self.picker, report)?;
        let (name, errors_before) = (text.text(pick.name), report.error_count());
        let mut operand = self.leaf(text.over(pick.name), level, report)?;
        if report.error_count() == errors_before && !self.faulty_names.contains(name) {
            conditions::check(&pick, &self.picker, report);
        }
        self.picker.conditions.truncate(outer_count);
        operand.span = text.span();
        if let Combination::Named { name, .. } = &mut operand.kind {
            *name = text.collapsed();
        }
        Some(operand)
    }
}

/// Whether a text is a calendar, or only leads to another name.
fn passes_conditions_on(text: &str) -> bool {
    let mut tokens = Tokens::new(Cursor::new(text));
    tokens.take_if(Kind::Zone);
    let only = tokens.take();
    let own = tokens.cursor(only.span);
    tokens.take_if(Kind::Options);
    tokens.take().kind == Kind::End
        && (only.kind == Kind::Pick || naming::is_a_name(own.rest()) || rrule::is_icalendar(own))
}

fn named(name: &str, built_in_from: Option<u32>, operand: Operand, span: Span) -> Operand {
    let kind = Combination::Named {
        name: name.into(),
        built_in_from,
        operand: Box::new(operand),
    };
    Operand::new(span, kind)
}

/// Reports what a whole schedule can have and an operand cannot.
fn as_operand(meaning: &Meaning, report: &mut Report<'_>) -> Operand {
    let Meaning {
        body,
        settings,
        text,
        body_span,
        ..
    } = meaning;
    let block = Span::new(text.len().min(body_span.end + " ".len()), text.len());
    scope::check(settings, block, report);
    let Some(operand) = body.operand() else {
        report_elapsed(body, *body_span, report);
        return faulty(*body_span);
    };
    scope::apply(operand.clone(), settings)
}
