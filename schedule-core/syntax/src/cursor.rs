//! A position in an expression, with the one definition of white space.

use alloc::string::String;

use schedule_model::diagnostic::{Draft, Report, Span, code};

/// Includes what pasting brings along: non-breaking spaces and byte-order marks.
#[inline]
pub(super) fn is_space(character: char) -> bool {
    !character.is_ascii_graphic() && (character.is_whitespace() || character == '\u{feff}')
}

/// The bytes that `text` begins with whose characters are all `wanted`.
#[cold]
fn wanted_length(text: &str, wanted: &dyn Fn(char) -> bool) -> usize {
    text.find(|next| !wanted(next)).unwrap_or(text.len())
}

/// The unread part of a stretch of an expression. Positions are those of the whole.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cursor<'a> {
    /// The expression up to the end of the stretch.
    text: &'a str,
    position: usize,
    comments: bool,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            text,
            position: 0,
            comments: false,
        }
    }

    /// Whether text from `;` to the end of its line is white space.
    pub fn allow_comments(&mut self, allowed: bool) {
        self.comments = allowed;
    }

    /// Back at the start of the whole expression.
    pub fn rewound(self) -> Self {
        Self {
            position: 0,
            ..self
        }
    }

    /// A cursor over `span` alone.
    pub fn over(self, span: Span) -> Self {
        Self {
            text: &self.text[..span.end],
            position: span.start,
            ..self
        }
    }

    pub fn split_at(self, position: usize) -> (Self, Self) {
        (
            self.over(Span::new(self.position, position)),
            Self { position, ..self },
        )
    }

    pub fn position(&self) -> usize {
        self.position
    }

    #[inline]
    pub fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    /// The span of what is unread.
    pub fn span(&self) -> Span {
        Span::new(self.position, self.text.len())
    }

    /// The span from `start` to here.
    pub fn since(&self, start: usize) -> Span {
        Span::new(start, self.position)
    }

    pub fn text(&self, span: Span) -> &'a str {
        &self.text[span.start..span.end]
    }

    /// What is unread. Unlike a `str`, bytes can be cut with no test for the edge of a character.
    #[inline]
    pub fn bytes(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.position..]
    }

    #[inline]
    pub fn has_byte(&self, wanted: u8) -> bool {
        self.bytes().contains(&wanted)
    }

    pub fn is_done(&self) -> bool {
        self.position == self.text.len()
    }

    #[inline]
    pub fn peek(&self) -> Option<char> {
        match *self.text.as_bytes().get(self.position)? {
            byte @ 0..=0x7f => Some(byte.into()),
            _ => self.rest().chars().next(),
        }
    }

    /// The span of the next character; empty at the end.
    pub fn next_span(&self) -> Span {
        Span::new(
            self.position,
            self.position + self.peek().map_or(0, char::len_utf8),
        )
    }

    /// Takes the next character.
    pub fn bump(&mut self) -> Span {
        let span = self.next_span();
        self.position = span.end;
        span
    }

    /// Takes `token` if it is next, and says whether it was.
    #[inline]
    pub fn eat(&mut self, token: &str) -> bool {
        let found = self.bytes().starts_with(token.as_bytes());
        if found {
            self.position += token.len();
        }
        found
    }

    #[inline(always)]
    pub fn eat_ignoring_case(&mut self, token: &str) -> bool {
        let start = self.bytes().get(..token.len());
        let found = start.is_some_and(|start| start.eq_ignore_ascii_case(token.as_bytes()));
        if found {
            self.position += token.len();
        }
        found
    }

    /// Takes white space and `token`, or neither.
    pub fn eat_spaced(&mut self, token: &str) -> bool {
        let mut ahead = *self;
        ahead.skip_space();
        let found = ahead.eat(token);
        if found {
            *self = ahead;
        }
        found
    }

    #[inline(always)]
    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> Span {
        let start = self.position;
        // Nearly all text is ASCII, which needs no decoding.
        while let Some(&byte) = self.text.as_bytes().get(self.position) {
            if !byte.is_ascii() {
                self.position += wanted_length(self.rest(), &wanted);
                break;
            } else if !wanted(byte.into()) {
                break;
            }
            self.position += 1;
        }
        self.since(start)
    }

    /// Takes letters.
    #[inline]
    pub fn word(&mut self) -> Option<(&'a str, Span)> {
        let span = self.take_while(char::is_alphabetic);
        (!span.is_empty()).then(|| (self.text(span), span))
    }

    /// Takes digits. A number too large for its type is that type's largest.
    #[inline]
    pub fn number(&mut self) -> Option<(u32, Span)> {
        let start = self.position;
        let mut value = 0_u32;
        while let Some(digit @ b'0'..=b'9') = self.text.as_bytes().get(self.position) {
            value = value
                .saturating_mul(10)
                .saturating_add((digit - b'0').into());
            self.position += 1;
        }
        (start < self.position).then_some((value, self.since(start)))
    }

    #[inline(always)]
    pub fn skip_space(&mut self) {
        self.take_while(is_space);
        if self.comments {
            self.position = self.end_of_comments();
        }
    }

    fn end_of_comments(mut self) -> usize {
        while self.eat(";") {
            self.take_while(|character| character != '\n' && character != '\r');
            self.take_while(is_space);
        }
        self.position
    }

    /// Takes white space, then everything up to the next.
    #[inline(always)]
    pub fn token(&mut self) -> Option<Span> {
        self.skip_space();
        if self.is_done() {
            return None;
        }
        Some(if self.comments {
            self.take_while(|character| !is_space(character) && character != ';')
        } else {
            self.take_while(|character| !is_space(character))
        })
    }

    /// Goes to the next `goal` outside a comment, or to the end.
    pub fn skip_to(&mut self, goal: char) {
        if !self.comments {
            self.take_while(|character| character != goal);
        }
        while !self.is_done() && self.peek() != Some(goal) {
            self.skip_space();
            self.take_while(|character| character != goal && character != ';');
        }
    }

    /// The stretches between `separator`s.
    #[inline(always)]
    pub fn split(self, separator: char) -> impl Iterator<Item = Self> {
        debug_assert!(separator.is_ascii());
        let mut rest = Some(self.position);
        core::iter::from_fn(move || {
            let start = rest?;
            let length =
                (self.text.as_bytes()[start..].iter()).position(|&byte| byte == separator as u8);
            rest = length.map(|length| start + length + 1);
            Some(self.over(Span::new(
                start,
                length.map_or(self.text.len(), |length| start + length),
            )))
        })
    }

    /// The span of what is unread, less white space at both ends.
    pub fn trimmed(mut self) -> Span {
        self.skip_space();
        if self.bytes().last().is_none_or(u8::is_ascii_graphic) {
            return self.span();
        }
        Span::new(
            self.position,
            self.position + self.rest().trim_end_matches(is_space).len(),
        )
    }

    /// What is unread, with one space between tokens.
    pub fn collapsed(mut self) -> String {
        let mut text = String::with_capacity(self.rest().len());
        while let Some(token) = self.token() {
            if !text.is_empty() {
                text.push(' ');
            }
            text.push_str(self.text(token));
        }
        text
    }

    /// Reports that the next thing is not what was `expected`.
    pub fn unexpected<'r>(&self, expected: &str, report: &'r mut Report<'_>) -> &'r mut Draft {
        let mut ahead = *self;
        let word = ahead.take_while(char::is_alphanumeric);
        let span = if word.is_empty() {
            self.next_span()
        } else {
            word
        };
        let draft = match self.peek() {
            None => report.error(code::SYNTAX, span, "the text ends too soon"),
            Some(first) if first.is_ascii_graphic() || first.is_alphanumeric() => report.error(
                code::SYNTAX,
                span,
                format_args!("unexpected `{}`", self.text(span)),
            ),
            Some(first) => report.error(
                code::SYNTAX,
                span,
                format_args!("unexpected character U+{:04X}", u32::from(first)),
            ),
        };
        draft.label(format_args!("expected {expected}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn parts_keep_the_positions_of_the_whole_and_may_be_empty() {
        let spans = Cursor::new("ab,,c,")
            .split(',')
            .map(|part| (part.span().start, part.rest()));
        assert!(spans.eq([(0, "ab"), (3, ""), (4, "c"), (6, "")]));
    }

    #[test]
    fn pasted_spaces_are_white_space_and_comments_only_where_allowed() {
        let mut cursor = Cursor::new("\u{feff}a\u{a0}b;c\r\n d");
        assert_eq!(cursor.collapsed(), "a b;c d");
        cursor.allow_comments(true);
        assert_eq!(cursor.collapsed(), "a b d");
    }

    #[test]
    fn a_huge_number_is_the_largest() {
        assert_eq!(
            Cursor::new("99999999999x").number(),
            Some((u32::MAX, Span::new(0, 11)))
        );
    }
}
