//! Dropping the selectors that Guira's `--interval` option ignores.

use alloc::string::String;

use schedule_engine::civil::Unit;
use schedule_model::diagnostic::Report;

use super::tree::{self, Node};
use crate::cursor::Cursor;

/// What stands for a query of which no selector is left.
const EVERY_DAY: &str = "(day)";

/// `query` with its selectors that are finer than `unit` blanked out. Other text stays as it is.
#[must_use]
pub fn coarsen(query: &str, unit: Unit) -> String {
    let mut cursor = Cursor::new(query);
    cursor.allow_comments(true);
    let Some(outermost) = tree::parse(cursor, &mut Report::new(query)) else {
        return query.into();
    };
    if is_finer(&outermost, unit) {
        return EVERY_DAY.into();
    }
    let mut coarse = String::from(query);
    blank_finer(&outermost, unit, &mut coarse);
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
        assert_eq!(coarsen(query, Unit::Year), "(day)");
    }

    #[test]
    fn a_query_that_cannot_be_read_is_left_alone() {
        assert_eq!(coarsen("(day mon", Unit::Year), "(day mon");
    }
}
