//! The s-expression of a query.

use alloc::vec::Vec;

use schedule_engine::civil::Unit;
use schedule_model::diagnostic::{Draft, Fix, Report, Span, code};

use super::units::unit_named;
use crate::cursor::{Cursor, is_space};

/// Everything that reads a tree recurses, so its depth has to be bounded.
const MAX_DEPTH: usize = 64;

pub(super) struct Node<'a> {
    pub span: Span,
    pub shape: Shape<'a>,
}

pub(super) enum Shape<'a> {
    Atom(&'a str),
    List(Vec<Node<'a>>),
}

impl<'a> Node<'a> {
    /// The atom that a list starts with.
    pub fn name(&self) -> Option<&'a str> {
        self.items().first()?.word()
    }

    /// The items of a list after its first.
    pub fn operands(&self) -> &[Self] {
        self.items().get(1..).unwrap_or_default()
    }

    /// The span of a list's first item, or else of the whole.
    pub fn head_span(&self) -> Span {
        self.items().first().map_or(self.span, |head| head.span)
    }

    /// Its text, if it is an atom.
    pub fn word(&self) -> Option<&'a str> {
        match self.shape {
            Shape::Atom(word) => Some(word),
            Shape::List(_) => None,
        }
    }

    /// Its unit, if it is a selector.
    pub fn selector_unit(&self) -> Option<Unit> {
        unit_named(self.name()?)
    }

    /// `None` if it is such a selector itself.
    pub fn without_selectors_below(mut self, unit: Unit) -> Option<Self> {
        if self.selector_unit().is_some_and(|own| own < unit) {
            return None;
        }
        if let Shape::List(items) = self.shape {
            let kept = items
                .into_iter()
                .filter_map(|item| item.without_selectors_below(unit));
            self.shape = Shape::List(kept.collect());
        }
        Some(self)
    }

    fn items(&self) -> &[Self] {
        match &self.shape {
            Shape::List(items) => items,
            Shape::Atom(_) => &[],
        }
    }
}

/// Reads one s-expression that takes up the whole text.
pub(super) fn parse<'a>(mut cursor: Cursor<'a>, report: &mut Report<'_>) -> Option<Node<'a>> {
    let query = node(&mut cursor, 0, report)?;
    cursor.skip_space();
    if !cursor.is_done() {
        let error = cursor.unexpected("the end of the query", report);
        advise_on_rest(&query, cursor, error);
    }
    Some(query)
}

/// Advises on the `rest` that follows what was read as the whole query.
fn advise_on_rest(query: &Node<'_>, mut rest: Cursor<'_>, error: &mut Draft) {
    let mut whole = query.span;
    let extra = rest.span().start;
    let mut has_only_closers = true;
    while let Some(token) = rest.token() {
        whole = whole.to(token);
        has_only_closers &= rest.text(token).bytes().all(|byte| byte == b')');
    }
    let text = rest.text(whole);
    if matches!(query.shape, Shape::Atom(_)) {
        let fix = Fix::replace(whole, format_args!("({text})"));
        error.guess("a query stands in parentheses", fix);
    } else if has_only_closers {
        let fix = Fix::remove(Span::new(query.span.end, whole.end));
        error.propose("every parenthesis is closed already", fix);
    } else if rest.text(Span::new(extra, whole.end)).starts_with('(') {
        let lead = "a query is one selector, so put several inside a larger one";
        error.help(lead);
        let mut words = text.split(|character: char| !character.is_alphabetic());
        let mut later = rest.over(Span::new(extra, whole.end));
        later.bump();
        later.skip_space();
        let is_same_unit =
            later.word().and_then(|(name, _)| unit_named(name)) == query.selector_unit();
        // `(month jul) (day mon)` may mean both at once, and in a year `nth` counts differently.
        if is_same_unit && !words.any(|word| word.eq_ignore_ascii_case("nth")) {
            error.guess(lead, Fix::replace(whole, format_args!("(year {text})")));
        }
    }
}

fn node<'a>(cursor: &mut Cursor<'a>, depth: usize, report: &mut Report<'_>) -> Option<Node<'a>> {
    cursor.skip_space();
    if cursor.peek() == Some('(') {
        list(cursor, depth, report)
    } else {
        atom(cursor, report)
    }
}

fn atom<'a>(cursor: &mut Cursor<'a>, report: &mut Report<'_>) -> Option<Node<'a>> {
    let span = cursor.take_while(is_in_atom);
    let word = cursor.text(span);
    if word.is_empty() {
        cursor.unexpected("`(`", report);
        return None;
    }
    let shape = Shape::Atom(word);
    Some(Node { span, shape })
}

fn is_in_atom(character: char) -> bool {
    !is_space(character) && !matches!(character, '(' | ')' | ';')
}

/// Reads the list whose opening parenthesis is next.
fn list<'a>(cursor: &mut Cursor<'a>, depth: usize, report: &mut Report<'_>) -> Option<Node<'a>> {
    let opening = cursor.bump();
    if depth == MAX_DEPTH {
        report
            .error(code::TOO_DEEP, opening, "the query is nested too deeply")
            .label(format_args!("the limit is {MAX_DEPTH} levels"));
        return None;
    }
    let mut items = Vec::new();
    loop {
        cursor.skip_space();
        if cursor.eat(")") {
            return Some(Node {
                span: cursor.since(opening.start),
                shape: Shape::List(items),
            });
        }
        if cursor.is_done() {
            let last = items.last().map_or(opening, |item: &Node<'_>| item.span);
            // If the line has other faults, the parenthesis may well be missing further in.
            report
                .error(code::SYNTAX, opening, "this parenthesis is never closed")
                .help("add the missing ')'")
                .guess("close it", Fix::insert(last.end, ")".repeat(depth + 1)));
            return None;
        }
        items.push(node(cursor, depth + 1, report)?);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tree(text: &str) -> Option<Node<'_>> {
        parse(Cursor::new(text), &mut Report::new(text))
    }

    #[test]
    fn a_list_is_a_name_and_its_operands() {
        let query = tree("( Month jul(day))").unwrap();
        assert_eq!(query.name(), Some("Month"));
        assert_eq!(query.selector_unit(), Some(Unit::Month));
        assert_eq!(query.head_span(), Span::new(2, 7));
        assert_eq!(query.operands().len(), 2);
        assert_eq!(tree("((day))").unwrap().name(), None);
        assert!(tree("()").unwrap().operands().is_empty());
    }

    #[test]
    fn small_selectors_can_be_left_out() {
        let operands_left = |unit| {
            let query = tree("(month jul (week 1) (day mon))")?.without_selectors_below(unit)?;
            Some(query.operands().len())
        };
        let units = [Unit::Day, Unit::Week, Unit::Month, Unit::Year];
        assert_eq!(units.map(operands_left), [Some(3), Some(2), Some(1), None]);
    }

    #[test]
    fn lists_must_close_and_nest_no_deeper_than_the_limit() {
        let nested = |depth| "(".repeat(depth) + &")".repeat(depth);
        assert!(tree(&nested(MAX_DEPTH)).is_some());
        assert!(tree(&nested(MAX_DEPTH + 1)).is_none());
        assert!(tree("(day mon").is_none());
    }
}
