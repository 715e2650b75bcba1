//! Telling the cells of a row that hold its date from those that only mention one.

use alloc::vec::Vec;

use schedule_model::diagnostic::Span;

use super::header::{Header, Heading};
use super::tokens::{Kind, Line, Token};
use super::written;

/// The columns in which a line has just a date.
pub(super) fn columns_of_a_date(line: Line<'_>, header: &Header<'_>) -> Vec<usize> {
    let tokens = line.tokens();
    let cells = cells(&tokens, header).enumerate();
    cells
        .filter(|(_, cell)| is_a_date(cell))
        .map(|(column, _)| column)
        .collect()
}

/// The tokens of each cell, with the separator after it.
fn cells<'t, 'a>(
    tokens: &'t [Token<'a>],
    header: &Header<'_>,
) -> impl Iterator<Item = &'t [Token<'a>]> {
    let separator = header.separator.map(Kind::Mark);
    let mut is_quoted = false;
    tokens.split_inclusive(move |token| {
        is_quoted ^= token.is_mark("\"");
        !is_quoted && Some(token.kind) == separator
    })
}

/// Whether a cell begins with a date, and has few words if any after it.
fn is_a_date(cell: &[Token<'_>]) -> bool {
    let is_aside = |token: &Token<'_>| {
        matches!(token.kind, Kind::Mark(_)) || written::weekday(token).is_some()
    };
    let rest = &cell[cell.iter().take_while(|token| is_aside(token)).count()..];
    written::date(rest).is_some_and(|(_, length)| {
        rest[length..]
            .iter()
            .filter(|token| token.kind == Kind::Word)
            .count()
            <= 2
    })
}

/// Takes the numbers and the weekdays out of the notes of a row that has its date where the header
/// says. Gives the first time of day among them.
pub(super) fn pass_over(tokens: &mut Vec<Token<'_>>, header: &Header<'_>) -> Option<Span> {
    let date_column = header.date_column.or(header.likely_date_column)?;
    let all: Vec<_> = cells(tokens, header).collect();
    if all.len() > header.names.len() || !is_a_date(all.get(date_column)?) {
        return None;
    }
    let (mut kept, mut time) = (Vec::new(), None);
    for (column, (&cell, &heading)) in all.iter().zip(&header.headings).enumerate() {
        let words = cell.iter().filter(|token| token.kind == Kind::Word);
        let has_prose = words
            .clone()
            .any(|word| written::weekday(word).is_none() && !word.is_word("am pm"));
        let is_note =
            column != date_column && heading == Heading::Other && has_prose && !is_a_date(cell);
        if !is_note && heading != Heading::Stamp {
            kept.extend(cell);
            continue;
        }
        let is_time = |&at: &usize| {
            is_note && written::time(&cell[at..], false).is_some_and(|time| !time.is_midnight)
        };
        time = time.or((0..cell.len()).find(is_time).map(|at| cell[at].span()));
        let is_plain = |token: &&Token<'_>| {
            !matches!(token.kind, Kind::Number(_))
                && written::weekday(token).is_none()
                && !token.is_word("noon midday")
        };
        kept.extend(cell.iter().filter(is_plain));
    }
    *tokens = kept;
    time
}
