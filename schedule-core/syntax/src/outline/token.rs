//! Cutting a text at its operators and brackets, before any operand is read.

use schedule_engine::Dialect;
use schedule_model::diagnostic::{Span, nearest};

use super::pick::{self, is_in_a_name};
use crate::cursor::{Cursor, is_space};
use crate::prefixes::{take_tag, take_zone_prefix};
use crate::{calendars, rrule, systemd};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Or,
    And,
    Except,
    Shift,
    Roll,
    Nth,
}

impl Operator {
    const ALL: [Self; 6] = [
        Self::Or,
        Self::And,
        Self::Except,
        Self::Shift,
        Self::Roll,
        Self::Nth,
    ];

    pub fn word(self) -> &'static str {
        match self {
            Self::Or => "or",
            Self::And => "and",
            Self::Except => "except",
            Self::Shift => "shift",
            Self::Roll => "roll",
            Self::Nth => "nth",
        }
    }

    pub fn named(word: &str) -> Option<Self> {
        let is_named = |operator: &Self| operator.word().eq_ignore_ascii_case(word);
        Self::ALL.into_iter().find(is_named)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// The name after a `TZ=`.
    Zone,
    /// A bracket, with any dialect's name before it.
    Open(Option<Dialect>),
    Close,
    /// The word may be one that was only meant as this.
    Operator(Operator),
    In,
    Options,
    /// A name with `where` after it, and all that belongs to that.
    Pick,
    /// An expression, a name, or what follows an operator that moves days.
    Text,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    pub span: Span,
}

/// The tokens that are still to be read.
#[derive(Clone, Copy)]
pub(crate) struct Tokens<'a> {
    cursor: Cursor<'a>,
    /// Whether the text that comes next ends at an `in`.
    awaits_in: bool,
}

impl<'a> Tokens<'a> {
    pub fn new(cursor: Cursor<'a>) -> Self {
        Self {
            cursor,
            awaits_in: false,
        }
    }

    /// Takes the `TZ=` that a text begins with, after any comments, and gives the name.
    pub fn take_zone(text: &mut Cursor<'a>) -> Option<Span> {
        let mut tokens = Self::new(*text);
        let name = tokens.take_if(Kind::Zone)?;
        *text = tokens.cursor;
        Some(name)
    }

    pub fn cursor(&self, span: Span) -> Cursor<'a> {
        self.cursor.over(span)
    }

    pub fn peek(mut self) -> Token {
        self.take()
    }

    pub fn take_if(&mut self, kind: Kind) -> Option<Span> {
        let mut ahead = *self;
        let token = ahead.take();
        (token.kind == kind).then(|| {
            *self = ahead;
            token.span
        })
    }

    pub fn take(&mut self) -> Token {
        skip_space_and_comments(&mut self.cursor);
        if let Some(span) = take_zone_prefix(&mut self.cursor) {
            let kind = Kind::Zone;
            return Token { kind, span };
        }
        let start = self.cursor.position();
        let kind = self.take_kind();
        self.awaits_in = match kind {
            Kind::Operator(operator) => matches!(operator, Operator::Shift | Operator::Roll),
            Kind::Text => self.awaits_in,
            _ => false,
        };
        let span = self.cursor(self.cursor.since(start)).trimmed();
        Token { kind, span }
    }

    fn take_kind(&mut self) -> Kind {
        if self.cursor.is_done() {
            Kind::End
        } else if rrule::is_icalendar(self.cursor) {
            rrule::skip(&mut self.cursor);
            Kind::Text
        } else if systemd::is_unit(self.cursor) {
            self.skip_text();
            Kind::Text
        } else if self.cursor.eat("[") {
            Kind::Open(None)
        } else if self.cursor.eat("]") {
            Kind::Close
        } else if let Some((dialect, _)) = take_tag(&mut self.cursor) {
            Kind::Open(Some(dialect))
        } else if is_at_options(self.cursor) {
            self.cursor.skip_to('}');
            self.cursor.bump();
            Kind::Options
        } else if let Some((kind, after)) = self.keyword() {
            self.cursor = after;
            kind
        } else if pick::take(&mut self.cursor).is_some() {
            Kind::Pick
        } else if let Some(after) = after_a_calendar(self.cursor) {
            self.cursor = after;
            Kind::Text
        } else {
            self.skip_text();
            Kind::Text
        }
    }

    /// The operator or `in` that comes next, and the place after it.
    fn keyword(&self) -> Option<(Kind, Cursor<'a>)> {
        if let Some(after) = after_a_slip_for_except(self.cursor) {
            return Some((Kind::Operator(Operator::Except), after));
        }
        let mut after = self.cursor;
        let word = take_name(&mut after);
        let kind = match Operator::named(word) {
            Some(operator) => Kind::Operator(operator),
            None if self.awaits_in && word.eq_ignore_ascii_case("in") => Kind::In,
            None => return None,
        };
        let takes_a_number = matches!(kind, Kind::Operator(Operator::Shift | Operator::Nth));
        let ends_word = |next: char| {
            is_space(next) || "[]({;".contains(next) || (takes_a_number && "+-".contains(next))
        };
        after.peek().is_none_or(ends_word).then_some((kind, after))
    }

    /// Whether the next word cannot be part of an expression.
    fn is_at_own_word(&self) -> bool {
        self.keyword().is_some() || after_a_calendar(self.cursor).is_some()
    }

    /// Goes to the next word or bracket that is not part of an expression.
    fn skip_text(&mut self) {
        let has_comments = self.cursor.peek() == Some('(');
        let mut open_groups = 0_usize;
        let mut open_brackets = 0_usize;
        let mut may_begin_word = false;
        let is_unit = systemd::is_unit(self.cursor);
        let mut is_at_line_start = is_unit;
        while let Some(next) = self.cursor.peek() {
            if is_unit
                && is_at_line_start
                && !is_space(next)
                && systemd::skip_prose(&mut self.cursor)
            {
                continue;
            }
            let is_outside = open_groups == 0 && open_brackets == 0;
            match next {
                ';' if has_comments => {
                    skip_space_and_comments(&mut self.cursor);
                    may_begin_word = true;
                    continue;
                }
                // Only on a line of its own, so that a stray `;` hides nothing.
                ';' if is_outside && is_at_line_start => return,
                '{' if is_outside && is_at_options(self.cursor) => return,
                '(' | '{' => open_groups += 1,
                ')' | '}' => open_groups = open_groups.saturating_sub(1),
                '[' => open_brackets += 1,
                ']' if open_brackets == 0 => return,
                ']' => open_brackets -= 1,
                'a'..='z' | 'A'..='Z' | '!'
                    if is_outside && may_begin_word && self.is_at_own_word() =>
                {
                    return;
                }
                _ => {}
            }
            is_at_line_start = matches!(next, '\n' | '\r') || (is_at_line_start && is_space(next));
            may_begin_word = is_space(next) || matches!(next, ')' | ']' | '}');
            self.cursor.bump();
        }
    }
}

/// Comments are Guira's, and can also stand between operands.
fn skip_space_and_comments(cursor: &mut Cursor<'_>) {
    cursor.allow_comments(true);
    cursor.skip_space();
    cursor.allow_comments(false);
}

fn is_at_options(mut cursor: Cursor<'_>) -> bool {
    if !cursor.eat("{") {
        return false;
    }
    cursor.skip_space();
    cursor.word().is_some() && cursor.eat_spaced(":")
}

fn take_name<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    let span = cursor.take_while(is_in_a_name);
    cursor.text(span)
}

/// A shorter word is neither a calendar nor a misspelling of `except`.
const LONG_WORD: usize = 5;

/// False for a word that is sure to be no operator, slip for one, or built-in calendar.
pub(super) fn may_be_own_word(word: &str) -> bool {
    word.len() >= LONG_WORD
        || (word.starts_with(char::is_alphabetic)
            && (Operator::named(word).is_some() || word.eq_ignore_ascii_case("not")))
}

/// The place after the name of a built-in calendar, if one comes next.
fn after_a_calendar(mut cursor: Cursor<'_>) -> Option<Cursor<'_>> {
    calendars::find(take_name(&mut cursor))?;
    let ends_word = |next: char| is_space(next) || ",]{".contains(next);
    cursor.peek().is_none_or(ends_word).then_some(cursor)
}

/// The place after what was meant as `except`, if an operand follows it. Without this, all of that
/// would be taken for a crontab's command.
fn after_a_slip_for_except(mut cursor: Cursor<'_>) -> Option<Cursor<'_>> {
    if cursor.eat("!") {
        return after_a_calendar(cursor).map(|_| cursor);
    }
    let word = take_name(&mut cursor);
    let is_one_of = |words: &[&str]| words.iter().any(|known| known.eq_ignore_ascii_case(word));
    let mut ahead = cursor;
    ahead.skip_space();
    if is_one_of(&["and", "but"]) && take_name(&mut ahead).eq_ignore_ascii_case("not") {
        cursor = ahead;
    } else {
        let is_misspelt = word.len() >= LONG_WORD && nearest(word, ["except", "exclude"]).is_some();
        let is_synonym = is_one_of(&["not", "unless", "without", "minus", "excluding"]);
        if is_one_of(&["except"]) || !(is_misspelt || is_synonym) {
            return None;
        }
    }
    let mut operand = cursor;
    operand.skip_space();
    let name = take_name(&mut operand);
    let has_operand = match operand.peek() {
        Some('[' | '(') => true,
        next => !name.is_empty() && next.is_none_or(|next| is_space(next) || next == ']'),
    };
    has_operand.then_some(cursor)
}
