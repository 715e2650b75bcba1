//! A text cut at its operators and brackets, and what can be told from that alone.

pub(super) mod pick;
mod token;

use alloc::string::String;
use alloc::vec::Vec;

use schedule_engine::Dialect;

pub(super) use self::pick::is_in_a_name;
use self::token::may_be_own_word;
pub(super) use self::token::{Kind, Operator, Token, Tokens};
use crate::cursor::Cursor;
use crate::{calendars, cron, detection, systemd};

/// Whether a text has an operator, a built-in calendar, or brackets other than those of one
/// dialect's name.
pub(super) fn has_operands(cursor: Cursor<'_>) -> bool {
    // This spares most cron lines the tokens.
    let mut words = cursor.rest().split(|next| !is_in_a_name(next));
    let has_letter = cursor.rest().bytes().any(|byte| byte.is_ascii_alphabetic());
    if !(cursor.has_byte(b'[') || (has_letter && words.any(may_be_own_word))) {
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
            // Beside other text it lacks an operator, which is better said than guessed at.
            Kind::Text if calendars::find(cursor.text(token.span)).is_some() => return true,
            Kind::Text => first_text = first_text.or(Some(token.span)),
            Kind::Open(_) | Kind::Operator(_) | Kind::Pick => {
                // The words of a crontab's command are not operators.
                let is_crontab =
                    |line| detection::detect(line) == Dialect::Cron && cron::has_command(line);
                return has_tag || !first_text.is_some_and(|span| is_crontab(tokens.cursor(span)));
            }
            Kind::Zone | Kind::Close | Kind::In | Kind::Options => {}
        }
    }
}

/// The name before each `where` in a text.
pub(super) fn picked_names(cursor: Cursor<'_>) -> impl Iterator<Item = &str> {
    let mut tokens = Tokens::new(cursor);
    let all =
        core::iter::from_fn(move || Some(tokens.take()).filter(|token| token.kind != Kind::End));
    all.filter(|token| token.kind == Kind::Pick)
        .filter_map(move |token| Some(cursor.text(pick::take(&mut cursor.over(token.span))?.name)))
}

/// The dialect that the operands are read in when none is asked for: cron, unless none of them
/// would be read in `asked_for`, and so that does as well.
pub(super) fn dialect_of_bare_operands(cursor: Cursor<'_>, asked_for: Dialect) -> Dialect {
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
                    && calendars::find(text.rest()).is_none()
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
pub(super) fn options_start(cursor: Cursor<'_>) -> usize {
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
pub(super) fn on_one_line(cursor: Cursor<'_>) -> String {
    let mut tokens = Tokens::new(cursor);
    let mut parts = Vec::new();
    let mut last_end = None;
    loop {
        let Token { kind, span } = tokens.take();
        if kind == Kind::End {
            return parts.concat();
        }
        // A zone's span leaves out its `TZ=`, which is no space.
        let start = if kind == Kind::Zone {
            span.start - "TZ=".len()
        } else {
            span.start
        };
        if last_end.is_some_and(|end| end < start) {
            parts.push(" ".into());
        }
        if kind == Kind::Zone {
            parts.push("TZ=".into());
        }
        let mut part = cursor.over(span);
        part.allow_comments(part.peek() == Some('('));
        parts.push(if systemd::is_unit(part) {
            systemd::on_one_line(part, part)
        } else {
            part.collapsed()
        });
        last_end = Some(span.end);
    }
}
