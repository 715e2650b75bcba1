//! The operands that have no operator: expressions, and names of all kinds.
//!
//! A method that gives `None` has reported an error after which nothing more can be read.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

use schedule_engine::Dialect;
use schedule_model::budget::Budget;
use schedule_model::diagnostic::{Report, Span, nearest};
use schedule_model::{Body, Operand, Settings};

use super::elapsed::report_elapsed;
use super::grammar::{self, Leaves, Level, faulty};
use super::limits::{self, Totals};
use super::zones::{self, Survey, ZoneIndex, Zones};
use super::{mistakes, naming, scope};
use crate::calendars;
use crate::cursor::Cursor;
use crate::outline::Tokens;
use crate::picking::Picker;
use crate::request::{Context, Names, Request};
use crate::size::{self, MAX_TEXT, Size};
use crate::zoning::{ZONE_COST, ZoneName, Zoning, check_one_zone};
use crate::{body, cron, detection, lookalikes, pasted};

/// What reading an operand costs in a budget.
const OPERAND_COST: usize = 2000;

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
pub(super) struct Reader<'a> {
    pub request: &'a Request<'a>,
    pub zones: Zones,
    /// The zone after the last expression that had one, and where that expression is.
    suffix: Option<(ZoneName, Span)>,
    pub totals: Totals,
    /// The definitions whose texts are being read.
    pub open_names: Vec<&'a str>,
    pub faulty_names: BTreeSet<&'a str>,
    /// The names whose warnings have been given.
    pub reported_names: BTreeSet<&'a str>,
    /// The dates of each definition that was met, if it is a list.
    pub date_lists: BTreeMap<&'a str, Option<Operand>>,
    /// It has conditions only while the name before a `where` is being read.
    pub picker: Picker,
    budget: Budget,
}

impl Leaves for Reader<'_> {
    fn zone(&mut self, span: Span, report: &mut Report<'_>) -> Option<ZoneIndex> {
        self.spend(ZONE_COST, span, report)?;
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
        if !level.is_built_in {
            self.spend(OPERAND_COST, span, report)?;
        }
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

    fn pick(
        &mut self,
        text: Cursor<'_>,
        stray: Option<Span>,
        level: Level,
        report: &mut Report<'_>,
    ) -> Option<Operand> {
        self.picked(text, stray, level, report)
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
            picker: Picker::default(),
            budget: request.budget_for_reading(),
        })
    }

    /// `None` after reporting that untrusted text has taken too much work.
    pub fn spend(&mut self, steps: usize, span: Span, report: &mut Report<'_>) -> Option<()> {
        let spent = self.budget.spend_if_strict(steps);
        spent.map_err(|_| report.too_costly(span)).ok()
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
        let mut context = Context {
            request: self.request,
            budget: &mut self.budget,
            picker: &mut self.picker,
        };
        let parsed = body::parse(cursor, dialect, &mut context, &mut zoning, report);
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
        let zone = (self.spend(ZONE_COST, first.span, report))
            .and_then(|()| self.zones.find(&first.name, first.span, report));
        let operand = self.in_zone(operand, zone, report);
        // A calendar keeps its instants in any zone.
        let suffix = named
            .into_iter()
            .next()
            .filter(|_| dialect != Dialect::Rrule);
        self.suffix = suffix.map(|zone| (zone, operand.span));
        operand
    }

    /// Reads a text of its own. If it would have a zone by itself, it has that.
    pub fn with_own_zone(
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
}
