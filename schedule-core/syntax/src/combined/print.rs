//! The canonical text of a tree of operands. It needs no definition and no argument but a dialect.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use schedule_engine::Dialect;
use schedule_model::diagnostic::Report;
use schedule_model::{Combination, Movement, Operand, Spelling};

use super::limits::{self, MAX_DEPTH};
use crate::size::Size;

/// Reports text that could not be read again with `written_around` more bytes beside it.
pub(crate) fn print(whole: &Operand, written_around: usize, report: &mut Report<'_>) -> Spelling {
    let mut printer = Printer::of(whole);
    printer.size.all += written_around;
    if printer.deepest > MAX_DEPTH {
        limits::report_too_deep(whole.span, report);
    } else if !printer.size.is_within_limits() {
        limits::report_too_long(whole.span, report);
    }
    // One expression prints as it does when it is read again, as a schedule with no operands.
    if let Some(lone) = &whole.written_out().spelling {
        return lone.clone();
    }
    let dialect = printer.main_dialect.or(printer.first_dialect);
    Spelling {
        dialect: dialect.unwrap_or(Dialect::Cron),
        text: printer.text,
        shows_dialect: true,
        is_date_list: false,
    }
}

/// What an operand adds to the text of a schedule that uses it.
pub(super) fn size(operand: &Operand) -> Size {
    Printer::of(operand).size
}

#[derive(Default)]
struct Printer {
    text: String,
    size: Size,
    depth: usize,
    deepest: usize,
    first_dialect: Option<Dialect>,
    /// That of the first expression that does not show its dialect.
    main_dialect: Option<Dialect>,
}

impl Printer {
    fn of(whole: &Operand) -> Self {
        let mut printer = Self::default();
        printer.bare(whole);
        printer.size.all = printer.text.len();
        printer
    }

    /// Prints an operand where it has nothing beside it.
    fn bare(&mut self, operand: &Operand) {
        let operand = operand.written_out();
        match &operand.kind {
            Combination::Named { name, .. } => {
                self.first_dialect.get_or_insert(Dialect::Schyntax);
                self.text += name;
            }
            Combination::Scoped(..) => self.in_brackets(|this| this.with_options(operand)),
            Combination::InZone(zone, inner) => self.in_brackets(|this| {
                this.text += &format!("TZ={} ", zone.name);
                this.with_options(inner);
            }),
            Combination::Or(all) | Combination::And(all) => {
                let is_or = matches!(operand.kind, Combination::Or(_));
                self.beside_operator(&all[0]);
                self.each_after(if is_or { " or " } else { " and " }, &all[1..]);
            }
            Combination::Except {
                kept,
                removed,
                follows_bare_chain,
            } => {
                if *follows_bare_chain {
                    self.bare(kept);
                } else {
                    self.beside_operator(kept);
                }
                self.each_after(" except ", removed);
            }
            Combination::Moved(moved, movement) => {
                self.beside_operator(moved);
                self.text += &movement_words(movement);
                self.each_after(" in ", movement.target());
            }
            // One that was faulty has no spelling.
            _ => operand.spelling.iter().for_each(|own| self.expression(own)),
        }
    }

    /// Prints an operand that has brackets around it.
    fn with_options(&mut self, operand: &Operand) {
        match &operand.written_out().kind {
            Combination::Scoped(scope, inner) => {
                self.bare(inner);
                self.text += &format!(" {}", scope.text(true));
            }
            _ => self.bare(operand),
        }
    }

    fn each_after<'a>(&mut self, word: &str, operands: impl IntoIterator<Item = &'a Operand>) {
        for operand in operands {
            self.text += word;
            self.beside_operator(operand);
        }
    }

    fn beside_operator(&mut self, operand: &Operand) {
        let operand = operand.written_out();
        let needs_brackets = match (&operand.kind, &operand.spelling) {
            (_, Some(spelling)) => spelling.dialect == Dialect::Rrule,
            (Combination::Named { .. } | Combination::Scoped(..) | Combination::InZone(..), _) => {
                false
            }
            _ => true,
        };
        if needs_brackets {
            self.in_brackets(|this| this.bare(operand));
        } else {
            self.bare(operand);
        }
    }

    /// Adds the dialect's name if the text could otherwise be read in another.
    fn expression(&mut self, spelling: &Spelling) {
        let dialect = spelling.dialect;
        self.size.add(Size::of_expression(spelling));
        self.first_dialect.get_or_insert(dialect);
        let is_evident = spelling.shows_dialect && dialect != Dialect::Cron;
        if !is_evident {
            self.main_dialect.get_or_insert(dialect);
        }
        if is_evident || (dialect == Dialect::Cron && self.main_dialect == Some(dialect)) {
            self.text += &spelling.text;
        } else {
            self.text += dialect.name();
            self.in_brackets(|this| this.text += &spelling.text);
        }
    }

    fn in_brackets(&mut self, print: impl FnOnce(&mut Self)) {
        self.depth += 1;
        self.deepest = self.deepest.max(self.depth);
        self.text.push('[');
        print(self);
        self.text.push(']');
        self.depth -= 1;
    }
}

fn movement_words(movement: &Movement) -> String {
    match movement {
        Movement::Shift(days) | Movement::ShiftIn(days, _) => format!(" shift {days}"),
        Movement::Roll(roll, _) => format!(" roll {}", roll.name()),
        Movement::Nth(positions) => {
            let numbers: Vec<_> = positions.iter().map(i32::to_string).collect();
            format!(" nth {}", numbers.join(", "))
        }
    }
}
