//! What follows the fields on a line: a zone, or a crontab's user, command and comment.

use alloc::vec::Vec;

use schedule_model::Period;
use schedule_model::diagnostic::{Fix, Report, Span, code};
use schedule_model::zones;

use super::field_kind::{MONTH, WEEKDAY};
use super::words;
use crate::cursor::Cursor;
use crate::names::is_near_a_name;
use crate::places::{PlaceField, offer_operators};

/// Cuts off a last word that is a zone, and adds it to `zones`.
pub(crate) fn take_zone_suffix(
    body: &mut Cursor<'_>,
    source: zones::Source,
    zones: &mut Vec<Span>,
) {
    if !has_room_for_a_zone(*body) {
        return;
    }
    let text = body.text(body.trimmed());
    let Some((_, word)) = text.rsplit_once(char::is_whitespace) else {
        return;
    };
    // `WET` is a zone, but after five fields it is more likely a slip for Wednesday.
    if could_be_a_field(word) || is_a_slip_for_a_field(word) {
        return;
    }
    let words = words::split(*body);
    let Some((last, schedule)) = words.split_last() else {
        return;
    };
    let is_whole = schedule.len() >= 5
        || schedule
            .first()
            .is_some_and(|first| first.peek() == Some('@'))
        || schedule
            .last()
            .is_some_and(|last| last.rest().ends_with(')'));
    // After `@once`, a word with a plus is a delay and not an offset.
    let is_delay = schedule.len() == 1 && last.peek() == Some('+');
    if !is_whole || is_delay || command_start(schedule).is_some() {
        return;
    }
    let mut name = *last;
    let has_prefix = name.eat_ignoring_case("TZ=") || name.eat_ignoring_case("CRON_TZ=");
    if has_prefix || zones::is_meant_as_one(name.rest(), source) {
        zones.push(name.span());
        *body = body.over(words::span(schedule));
    }
}

/// Rules out most lines, more quickly than splitting them into words.
fn has_room_for_a_zone(body: Cursor<'_>) -> bool {
    let bytes = body.rest().bytes();
    let most_gaps = bytes
        .clone()
        .filter(|byte| !byte.is_ascii_graphic())
        .count();
    bytes
        .clone()
        .any(|byte| byte.is_ascii_alphabetic() || byte == b'+')
        && (most_gaps >= 5 || body.has_byte(b'@') || body.has_byte(b')'))
}

/// Whether a body goes on past its schedule.
pub(crate) fn has_command(body: Cursor<'_>) -> bool {
    command_start(&words::split(body)).is_some()
}

/// The index of the first word that is not part of the schedule.
pub(super) fn command_start(words: &[Cursor<'_>]) -> Option<usize> {
    let alias = words.first()?.rest().strip_prefix('@');
    let Some(alias) = alias else {
        return command_after_fields(words);
    };
    let arguments = &words[1..];
    let taken = if alias.eq_ignore_ascii_case("every") || alias.eq_ignore_ascii_case("once") {
        let taken = arguments
            .iter()
            .take_while(|word| could_be_a_time(word.rest()))
            .count();
        // A word after a bare number, or after nothing, is a unit that was not understood.
        let last = arguments[..taken].last()?.rest();
        let is_complete = last.ends_with(char::is_alphabetic) || last.contains(':');
        is_complete.then_some(taken)?
    } else {
        0
    };
    (taken < arguments.len()).then_some(1 + taken)
}

fn could_be_a_time(word: &str) -> bool {
    word.starts_with(|first: char| first.is_ascii_digit())
        || word.strip_prefix(['+', '-', '.']).is_some_and(|rest| {
            rest.is_empty() || rest.starts_with(|first: char| first.is_ascii_digit())
        })
        || Period::parse(&["1", word].concat()).is_some()
}

fn command_after_fields(words: &[Cursor<'_>]) -> Option<usize> {
    let start = 5 + words
        .get(5..)?
        .iter()
        .position(|word| !could_be_a_field(word.rest()))?;
    let (fields, rest) = words.split_at(start);
    let is_prose = fields
        .iter()
        .filter(|word| !could_be_a_field(word.rest()))
        .count()
        > 1;
    let is_mistyped = |word: &Cursor<'_>| {
        let word = word.rest();
        could_be_a_field(word) || is_a_slip_for_a_field(word) || !could_begin_a_command(word)
    };
    (!is_prose && !rest.iter().all(is_mistyped)).then_some(start)
}

/// Whether all its letters are names or marks that some field has.
fn could_be_a_field(word: &str) -> bool {
    let is_known = |letters: &str| {
        let name = letters.trim_end_matches(['L', 'l']);
        ["", "L", "W", "LW", "H"]
            .iter()
            .any(|mark| mark.eq_ignore_ascii_case(letters))
            || WEEKDAY.value_of(name).is_some()
            || MONTH.value_of(letters).is_some()
    };
    let has_field_marks_only = word
        .chars()
        .all(|character| character.is_alphanumeric() || "*?,-/#()".contains(character));
    has_field_marks_only
        && !word.starts_with(['#', '('])
        && word
            .split(|character: char| !character.is_alphabetic())
            .all(is_known)
}

fn is_a_slip_for_a_field(word: &str) -> bool {
    let is_close = |letters: &str| {
        letters.is_empty()
            || letters
                .get(..4)
                .is_some_and(|start| start.eq_ignore_ascii_case("week"))
            || is_near_a_name(letters, WEEKDAY.names)
    };
    let parts = word.split(|character: char| !character.is_alphabetic());
    // One name shows that `mon-fryady` is a range, but not that `mon/run.sh` is.
    let is_range_or_list = word.contains(['-', ','])
        && !word.contains(['/', '.', '_'])
        && parts
            .clone()
            .any(|letters| WEEKDAY.value_of(letters).is_some());
    word.starts_with(char::is_alphabetic) && (is_range_or_list || parts.clone().all(is_close))
}

/// Programs are named in lower case, or by a path. A variable or a comment may come first.
fn could_begin_a_command(word: &str) -> bool {
    word.starts_with(|first: char| first.is_lowercase() || "#$([".contains(first))
        || (word.contains(['/', '\\', '=', '.']) && word.contains(char::is_lowercase))
        || word.contains('=')
}

/// Whether a word goes on with the schedule, so that taking it off would change the meaning.
fn is_about_time(word: &str) -> bool {
    const LINKING_WORDS: [&str; 11] = [
        "and", "at", "between", "except", "from", "in", "on", "or", "through", "to", "until",
    ];
    let is_time = |character: char| character.is_ascii_digit() || "*:".contains(character);
    let number = word.trim_end_matches(['a', 'p', 'm', 'h', 'A', 'P', 'M']);
    (!number.is_empty() && number.chars().all(is_time))
        || LINKING_WORDS
            .iter()
            .any(|known| known.eq_ignore_ascii_case(word))
        || WEEKDAY.value_of(word).is_some()
}

/// Reports the words from `start` on.
pub(super) fn report_command(words: &[Cursor<'_>], start: usize, report: &mut Report<'_>) {
    let command = words::span(&words[start..]);
    if is_about_time(words[start].rest()) {
        report
            .error(
                code::SYNTAX,
                command,
                "days and times cannot follow the schedule",
            )
            .help("say them in five fields, with commas for lists and hyphens for ranges");
        return;
    }
    let field = words[start].rest().split_once('(');
    if field.is_some_and(|(name, _)| PlaceField::named(name).is_some()) {
        let error = report.error(code::SYNTAX, command, "an operator is missing before this");
        return offer_operators(command, error);
    }
    let message = "this looks like a crontab line with its command or comment still on it";
    let error = report
        .error(code::SYNTAX, command, message)
        .label("not part of the schedule");
    // These show only if the word turns out to be a zone.
    match &words[start..] {
        // `(UTC)` and `timezone=UTC`.
        [only] => {
            let name = only.rest().rsplit('=').next().unwrap_or_default();
            let name = name.trim_matches(['(', ')', '[', ']']);
            if name.starts_with(char::is_uppercase) {
                error.guess("name the zone first", Fix::remove(command).in_zone(name));
            }
        }
        // A `TZ=` before a command is that command's variable, and does not move the schedule.
        [zone, ..] if zone.rest().starts_with(char::is_uppercase) && !zone.has_byte(b'=') => {
            let after_zone = Span::new(zone.span().end, command.end);
            error.guess("keep only the schedule", Fix::remove(after_zone));
        }
        _ => {}
    }
    error.propose("keep only the schedule", Fix::remove(command));
}
