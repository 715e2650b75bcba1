//! Cutting a text at its operators and brackets, before any operand is read.

use alloc::string::String;
use alloc::vec::Vec;

use crate::compiler::diagnostic::{Span, nearest};
use crate::compiler::dialects::cursor::{Cursor, is_space};
use crate::compiler::dialects::envelope::{take_tag, take_zone_prefix};
use crate::compiler::dialects::{cron, detection};
use crate::engine::Dialect;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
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
pub(super) enum Kind {
    /// The name after a `TZ=`.
    Zone,
    /// A bracket, with any dialect's name before it.
    Open(Option<Dialect>),
    Close,
    /// The word may be one that was only meant as this.
    Operator(Operator),
    In,
    Options,
    /// An expression, a name, or what follows an operator that moves days.
    Text,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub span: Span,
}

/// The tokens that are still to be read.
#[derive(Clone, Copy)]
pub(super) struct Tokens<'a> {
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
        } else if let Some(kind) = self.keyword() {
            take_name(&mut self.cursor);
            kind
        } else {
            self.skip_text();
            Kind::Text
        }
    }

    /// The operator or `in` that comes next.
    fn keyword(&self) -> Option<Kind> {
        let mut after = self.cursor;
        let word = take_name(&mut after);
        let kind = match Operator::named(word) {
            Some(operator) => Kind::Operator(operator),
            None if self.awaits_in && word.eq_ignore_ascii_case("in") => Kind::In,
            None if is_meant_as_except(word, after) => Kind::Operator(Operator::Except),
            None => return None,
        };
        let takes_a_number = matches!(kind, Kind::Operator(Operator::Shift | Operator::Nth));
        let ends_word = |next: char| {
            is_space(next) || "[]({;".contains(next) || (takes_a_number && "+-".contains(next))
        };
        after.peek().is_none_or(ends_word).then_some(kind)
    }

    /// Goes to the next word or bracket that is not part of an expression.
    fn skip_text(&mut self) {
        let start = self.cursor;
        let has_comments = start.peek() == Some('(');
        let mut open_groups = 0_usize;
        let mut open_brackets = 0_usize;
        let mut may_begin_word = false;
        let mut is_at_line_start = false;
        while let Some(next) = self.cursor.peek() {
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
                'a'..='z' | 'A'..='Z'
                    if is_outside && may_begin_word && self.keyword().is_some() =>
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

pub(super) fn is_in_a_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Without this, all that follows such a word would be taken for a crontab's command.
fn is_meant_as_except(word: &str, mut after: Cursor<'_>) -> bool {
    const SYNONYMS: [&str; 7] = [
        "but",
        "not",
        "unless",
        "without",
        "minus",
        "skip",
        "excluding",
    ];
    let is_like_it = SYNONYMS
        .iter()
        .any(|known| known.eq_ignore_ascii_case(word))
        || (word.len() > 4 && nearest(word, ["except", "exclude"]).is_some());
    if !is_like_it {
        return false;
    }
    after.skip_space();
    let name = take_name(&mut after);
    match after.peek() {
        Some('[' | '(') => true,
        next => !name.is_empty() && next.is_none_or(|next| is_space(next) || next == ']'),
    }
}

/// Whether a text has an operator, or brackets other than those of one dialect's name.
pub(in crate::compiler::dialects) fn has_operands(cursor: Cursor<'_>) -> bool {
    // Most cron lines have no letter.
    let could_matter = |byte: u8| byte.is_ascii_alphabetic() || byte == b'[';
    if !cursor.rest().bytes().any(could_matter) {
        return false;
    }
    let mut tokens = Tokens::new(cursor);
    let mut has_tag = false;
    let mut first_text = None;
    loop {
        let token = tokens.take();
        match token.kind {
            Kind::End => return false,
            Kind::Open(Some(_)) if !has_tag && first_text.is_none() => has_tag = true,
            Kind::Text => first_text = first_text.or(Some(token.span)),
            Kind::Open(_) | Kind::Operator(_) => {
                // The words of a crontab's command are not operators.
                let is_crontab =
                    |line| detection::detect(line) == Dialect::Cron && cron::has_command(line);
                return has_tag || !first_text.is_some_and(|span| is_crontab(tokens.cursor(span)));
            }
            Kind::Zone | Kind::Close | Kind::In | Kind::Options => {}
        }
    }
}

/// The dialect that the operands are read in when none is asked for: cron, unless none of them
/// would be read in `asked_for`, and so that does as well.
pub(in crate::compiler::dialects) fn dialect_of_bare_operands(
    cursor: Cursor<'_>,
    asked_for: Dialect,
) -> Dialect {
    let mut tokens = Tokens::new(cursor);
    // For each open bracket, whether it or one around it names a dialect.
    let mut are_tagged = Vec::new();
    let mut previous = Kind::End;
    loop {
        let Token { kind, span } = tokens.take();
        let is_tagged = are_tagged.last() == Some(&true);
        let is_argument = matches!(
            previous,
            Kind::Operator(Operator::Shift | Operator::Roll | Operator::Nth)
        );
        match kind {
            Kind::End => return asked_for,
            Kind::Open(dialect) => are_tagged.push(is_tagged || dialect.is_some()),
            Kind::Close => drop(are_tagged.pop()),
            Kind::Text if !is_tagged && !is_argument => {
                let text = tokens.cursor(span);
                if detection::detect(text) == Dialect::Cron
                    && super::calendars::find(text.rest()).is_none()
                {
                    return Dialect::Cron;
                }
            }
            _ => {}
        }
        previous = kind;
    }
}

/// Where the options block of the whole begins; the end of the text if there is none.
pub(in crate::compiler::dialects) fn options_start(cursor: Cursor<'_>) -> usize {
    let mut tokens = Tokens::new(cursor);
    loop {
        let token = tokens.take();
        if token.kind == Kind::End {
            return cursor.span().end;
        }
        if token.kind == Kind::Options && tokens.peek().kind == Kind::End {
            return token.span.start;
        }
    }
}

/// The text without comments, and with one space where it had any.
pub(in crate::compiler::dialects) fn on_one_line(cursor: Cursor<'_>) -> String {
    let mut tokens = Tokens::new(cursor);
    let mut parts = Vec::new();
    let mut last_end = None;
    loop {
        let Token { kind, span } = tokens.take();
        if kind == Kind::End {
            return parts.concat();
        }
        if last_end.is_some_and(|end| end < span.start) {
            parts.push(" ".into());
        }
        if kind == Kind::Zone {
            parts.push("TZ=".into());
        }
        let mut part = cursor.over(span);
        part.allow_comments(part.peek() == Some('('));
        parts.push(part.collapsed());
        last_end = Some(span.end);
    }
}
