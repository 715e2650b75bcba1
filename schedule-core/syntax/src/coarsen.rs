//! Dropping the selectors that Guira's `--interval` option ignores.

use alloc::string::String;

use schedule_engine::civil::Unit;
use schedule_model::diagnostic::Report;

use crate::cursor::Cursor;
use crate::guira::tree::{self, Node};
use crate::outline::{Kind, Tokens};

/// What stands for a query of which no selector is left.
const EVERY_DAY: &str = "(day)";

/// `text` with the selectors that are finer than `unit` blanked out in each of its queries.
#[must_use]
pub fn coarsen(text: &str, unit: Unit) -> String {
    let mut tokens = Tokens::new(Cursor::new(text));
    let mut coarse = String::from(text);
    while tokens.peek().kind != Kind::End {
        let span = tokens.take().span;
        let mut query = tokens.cursor(span);
        query.allow_comments(true);
        let Some(outermost) = tree::parse(query, &mut Report::new(text)) else {
            continue;
        };
        blank_finer(&outermost, unit, &mut coarse);
        if is_finer(&outermost, unit) {
            // No selector is shorter.
            let start = outermost.span.start;
            coarse.replace_range(start..start + EVERY_DAY.len(), EVERY_DAY);
        }
    }
    coarse
}

fn is_finer(node: &Node<'_>, unit: Unit) -> bool {
    node.selector_unit().is_some_and(|own| own < unit)
}

/// Writes a space over each byte, so that the spans of the other nodes stay right.
fn blank_finer(node: &Node<'_>, unit: Unit, text: &mut String) {
    if is_finer(node, unit) {
        let bytes = node.span.start..node.span.end;
        let spaces = " ".repeat(bytes.len());
        text.replace_range(bytes, &spaces);
    } else if node.name().is_some() {
        for operand in node.operands() {
            blank_finer(operand, unit, text);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finer_selectors_become_spaces() {
        let query = "(month jul (day mon))";
        assert_eq!(coarsen(query, Unit::Day), query);
        assert_eq!(coarsen(query, Unit::Month), "(month jul          )");
        assert_eq!(coarsen(query, Unit::Year).trim_end(), "(day)");
    }

    #[test]
    fn a_query_that_cannot_be_read_is_left_alone() {
        assert_eq!(coarsen("(day mon", Unit::Year), "(day mon");
    }
}
