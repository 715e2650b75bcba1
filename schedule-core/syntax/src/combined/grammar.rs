//! Brackets, operators and options blocks. What stands between them is read by [`Leaves`].
//!
//! A method that gives `None` has reported an error after which nothing more can be read.

use alloc::boxed::Box;
use alloc::vec::Vec;

use schedule_engine::Dialect;
use schedule_model::diagnostic::{Fix, Lead, Report, Span, code};
use schedule_model::{Combination, Movement, Operand, Settings};

use super::chain::{self, Argument, Link};
use super::limits::{MAX_DEPTH, report_too_deep};
use super::zones::ZoneIndex;
use super::{arguments, mistakes, scope};
use crate::cursor::Cursor;
use crate::outline::{Kind, Operator, Token, Tokens};
use crate::{options_block, rrule};

/// What holds inside one pair of brackets, or one name.
#[derive(Clone, Copy, Default)]
pub(super) struct Level {
    pub depth: usize,
    /// The dialect of operands that do not show their own.
    pub dialect: Option<Dialect>,
    /// A built-in calendar counts as one group, whatever it is made of, and sees no definitions.
    pub is_built_in: bool,
    /// That of the nearest `TZ=` around it.
    pub zone: Option<ZoneIndex>,
    pub follows_operator: bool,
    /// Whether an operand here narrows or moves another, so that its own time of day is not added.
    pub is_a_filter: bool,
}

impl Level {
    pub fn deeper(self, span: Span, report: &mut Report<'_>) -> Option<Self> {
        if self.depth == MAX_DEPTH {
            report_too_deep(span, report);
            return None;
        }
        Some(Self {
            depth: self.depth + 1,
            follows_operator: false,
            ..self
        })
    }
}

/// Reads the parts that have no operator.
pub(super) trait Leaves {
    /// Looks up the name after a `TZ=`. `None` after reporting an error.
    fn zone(&mut self, span: Span, report: &mut Report<'_>) -> Option<ZoneIndex>;

    /// Gives an operand the zone that is written before it.
    fn in_zone(
        &mut self,
        operand: Operand,
        zone: Option<ZoneIndex>,
        report: &mut Report<'_>,
    ) -> Operand;

    /// Reads an expression or a name.
    fn leaf(&mut self, text: Cursor<'_>, level: Level, report: &mut Report<'_>) -> Option<Operand>;

    /// Reads a name with `where`. `stray` is text that follows it with no operator between.
    fn pick(
        &mut self,
        text: Cursor<'_>,
        stray: Option<Span>,
        level: Level,
        report: &mut Report<'_>,
    ) -> Option<Operand>;
}

/// Stands in for an operand that has been reported as wrong, so that the rest can be read.
pub(super) fn faulty(span: Span) -> Operand {
    Operand::new(span, Combination::Groups(Vec::new()))
}

/// The operands of a whole text after its `TZ=`, and its options.
pub(super) fn parse(
    text: Cursor<'_>,
    level: Level,
    leaves: &mut dyn Leaves,
    report: &mut Report<'_>,
) -> Option<(Operand, Settings)> {
    let tokens = Tokens::new(text);
    let mut parser = Parser {
        tokens,
        leaves,
        report,
    };
    parser.schedule(None, level)
}

struct Parser<'a, 't> {
    tokens: Tokens<'a>,
    leaves: &'a mut dyn Leaves,
    report: &'a mut Report<'t>,
}

impl Parser<'_, '_> {
    /// Reads operands and their options, to the end of the text or of the bracket at `opening`.
    fn schedule(&mut self, opening: Option<Span>, level: Level) -> Option<(Operand, Settings)> {
        let operand = self.chain(level)?;
        let block = self.tokens.take_if(Kind::Options);
        let settings = match block {
            Some(span) => options_block::parse(self.tokens.cursor(span), self.report),
            None => Settings::default(),
        };
        if let Some(block) = block.filter(|_| level.depth > 0) {
            scope::check(&settings, block, self.report);
        }
        let next = self.tokens.peek();
        if matches!(
            (next.kind, opening),
            (Kind::End, None) | (Kind::Close, Some(_))
        ) {
            return Some((operand, settings));
        }
        let read = operand.span.to(block.unwrap_or(operand.span));
        mistakes::report_stray(read, next, opening, self.report);
        None
    }

    fn chain(&mut self, level: Level) -> Option<Operand> {
        let first = self.operand(level)?;
        let mut links = Vec::new();
        while let Token {
            kind: Kind::Operator(operator),
            span,
        } = self.tokens.peek()
        {
            self.tokens.take();
            mistakes::check_operator(operator, span, self.report);
            links.push(self.link(operator, span, level)?);
        }
        let errors_before = self.report.error_count();
        chain::check_order(first.span.start, &links, self.report);
        if self.report.error_count() > errors_before {
            // Joined, a long chain of them would be nested without limit.
            return Some(faulty(Span::new(first.span.start, links.last()?.end)));
        }
        Some(chain::join(first, links))
    }

    /// Reads what follows the operator at `span`.
    fn link(&mut self, operator: Operator, span: Span, mut level: Level) -> Option<Link> {
        level.follows_operator = true;
        level.is_a_filter |= operator != Operator::Or;
        let link = |end, argument| Link {
            operator,
            span,
            end,
            argument,
        };
        if matches!(operator, Operator::Or | Operator::And | Operator::Except) {
            let operand = self.operand(level)?;
            return Some(link(operand.span.end, Argument::Operand(operand)));
        }
        let words = (self.tokens.take_if(Kind::Text)).unwrap_or(Span::new(span.end, span.end));
        let cursor = self.tokens.cursor(words);
        let target = match self.tokens.take_if(Kind::In) {
            Some(_) => Some(Box::new(self.operand(level)?)),
            None => None,
        };
        let end = target.as_ref().map_or(words.end, |target| target.span.end);
        let report = &mut *self.report;
        let movement = match (operator, target) {
            (Operator::Nth, _) => Movement::Nth(arguments::positions(cursor, report)?),
            (Operator::Shift, None) => Movement::Shift(arguments::days(cursor, report)?),
            (Operator::Shift, Some(days)) => {
                Movement::ShiftIn(arguments::days(cursor, report)?, days)
            }
            (_, Some(days)) => Movement::Roll(arguments::roll(cursor, report)?, days),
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
        Some(link(end, Argument::Movement(movement)))
    }

    /// Takes any `TZ=`, which then holds for `level`.
    fn zone(&mut self, level: &mut Level) -> Option<ZoneIndex> {
        let zone = self
            .leaves
            .zone(self.tokens.take_if(Kind::Zone)?, self.report);
        level.zone = zone.or(level.zone);
        zone
    }

    fn operand(&mut self, mut level: Level) -> Option<Operand> {
        let zone = self.zone(&mut level);
        let operand = self.after_zone(level)?;
        Some(self.leaves.in_zone(operand, zone, self.report))
    }

    fn after_zone(&mut self, level: Level) -> Option<Operand> {
        let Token { kind, span } = self.tokens.take();
        let text = self.tokens.cursor(span);
        match kind {
            Kind::Text if level.follows_operator && rrule::is_icalendar(text) => {
                let message = "as an operand, iCalendar text needs brackets";
                self.report
                    .error(code::OPERAND, span, message)
                    .propose("put it in brackets", mistakes::bracketed(span));
                Some(faulty(span))
            }
            Kind::Text => self.leaves.leaf(text, level, self.report),
            Kind::Pick => {
                let next = self.tokens.peek();
                let stray = (next.kind == Kind::Text).then_some(next.span);
                self.leaves.pick(text, stray, level, self.report)
            }
            Kind::Open(dialect) => {
                let mut inner = level.deeper(span, self.report)?;
                inner.dialect = dialect.or(level.dialect);
                let zone = self.zone(&mut inner);
                let (operand, settings) = self.schedule(Some(span), inner)?;
                let mut operand =
                    self.leaves
                        .in_zone(scope::apply(operand, &settings), zone, self.report);
                operand.span = span.to(self.tokens.take().span);
                Some(operand)
            }
            _ => {
                self.report
                    .error(code::SYNTAX, span, "an operand is missing")
                    .label("expected an expression, a name or `[`");
                None
            }
        }
    }
}
