//! Schyntax: `hours(12), days(mon..fri), dates(!12/25)`.
//!
//! This file reads groups and expressions, and `argument` reads what is between the parentheses.
//! `times` has arguments of its own kind, made of a `time_value` or two and a `time_step`.
//! `meaning` turns one argument into the model's terms, and `group` adds those up.
//! `foreign`, `unknown` and the `_errors` files work out what a mistake meant, and `site`
//! whether a fix keeps that.

mod argument;
mod date;
mod date_errors;
mod field;
mod foreign;
mod group;
mod meaning;
mod number;
mod number_errors;
mod range_errors;
mod site;
#[cfg(test)]
mod testing;
mod time_step;
mod time_value;
mod times;
mod unknown;
mod value;

use alloc::format;
use alloc::vec::Vec;

use schedule_model::diagnostic::{Fix, Lead, Report, Span, code};
use schedule_model::{Body, Combination, Group};

use self::field::Field;
use self::group::GroupBuilder;
use self::site::{Site, removal};
use super::cursor::Cursor;
use super::places::{self, PlaceField};

pub(super) fn parse(cursor: Cursor<'_>, report: &mut Report<'_>) -> Option<Body> {
    let whole = cursor.trimmed();
    let errors_before = report.error_count();
    let mut parser = Parser {
        cursor,
        body: cursor,
        group: cursor,
        report,
        groups: Vec::new(),
        empty_groups: Vec::new(),
    };
    parser.top_level();
    let Parser {
        groups,
        empty_groups,
        ..
    } = parser;

    if groups.is_empty() && report.error_count() == errors_before {
        report
            .error(code::SYNTAX, whole, "the schedule has no expression")
            .label("expected one such as `hours(12)`");
        return None;
    }
    for span in empty_groups {
        let message = "this group is empty, so it never fires";
        report
            .warning(code::DEAD_GROUP, span, message)
            .propose("remove it", removal(cursor, span));
    }
    Some(Body::wall_clock(whole, Combination::Groups(groups)))
}

struct Parser<'a, 'r, 't> {
    cursor: Cursor<'a>,
    body: Cursor<'a>,
    /// Holds at least all the expressions of the group that is being read.
    group: Cursor<'a>,
    report: &'r mut Report<'t>,
    groups: Vec<Group>,
    empty_groups: Vec<Span>,
}

impl<'a> Parser<'a, '_, '_> {
    /// Reads the whole text. The expressions outside any group make up one more.
    fn top_level(&mut self) {
        let mut ungrouped = GroupBuilder::default();
        loop {
            self.cursor.skip_space();
            if self.cursor.is_done() {
                break;
            }
            let start = self.cursor.position();
            match self.group_opening() {
                Some(closer) => self.group(start, closer),
                None => self.expression(&mut ungrouped),
            }
            self.cursor.eat_spaced(",");
        }
        self.groups.extend(ungrouped.finish(self.report));
    }

    /// Takes `{` or the older `group(`, and returns what closes it.
    fn group_opening(&mut self) -> Option<&'static str> {
        if self.cursor.eat("{") {
            return Some("}");
        }
        let mut ahead = self.cursor;
        if ahead.eat_ignoring_case("group") && ahead.eat_spaced("(") {
            self.cursor = ahead;
            return Some(")");
        }
        None
    }

    /// Reads the rest of a group that was opened at `start`.
    fn group(&mut self, start: usize, closer: &str) {
        let mut builder = GroupBuilder::default();
        let errors_before = self.report.error_count();
        let mut end = self.cursor;
        if closer == "}" {
            end.skip_to('}');
            self.group = self.cursor.split_at(end.position()).0;
        } else {
            self.group = self.cursor;
        }
        self.group_contents(closer, &mut builder);
        self.group = self.body;
        let span = self.cursor.since(start);
        match builder.finish(self.report) {
            Some(group) => self.groups.push(Group { span, ..group }),
            // Its expressions were faulty, not missing.
            None if self.report.error_count() > errors_before => {}
            None => self.empty_groups.push(span),
        }
    }

    /// Reads expressions up to and including `closer`.
    fn group_contents(&mut self, closer: &str, builder: &mut GroupBuilder) {
        let errors_before = self.report.error_count();
        // Inner groups are errors. Counting them keeps their closers from ending this one.
        let mut open_inner_groups = 0_usize;
        loop {
            self.cursor.skip_space();
            if self.cursor.is_done() {
                break;
            }
            let start = self.cursor.position();
            if open_inner_groups > 0 && (self.cursor.eat("}") || self.cursor.eat(")")) {
                open_inner_groups -= 1;
            } else if self.cursor.eat(closer) {
                return;
            } else if self.group_opening().is_some() {
                open_inner_groups += 1;
                let message = "a group cannot hold another group";
                self.report
                    .error(code::MISPLACED, self.cursor.since(start), message)
                    .help("put the groups side by side, and close each before the next opens");
                continue;
            } else {
                self.expression(builder);
            }
            self.cursor.eat_spaced(",");
        }
        // After an error, the closer may only have been skipped.
        if self.report.error_count() == errors_before {
            let expected = format!("`{closer}` to close the group");
            let error = self.cursor.unexpected(&expected, self.report);
            if !self.group.trimmed().is_empty() {
                error.propose("close it", Fix::insert(self.group.trimmed().end, closer));
            }
        }
    }

    /// Reads `name(arguments)`.
    fn expression(&mut self, builder: &mut GroupBuilder) {
        let Some((name, name_span)) = self.cursor.word() else {
            let expected = "an expression such as `hours(12)`";
            let error = self.cursor.unexpected(expected, self.report);
            let stray = self.cursor.bump();
            if matches!(self.cursor.text(stray), ")" | "}" | ",") {
                error.guess("remove it", Fix::remove(stray));
            }
            self.skip_to_name_or_brace();
            return;
        };
        let field = Field::named(name);
        if !self.cursor.eat_spaced("(") {
            if let Some(field) = field {
                self.report_missing_parentheses(field, name_span);
            } else {
                let nothing = self.cursor.since(name_span.end);
                unknown::report(&self.site(name_span, nothing, name_span), self.report);
            }
            return;
        }
        if let Some(field) = PlaceField::named(name) {
            return self.places(field, name_span, builder);
        }
        let (arguments, after) = arguments_ahead(self.cursor);
        let site = self.site(name_span, arguments, after.since(name_span.start));
        if let Some(field) = field {
            self.arguments(field, &site, builder);
        } else {
            unknown::report(&site, self.report);
            self.skip_arguments();
        }
    }

    /// Reads the codes and the `)` of `holidays` or `workdays`.
    fn places(&mut self, field: PlaceField, name: Span, builder: &mut GroupBuilder) {
        loop {
            let is_excluded = self.cursor.eat_spaced("!");
            let written = self
                .cursor
                .take_while(|next| !matches!(next, ',' | '(' | ')' | '}'));
            let code = self.cursor.over(written).trimmed();
            if code.is_empty() {
                self.cursor
                    .unexpected("a code such as FR, DE-BY or XLON", self.report);
                return self.skip_arguments();
            }
            if let Some(rule) = places::rule(field, code, self.report) {
                builder.add_place(field, is_excluded, rule);
            }
            if self.cursor.eat(")") {
                return builder.note_place_span(field, self.cursor.since(name.start));
            } else if !self.cursor.eat(",") {
                self.cursor
                    .unexpected("`)`", self.report)
                    .propose("close the parenthesis", Fix::insert(code.end, ")"));
                return;
            }
        }
    }

    fn site(&self, name: Span, arguments: Span, whole: Span) -> Site<'a> {
        Site {
            body: self.body,
            group: self.group,
            name,
            arguments,
            whole,
        }
    }

    /// Reports `hours 9` or `hours=9`, and goes past the values.
    fn report_missing_parentheses(&mut self, field: Field, name: Span) {
        let lead = "put the values in parentheses";
        self.cursor.skip_space();
        let error = self.cursor.unexpected("`(`", self.report).help(lead);
        self.cursor
            .take_while(|character| matches!(character, '=' | ':' | ' '));
        let values = take_bare_values(&mut self.cursor);
        if !values.is_empty() {
            let text = self.cursor.text(values).trim_matches(['[', ']']);
            self.cursor.eat_spaced(")");
            let fix = Fix::replace(self.cursor.since(name.end), format_args!("({text})"));
            error.propose(lead, fix);
        } else if field == Field::Easter {
            error.propose(
                Lead::purpose("for Easter Sunday"),
                Fix::insert(name.end, "(0)"),
            );
        }
    }

    /// Reads the arguments and the `)` of an expression.
    fn arguments(&mut self, field: Field, site: &Site<'_>, builder: &mut GroupBuilder) {
        loop {
            if self.argument(field, site, builder).is_none() {
                self.skip_arguments();
                return;
            }
            let argument_end = self.cursor.position();
            self.cursor.eat_spaced(",");
            if self.cursor.eat_spaced(")") {
                builder.note_span(field, self.cursor.since(site.name.start));
                return;
            }
            self.cursor.skip_space();
            if matches!(self.cursor.peek(), None | Some('}')) || is_at_expression(self.cursor) {
                self.cursor
                    .unexpected("`)`", self.report)
                    .propose("close the parenthesis", Fix::insert(argument_end, ")"));
                return;
            }
        }
    }

    /// Returns `None` after an error that leaves the rest of the list unreadable.
    fn argument(
        &mut self,
        field: Field,
        site: &Site<'_>,
        builder: &mut GroupBuilder,
    ) -> Option<()> {
        if field == Field::Times {
            builder.add_times(times::parse(&mut self.cursor, site, self.report)?);
        } else {
            builder.add(
                field,
                &argument::parse(&mut self.cursor, field, site, self.report)?,
            );
        }
        Some(())
    }

    /// After an error, goes to where an expression or a group could begin or end.
    fn skip_to_name_or_brace(&mut self) {
        self.cursor
            .take_while(|character| !character.is_alphabetic() && !matches!(character, '{' | '}'));
    }

    /// After an error, goes past the end of the expression, but not of its group.
    fn skip_arguments(&mut self) {
        self.cursor
            .take_while(|character| !matches!(character, ')' | '}'));
        self.cursor.eat(")");
    }
}

/// The arguments that follow a `(`, without reading them, and a cursor past their `)`.
fn arguments_ahead(mut cursor: Cursor<'_>) -> (Span, Cursor<'_>) {
    let inside = cursor.take_while(|character| !matches!(character, '(' | ')' | '}'));
    let arguments = cursor.over(inside).trimmed();
    cursor.eat(")");
    (arguments, cursor)
}

fn is_at_expression(mut cursor: Cursor<'_>) -> bool {
    let field = cursor.word().and_then(|(name, _)| Field::named(name));
    field.is_some() && cursor.eat_spaced("(")
}

/// Takes values that lack their parentheses: all up to the next expression, bracket or brace.
fn take_bare_values(cursor: &mut Cursor<'_>) -> Span {
    let start = cursor.position();
    let mut ahead = *cursor;
    while !matches!(ahead.peek(), None | Some('(' | ')' | '{' | '}')) {
        if let Some((word, _)) = ahead.word() {
            if Field::named(word).is_some() || ahead.eat_spaced("(") {
                break;
            }
        } else {
            ahead.bump();
        }
        *cursor = ahead;
        ahead.eat_spaced(",");
        ahead.skip_space();
    }
    cursor.since(start)
}

#[cfg(test)]
mod tests {
    use super::testing::{diagnostic, groups};
    use super::*;

    #[test]
    fn expressions_outside_groups_make_the_last_group() {
        let found = groups("h(1) {h(2)}, group(h(3)) m(4)");
        let spans: Vec<_> = found.iter().map(|group| group.span).collect();
        assert_eq!(
            spans,
            [Span::new(5, 11), Span::new(13, 24), Span::new(0, 29)]
        );
    }

    #[test]
    fn one_mistake_gets_one_message() {
        for (text, message) in [
            ("{}", "the schedule has no expression"),
            ("{} h(1)", "this group is empty, so it never fires"),
            ("{{h(1)} m(2)}", "a group cannot hold another group"),
            ("{h(1)", "the text ends too soon"),
            ("{m(2) h(1", "the text ends too soon"),
            ("{h(1", "the text ends too soon"),
            ("h(1, m(5)", "unexpected `m`"),
            ("days mon, fri", "unexpected `mon`"),
            ("h 12, m(5)", "unexpected `12`"),
        ] {
            assert_eq!(diagnostic(text).message(), message, "{text}");
        }
    }
}
