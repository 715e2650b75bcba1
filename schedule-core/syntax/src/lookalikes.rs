//! Characters that word processors and web pages put in place of the ones typed.

use schedule_engine::Dialect;
use schedule_model::diagnostic::{Fix, Report, Span, code};

use super::cursor::Cursor;
use super::systemd;

/// A character's name, and what was meant by it; nothing, if it should just go.
fn identify(character: char) -> Option<(&'static str, &'static str)> {
    Some(match character {
        '\u{2010}' | '\u{2011}' => ("a typographic hyphen", "-"),
        '\u{2012}' | '\u{2013}' => ("an en dash", "-"),
        '\u{2014}' => ("an em dash", "-"),
        '\u{2212}' => ("a minus sign", "-"),
        '\u{2026}' => ("an ellipsis", ".."),
        '\u{2217}' | '\u{ff0a}' => ("a typographic asterisk", "*"),
        '\u{ff0c}' => ("a full-width comma", ","),
        '\u{2264}' => ("a less-or-equal sign", "<="),
        '\u{2265}' => ("a greater-or-equal sign", ">="),
        '\u{2018}' | '\u{2019}' => ("a curly quote, for `'`", ""),
        '\u{201c}' | '\u{201d}' => ("a curly quote, for `\"`", ""),
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' => ("an invisible character", ""),
        _ => return None,
    })
}

/// Reports each such character, and says whether there was one.
pub(super) fn report(mut cursor: Cursor<'_>, dialect: Dialect, report: &mut Report<'_>) -> bool {
    // Most of an iCalendar text is prose, and its parser names what it does not expect.
    if dialect == Dialect::Rrule || cursor.rest().is_ascii() {
        return false;
    }
    let before = report.error_count();
    loop {
        // A unit's comments and description may hold anything.
        if dialect == Dialect::Systemd {
            systemd::skip_prose(&mut cursor);
        }
        let Some(token) = cursor.token() else { break };
        for (offset, character) in cursor.text(token).char_indices() {
            let Some((name, meant)) = identify(character) else {
                continue;
            };
            let span = Span::new(
                token.start + offset,
                token.start + offset + character.len_utf8(),
            );
            let error = report.error(
                code::LOOKALIKE,
                span,
                format_args!("`{character}` (U+{:04X}) is {name}", u32::from(character)),
            );
            let follows_a_value = cursor.text(token)[..offset].ends_with(char::is_alphanumeric);
            // Either may be meant as a range, which the dialects write differently.
            let meant = match (meant, dialect) {
                ("-", Dialect::Schyntax) if follows_a_value => "..",
                ("..", Dialect::Schyntax | Dialect::Systemd) => "..",
                ("..", _) => "-",
                _ => meant,
            };
            if meant.is_empty() {
                error.propose("remove it", Fix::remove(span));
            } else {
                error.propose(
                    format_args!("type '{meant}' in its place"),
                    Fix::replace(span, meant),
                );
            }
        }
    }
    report.error_count() > before
}
