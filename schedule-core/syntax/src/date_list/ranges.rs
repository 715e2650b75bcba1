//! Telling a range of dates, and a date that is only a part of one.

use alloc::vec::Vec;
use core::ops::Range;

use schedule_engine::civil::Date;

use super::tokens::{Kind, Token};
use super::written::{self, ORDINALS, Written};

pub(super) const RANGE_WORDS: &str = "to until till through thru bis au al";
/// Beside a lone date, these make it one end of something longer.
const OPENING_WORDS: &str = "from since after before until till through ab seit bis";
const CLOSING_WORDS: &str = "to until till through thru bis onward onwards except";

/// Whether what stands between two dates makes them a range.
pub(super) fn joins_range(between: &[Token<'_>]) -> bool {
    // A date may have its weekday, as in `Thu, 24 Dec 2026 - Thu, 31 Dec 2026`.
    let has_weekday = between
        .iter()
        .any(|token| written::weekday(token).is_some());
    let is_aside = |token: &&Token<'_>| {
        written::weekday(token).is_some() || (has_weekday && token.is_mark(",()"))
    };
    let signs: Vec<_> = between.iter().filter(|token| !is_aside(token)).collect();
    match signs[..] {
        [] => false,
        [only] => {
            only.is_mark("-~")
                || only.is_word(RANGE_WORDS)
                || (only.is_mark("/") && !only.follows_space)
        }
        _ => {
            signs.iter().all(|sign| sign.is_mark(".")) || signs.iter().all(|sign| sign.is_mark("-"))
        }
    }
}

/// The end of `2030年10月1日至7日` or `2030.12.29~1.3`, which leaves out what the start has said.
/// Gives it with the number of tokens that it takes after the `length` of the start.
pub(super) fn short_end(
    from_start: &[Token<'_>],
    length: usize,
    start: Written,
) -> Option<(Date, usize)> {
    let (Written::Plain(start), [year, mark, ..]) = (start, from_start) else {
        return None;
    };
    let signs = if mark.text.is_ascii() { "~" } else { "~-" };
    let after = &from_start[length..];
    let link = usize::from(after.first()?.is_mark("."));
    if year.number(4, 4).is_none()
        || !after.get(link)?.is_mark(signs)
        || written::date(&after[link + 1..]).is_some()
    {
        return None;
    }
    let (month, day, rest) = match &after[link + 1..] {
        [month, between, day, rest @ ..]
            if between.kind == mark.kind && day.number(1, 2).is_some() =>
        {
            (month.number(1, 2)?, day, rest)
        }
        [day, rest @ ..] => (start.month, day, rest),
        [] => return None,
    };
    // The number may be one of hours, or of days in all.
    let has_unit = |next: &Token<'_>| {
        next.is_mark(":")
            || (next.kind == Kind::Word && (next.text.is_ascii() || next.start == day.span().end))
    };
    let end = Date {
        year: start.year + u32::from(month < start.month),
        month,
        day: day.number(1, 2)?,
    };
    (!rest.first().is_some_and(has_unit)).then_some((end, after.len() - rest.len()))
}

/// Whether the one whole date of a line is a part of `24-26 Dec 2026`, `2026-12-24..31`,
/// `from 2026-12-24` or the like.
pub(super) fn is_part_of_range(tokens: &[Token<'_>], place: Range<usize>, date: Written) -> bool {
    let (Written::Plain(date) | Written::YearLast(date, _)) = date else {
        return false;
    };
    let (before, from_date) = tokens.split_at(place.start);
    began_earlier(before, from_date, date.day) || goes_on(&tokens[place.end..], date.day)
}

fn goes_on(after: &[Token<'_>], day: u32) -> bool {
    let link_length = after.iter().take_while(|token| fits_link(token)).count();
    let (link, rest) = after.split_at(link_length);
    let next_day = written::day_of_named_month(rest).or_else(|| rest.first()?.number(1, 2));
    // A name may begin with a number: `2026-07-04 - 4th of July`, `25.12.2026 - 1. Feiertag`.
    let is_rank = matches!(rest, [_, sign, word, ..]
    if (sign.is_mark(".") || sign.is_word(ORDINALS)) && word.kind == Kind::Word)
        && written::day_of_named_month(rest).is_none();
    // In `2030.2.2-2.4`, the first number of the end is its month.
    let has_month = matches!(rest, [month, mark, day, ..]
        if month.number(1, 2).is_some() && mark.is_mark("./") && day.number(1, 2).is_some() && !day.follows_space);
    (is_link(link)
        && (has_month || next_day.is_some_and(|next| next > day || (next < day && !is_rank))))
        || has_dots(link)
        || after
            .first()
            .is_some_and(|next| next.is_word(CLOSING_WORDS))
}

fn began_earlier(before: &[Token<'_>], date: &[Token<'_>], day: u32) -> bool {
    let link_length = before
        .iter()
        .rev()
        .take_while(|token| fits_link(token))
        .count();
    let (rest, link) = before.split_at(before.len() - link_length);
    let mut earlier = rest
        .iter()
        .rev()
        .filter(|token| !token.is_word(ORDINALS) && !token.is_mark("."));
    let earlier_day = match (earlier.next(), earlier.next()) {
        (Some(month), Some(day)) if written::month(month).is_some() => day.number(1, 2),
        (last, _) => last.and_then(|last| last.number(1, 2)),
    };
    // Before a year, a lone number counts the rows: `1 - 2026-01-01`.
    let is_count = rest.len() == 1 && date[0].text.len() == 4;
    // `24, 25 Dec 2026`.
    let lists_the_eve = matches!(before, [.., number, comma]
        if comma.is_mark(",") && number.number(1, 2).is_some_and(|eve| eve + 1 == day))
        && date[0].follows_space
        && written::day_of_named_month(date).is_some();
    (is_link(link) && !is_count && earlier_day.is_some_and(|earlier| earlier != day))
        || lists_the_eve
        || (rest.is_empty() && has_dots(link))
        || before
            .last()
            .is_some_and(|last| last.is_word(OPENING_WORDS))
}

fn is_sign(token: &Token<'_>) -> bool {
    token.is_mark("-~/&+、・") || token.is_word(RANGE_WORDS) || token.is_word("and und et y")
}

fn fits_link(token: &Token<'_>) -> bool {
    is_sign(token) || token.is_mark(".") || written::weekday(token).is_some()
}

/// More dots than three lead the eye to the next column.
fn has_dots(link: &[Token<'_>]) -> bool {
    (2..=3).contains(&link.len()) && link.iter().all(|token| token.is_mark("."))
}

fn is_link(link: &[Token<'_>]) -> bool {
    has_dots(link) || link.iter().any(is_sign)
}
