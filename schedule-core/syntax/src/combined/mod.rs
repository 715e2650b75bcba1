//! Combined schedules: `0 9 * * MON-FRI except us_holidays`.
//!
//! `token` cuts the text, and this file reads its grammar. An operand is an `expression` of some
//! dialect, or a name, which `naming` expands. `chain` joins the operands.
//!
//! A method that gives `None` has reported an error after which nothing more can be read.

mod arguments;
mod calendars;
mod chain;
mod expression;
mod limits;
mod mistakes;
mod naming;
mod outline;
mod scope;
mod token;

use alloc::boxed::Box;
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use schedule_engine::Dialect;
use schedule_model::diagnostic::{Fix, Lead, Report, Span, code};
use schedule_model::{Body, Movement, Settings};

use self::chain::{Argument, Link, Part};
pub(super) use self::naming::{check_definitions, is_lone_name, is_prose};
pub(super) use self::outline::{
    dialect_of_bare_operands, has_operands, on_one_line, options_start,
};
use self::token::{Kind, Operator, Token, Tokens};
use super::cursor::Cursor;
use super::{Expression, Reading, ZoneName, is_within_limits, options_block, rrule};

/// How deep brackets and names can be nested.
const MAX_DEPTH: usize = 64;

pub(super) fn parse(
    text: &str,
    request: &Reading<'_>,
    report: &mut Report<'_>,
) -> Option<Expression> {
    let mut reader = Reader::new(request);
    reader.count_bytes(text, Span::default(), report)?;
    let mut tokens = Tokens::new(Cursor::new(text));
    let level = Level {
        dialect: request.dialect,
        is_built_in: false,
        sees_definitions: true,
        ..Level::BUILT_IN
    };
    let (part, settings) = reader.schedule(&mut tokens, None, level, report)?;
    // The zone and the options are written around it, and the whole has to be read again.
    let written_around = text.len() - (part.operand.span.end - part.operand.span.start);
    let zone_length = reader
        .zones
        .first()
        .map_or(0, |zone| "TZ= ".len() + zone.name.len());
    if !is_within_limits(&part.text, written_around + zone_length) {
        limits::report_too_long(part.operand.span, report);
    }
    let dialect = reader
        .main_dialect
        .or(reader.first_dialect)
        .unwrap_or(Dialect::Cron);
    let lone = lone_expression(&part.text, dialect).map(String::from);
    Some(Expression {
        dialect,
        shows_dialect: lone.is_none(),
        zones: reader.zones,
        body_span: part.operand.span,
        body: Some(Body::WallClock(Box::new(part.operand))),
        body_text: lone.unwrap_or(part.text),
        settings,
    })
}

/// The inside of a text that is one operand in the brackets of its dialect. That is how it prints
/// when it is read again, as a schedule with no operands.
fn lone_expression(text: &str, dialect: Dialect) -> Option<&str> {
    let inside = (text.strip_prefix(dialect.name())?.strip_prefix('[')?).strip_suffix(']')?;
    (!has_operands(Cursor::new(text))).then_some(inside)
}

/// What holds inside one pair of brackets, or one name.
#[derive(Clone, Copy)]
struct Level {
    depth: usize,
    /// The dialect of operands that do not show their own.
    dialect: Option<Dialect>,
    /// A built-in calendar counts as one group, whatever it is made of.
    is_built_in: bool,
    sees_definitions: bool,
    is_alone_in_brackets: bool,
    follows_operator: bool,
    /// Whether an operand here narrows or moves another, so that its own time of day is not added.
    is_a_filter: bool,
}

impl Level {
    const BUILT_IN: Self = Self {
        depth: 0,
        dialect: None,
        is_built_in: true,
        sees_definitions: false,
        is_alone_in_brackets: false,
        follows_operator: false,
        is_a_filter: false,
    };

    fn deeper(self, span: Span, report: &mut Report<'_>) -> Option<Self> {
        if self.depth == MAX_DEPTH {
            report
                .error(
                    code::TOO_DEEP,
                    span,
                    "brackets and names are nested too deeply",
                )
                .label(format_args!("the limit is {MAX_DEPTH} levels"));
            return None;
        }
        Some(Self {
            depth: self.depth + 1,
            is_alone_in_brackets: true,
            follows_operator: false,
            ..self
        })
    }
}

/// What is gathered over a text and the texts of its names. An index is that of a definition.
struct Reader<'a> {
    request: &'a Reading<'a>,
    zones: Vec<ZoneName>,
    first_dialect: Option<Dialect>,
    /// That of the first operand that does not show its dialect.
    main_dialect: Option<Dialect>,
    byte_count: usize,
    calendar_byte_count: usize,
    rule_count: usize,
    group_count: usize,
    /// The indices whose texts are being read.
    open_names: Vec<usize>,
    faulty: BTreeSet<usize>,
    date_lists: BTreeMap<usize, Option<String>>,
    /// The names whose warnings have been given.
    reported: BTreeSet<String>,
}

impl<'a> Reader<'a> {
    fn new(request: &'a Reading<'a>) -> Self {
        Self {
            request,
            zones: Vec::new(),
            first_dialect: None,
            main_dialect: None,
            byte_count: 0,
            calendar_byte_count: 0,
            rule_count: 0,
            group_count: 0,
            open_names: Vec::new(),
            faulty: BTreeSet::new(),
            date_lists: BTreeMap::new(),
            reported: BTreeSet::new(),
        }
    }

    /// Reads operands and their options, to the end of the text or of the bracket at `opening`.
    fn schedule(
        &mut self,
        tokens: &mut Tokens<'_>,
        opening: Option<Span>,
        level: Level,
        report: &mut Report<'_>,
    ) -> Option<(Part, Settings)> {
        let part = self.chain(tokens, level, report)?;
        let block = tokens.take_if(Kind::Options);
        let settings = match block {
            Some(span) => options_block::parse(tokens.cursor(span), report),
            None => Settings::default(),
        };
        if let Some(block) = block.filter(|_| level.depth > 0) {
            scope::check(&settings, block, report);
        }
        let next = tokens.peek();
        if matches!(
            (next.kind, opening),
            (Kind::End, None) | (Kind::Close, Some(_))
        ) {
            return Some((part, settings));
        }
        let read = part.operand.span.to(block.unwrap_or(part.operand.span));
        mistakes::report_stray(read, next, opening, report);
        None
    }

    /// As [`Reader::schedule`], for an operand: its options become part of it.
    fn enclosed(
        &mut self,
        tokens: &mut Tokens<'_>,
        opening: Option<Span>,
        level: Level,
        report: &mut Report<'_>,
    ) -> Option<Part> {
        let (part, settings) = self.schedule(tokens, opening, level, report)?;
        Some(scope::apply(part, &settings))
    }

    fn chain(
        &mut self,
        tokens: &mut Tokens<'_>,
        mut level: Level,
        report: &mut Report<'_>,
    ) -> Option<Part> {
        let mut ahead = *tokens;
        ahead.take_if(Kind::Zone);
        ahead.take();
        level.is_alone_in_brackets &=
            !matches!(ahead.peek().kind, Kind::Operator(_) | Kind::Options);

        let first = self.operand(tokens, level, report)?;
        let mut links = Vec::new();
        while let Token {
            kind: Kind::Operator(operator),
            span,
        } = tokens.peek()
        {
            tokens.take();
            let written = report.text(span);
            if Operator::named(written).is_none() {
                report
                    .error(
                        code::OPERATOR,
                        span,
                        format_args!("unknown operator `{written}`"),
                    )
                    .propose(
                        Lead::meant(format_args!("'{}'", operator.word())),
                        // The operand may follow a `!` with no space.
                        Fix::replace(span, format_args!("{} ", operator.word())),
                    );
            }
            links.push(self.link(operator, span, tokens, level, report)?);
        }
        if links.is_empty() {
            return Some(first);
        }
        let errors_before = report.error_count();
        chain::check_order(first.operand.span.start, &links, report);
        if report.error_count() > errors_before {
            // Joined, a long chain of them would be nested without limit.
            let end = links.last()?.end;
            return Some(Part::faulty(Span::new(first.operand.span.start, end)));
        }
        Some(chain::join(first, links))
    }

    /// Reads what follows the operator at `span`.
    fn link(
        &mut self,
        operator: Operator,
        span: Span,
        tokens: &mut Tokens<'_>,
        mut level: Level,
        report: &mut Report<'_>,
    ) -> Option<Link> {
        level.follows_operator = true;
        level.is_a_filter |= operator != Operator::Or;
        let link = |end, argument, text| Link {
            operator,
            span,
            end,
            argument,
            text,
        };
        if matches!(operator, Operator::Or | Operator::And | Operator::Except) {
            let Part { operand, text, .. } = self.operand(tokens, level, report)?.enclosed();
            return Some(link(operand.span.end, Argument::Operand(operand), text));
        }
        let words = tokens
            .take_if(Kind::Text)
            .unwrap_or(Span::new(span.end, span.end));
        let cursor = tokens.cursor(words);
        let target = match tokens.take_if(Kind::In) {
            Some(_) => Some(self.operand(tokens, level, report)?.enclosed()),
            None => None,
        };
        let end = target
            .as_ref()
            .map_or(words.end, |target| target.operand.span.end);
        let (movement, text) = match (operator, target) {
            (Operator::Nth, _) => {
                let positions = arguments::positions(cursor, report)?;
                let numbers: Vec<_> = positions.iter().map(i32::to_string).collect();
                (Movement::Nth(positions), numbers.join(", "))
            }
            (Operator::Shift, None) => {
                let days = arguments::days(cursor, report)?;
                (Movement::Shift(days), days.to_string())
            }
            (Operator::Shift, Some(Part { operand, text, .. })) => {
                let days = arguments::days(cursor, report)?;
                (
                    Movement::ShiftIn(days, Box::new(operand)),
                    format!("{days} in {text}"),
                )
            }
            (_, Some(Part { operand, text, .. })) => {
                let (word, roll) = arguments::roll(cursor, report)?;
                (
                    Movement::Roll(roll, Box::new(operand)),
                    format!("{word} in {text}"),
                )
            }
            (_, None) => {
                arguments::roll(cursor, report)?;
                report
                    .error(
                        code::OPERATOR,
                        span.to(words),
                        "`roll` needs the days to roll onto",
                    )
                    .label("expected `in` and an operand after this")
                    .guess(
                        Lead::purpose("for Monday to Friday"),
                        Fix::insert(end, " in days(mon..fri)"),
                    );
                return None;
            }
        };
        Some(link(end, Argument::Movement(movement), text))
    }

    fn operand(
        &mut self,
        tokens: &mut Tokens<'_>,
        level: Level,
        report: &mut Report<'_>,
    ) -> Option<Part> {
        if let Some(zone) = tokens.take_if(Kind::Zone) {
            self.note_zone(zone, report);
        }
        let Token { kind, span } = tokens.take();
        match kind {
            Kind::Text if level.follows_operator && rrule::is_icalendar(tokens.cursor(span)) => {
                report
                    .error(
                        code::OPERAND,
                        span,
                        "as an operand, iCalendar text needs brackets",
                    )
                    .propose("put it in brackets", mistakes::bracketed(span));
                Some(Part::faulty(span))
            }
            Kind::Open(dialect) => {
                let mut inner = level.deeper(span, report)?;
                inner.dialect = dialect.or(level.dialect);
                let mut part = self.enclosed(tokens, Some(span), inner, report)?;
                part.operand.span = span.to(tokens.take().span);
                Some(part)
            }
            Kind::Text if naming::is_a_name(report.text(span)) => {
                self.word(tokens.cursor(span), level, report)
            }
            Kind::Text => self.expression(tokens.cursor(span), level, report),
            _ => {
                report
                    .error(code::SYNTAX, span, "an operand is missing")
                    .label("expected an expression, a name or `[`");
                None
            }
        }
    }

    fn note_zone(&mut self, span: Span, report: &Report<'_>) {
        let name = report.text(span).into();
        self.zones.push(ZoneName { name, span });
    }
}
