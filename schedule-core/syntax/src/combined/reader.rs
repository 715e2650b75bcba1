//! The operands that have no operator: expressions, and names of all kinds.
//!
//! A method that gives `None` has reported an error after which nothing more can be read.

use alloc::boxed::Box;
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

use schedule_engine::Dialect;
use schedule_model::diagnostic::{Report, Span, code, nearest};
use schedule_model::{Body, Combination, Operand, Settings};

use super::elapsed::report_elapsed;
use super::grammar::{self, Leaves, Level, faulty};
use super::limits::{self, Totals};
use super::zones::{self, Survey, ZoneIndex, Zones};
use super::{mistakes, naming, print, scope};
use crate::calendars::{self, Calendar};
use crate::cursor::Cursor;
use crate::outline::Tokens;
use crate::request::{Definition, Item, Meaning, Names, Request};
use crate::size::{self, MAX_TEXT, Size};
use crate::zoning::{ZoneName, Zoning, check_one_zone};
use crate::{body, cron, date_list, detection, lookalikes, pasted};

/// The operands and the options of a whole text, with the zone that it names or that they bring.
pub(crate) fn parse(
    text: &str,
    request: &Request<'_>,
    report: &mut Report<'_>,
) -> Option<(Operand, Settings, Option<ZoneName>)> {
    let mut reader = Reader::new(text, request, report)?;
    let mut cursor = Cursor::new(text);
    let mut zone = Tokens::take_zone(&mut cursor).map(|span| ZoneName::at(span, report));
    let given = zone
        .as_ref()
        .map(|zone| zone.name.as_str())
        .or(request.zone);
    let level = Level {
        dialect: request.dialect,
        // A fault in it is reported with the schedule's other settings.
        zone: given.and_then(|name| {
            reader
                .zones
                .find(name, Span::default(), &mut Report::new(""))
        }),
        ..Level::default()
    };
    let is_given = given.is_some();
    let (mut whole, settings) = grammar::parse(cursor, level, &mut reader, report)?;
    if !is_given {
        let survey = Survey::of(&whole);
        if report.error_count() == 0 {
            survey.report_if_unclear(report);
        }
        survey.warn_of_moved_items(request.names, report);
        zone = survey.zone().map(|(zone, span)| ZoneName {
            name: zone.name.clone(),
            span,
        });
    }
    if let Some(name) = zone
        .as_ref()
        .map(|zone| zone.name.as_str())
        .or(request.zone)
    {
        zones::drop_if_only_zone(&mut whole, name);
    }
    Some((whole, settings, zone))
}

/// A text that is given beside a schedule, read as if it stood in brackets in that.
pub(crate) fn parse_operand(
    text: &str,
    request: &Request<'_>,
    report: &mut Report<'_>,
) -> Option<Operand> {
    let level = Level {
        depth: 1,
        dialect: request.dialect,
        is_a_filter: true,
        ..Level::default()
    };
    Reader::new(text, request, report)?.with_own_zone(text, level, report)
}

/// What is gathered over a text and the texts of its names.
struct Reader<'a> {
    request: &'a Request<'a>,
    zones: Zones,
    /// The zone after the last expression that had one, and where that expression is.
    suffix: Option<(ZoneName, Span)>,
    totals: Totals,
    /// The definitions whose texts are being read.
    open_names: Vec<&'a str>,
    faulty_names: BTreeSet<&'a str>,
    /// The names whose warnings have been given.
    reported_names: BTreeSet<&'a str>,
    /// The dates of each definition that was met, if it is a list.
    date_lists: BTreeMap<&'a str, Option<Operand>>,
}

impl Leaves for Reader<'_> {
    fn zone(&mut self, span: Span, report: &mut Report<'_>) -> Option<ZoneIndex> {
        self.zones.find(report.text(span), span, report)
    }

    fn in_zone(
        &mut self,
        operand: Operand,
        zone: Option<ZoneIndex>,
        report: &mut Report<'_>,
    ) -> Operand {
        let Some(zone) = zone.map(|zone| self.zones.get(zone)) else {
            return operand;
        };
        if let Some((own, _)) = self.suffix.take().filter(|(_, span)| *span == operand.span) {
            check_one_zone(
                &own.name,
                own.span,
                [(zone.name.as_str(), None)].into_iter(),
                report,
            );
        }
        zones::in_zone(operand, zone)
    }

    fn leaf(&mut self, text: Cursor<'_>, level: Level, report: &mut Report<'_>) -> Option<Operand> {
        let (name, span) = (text.rest(), text.span());
        if !naming::is_a_name(name) {
            return self.expression(text, level, report);
        }
        let names = self.names(level);
        if !level.is_built_in && self.faulty_names.contains(name) {
            return Some(faulty(span));
        }
        if let Some(definition) = names.definition(name) {
            return self.own_name(&definition.name, span, report, |this, report| {
                this.definition(definition, span, level, report)
            });
        }
        if let Some(item) = names.item(name) {
            return self.own_name(&item.name, span, report, |this, report| {
                this.item(item, span, report)
            });
        }
        if let Some(calendar) = calendars::find(name) {
            return self.built_in(calendar, span, level, report);
        }
        // In retime and systemd, one word may be an expression.
        let meant = nearest(name, names.all());
        if let Some(dialect @ (Dialect::Retime | Dialect::Systemd)) = level.dialect
            && !name.contains('_')
            && (meant.is_none() || body::is_valid_in(text, dialect))
        {
            return self.expression(text, level, report);
        }
        naming::report_unknown(name, meant, span, level, report);
        Some(faulty(span))
    }
}

impl<'a> Reader<'a> {
    fn new(text: &str, request: &'a Request<'a>, report: &mut Report<'_>) -> Option<Self> {
        let mut totals = Totals::default();
        totals.add_text(Size::of(text), Span::default(), report)?;
        Some(Self {
            request,
            zones: Zones::new(request.zones),
            suffix: None,
            totals,
            open_names: Vec::new(),
            faulty_names: BTreeSet::new(),
            reported_names: BTreeSet::new(),
            date_lists: BTreeMap::new(),
        })
    }

    fn names(&self, level: Level) -> Names<'a> {
        if level.is_built_in {
            Names::default()
        } else {
            self.request.names
        }
    }

    fn expression(
        &mut self,
        mut cursor: Cursor<'_>,
        level: Level,
        report: &mut Report<'_>,
    ) -> Option<Operand> {
        let span = cursor.span();
        let dialect = match detection::detect(cursor) {
            Dialect::Cron => level.dialect.unwrap_or(Dialect::Cron),
            evident => evident,
        };
        if cursor.rest().len() > MAX_TEXT && !size::is_data(cursor, dialect) {
            limits::report_too_long(span, report);
            return None;
        }
        if dialect != Dialect::Rrule
            && (mistakes::report_parentheses(cursor, report)
                || naming::report_text_after_name(cursor, self.names(level), level, report))
        {
            return Some(faulty(span));
        }
        cursor.allow_comments(dialect == Dialect::Guira);
        if lookalikes::report(cursor, dialect, report)
            || pasted::report_unknown_tag(cursor, dialect, report)
        {
            return Some(faulty(span));
        }
        let mut suffixes = Vec::new();
        if cron::Variant::of(dialect).is_some() {
            cron::take_zone_suffix(&mut cursor, self.request.zones, &mut suffixes);
        }
        let mut named = suffixes
            .into_iter()
            .map(|span| ZoneName::at(span, report))
            .collect();

        let around = level
            .zone
            .map(|zone| self.zones.get(zone))
            .or(self.zones.first());
        let first_diagnostic = report.count();
        let mut zoning = Zoning {
            source: self.request.zones,
            argument: around.map(|zone| zone.name.as_str()).or(self.request.zone),
            named: &mut named,
            is_operand: true,
        };
        let parsed = body::parse(
            cursor,
            dialect,
            self.request.smallest_selector,
            &mut zoning,
            report,
        );
        report.confine_dialects(first_diagnostic, cursor.trimmed());
        let operand = match parsed {
            Some((Body::WallClock(operand), spelling)) => Operand {
                span,
                spelling: operand.is_expression().then_some(spelling),
                kind: operand.kind,
            },
            Some((body, _)) => {
                report_elapsed(&body, cursor.trimmed(), report);
                faulty(span)
            }
            None => faulty(span),
        };
        if !level.is_built_in {
            self.totals.add(&operand, span, report)?;
        }
        Some(self.with_named_zone(operand, named, dialect, report))
    }

    /// Gives an expression the zone that it names, if it names any.
    fn with_named_zone(
        &mut self,
        operand: Operand,
        named: Vec<ZoneName>,
        dialect: Dialect,
        report: &mut Report<'_>,
    ) -> Operand {
        let Some(first) = named.first() else {
            return operand;
        };
        let all = named
            .iter()
            .map(|zone| (zone.name.as_str(), Some(zone.span)));
        check_one_zone(&first.name, first.span, all, report);
        let zone = self.zones.find(&first.name, first.span, report);
        let operand = self.in_zone(operand, zone, report);
        // A calendar keeps its instants in any zone.
        let suffix = named
            .into_iter()
            .next()
            .filter(|_| dialect != Dialect::Rrule);
        self.suffix = suffix.map(|zone| (zone, operand.span));
        operand
    }

    fn built_in(
        &mut self,
        calendar: &'static Calendar,
        span: Span,
        level: Level,
        report: &mut Report<'_>,
    ) -> Option<Operand> {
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
    fn own_name(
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

    fn definition(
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
        let list = self.date_lists.entry(name).or_insert_with(|| {
            let mut own_report = Report::new(text);
            let list = date_list::read(text, &mut own_report);
            report.adopt(own_report, name, span);
            list
        });
        if let Some(list) = list.clone() {
            return self.counted(list, span, report);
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

    /// Reads a text of its own. If it would have a zone by itself, it has that.
    fn with_own_zone(
        &mut self,
        text: &str,
        mut level: Level,
        report: &mut Report<'_>,
    ) -> Option<Operand> {
        let mut cursor = Cursor::new(text);
        let written = Tokens::take_zone(&mut cursor).and_then(|span| self.zone(span, report));
        level.zone = written.or(level.zone);
        let (operand, settings) = grammar::parse(cursor, level, self, report)?;
        let operand = self.in_zone(scope::apply(operand, &settings), written, report);
        // Its span would mean nothing in another text.
        self.suffix = None;
        let survey = Survey::of(&operand);
        survey.warn_of_moved_items(self.names(level), report);
        Some(match survey.zone().map(|(zone, _)| zone.clone()) {
            Some(zone) => zones::in_zone(operand, &zone),
            None => operand,
        })
    }

    fn item(&mut self, item: &Item, span: Span, report: &mut Report<'_>) -> Option<Operand> {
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
