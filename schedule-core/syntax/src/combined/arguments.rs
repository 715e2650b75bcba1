//! What follows `shift`, `roll` and `nth`. Each function gives `None` after reporting an error.

use alloc::vec::Vec;

use schedule_engine::civil::MOST_DAYS_IN_YEAR;
use schedule_engine::{Dialect, MonthDayMask};
use schedule_model::Roll;
use schedule_model::diagnostic::{Fix, Report, Span, code, nearest};

use crate::cursor::Cursor;
use crate::lookalikes;

const ROLLS: [(&str, Roll); 9] = [
    ("next", Roll::Next),
    ("previous", Roll::Previous),
    ("nearest", Roll::Nearest),
    ("modified next", Roll::ModifiedNext),
    ("modified previous", Roll::ModifiedPrevious),
    ("following", Roll::Next),
    ("preceding", Roll::Previous),
    ("modified following", Roll::ModifiedNext),
    ("modified preceding", Roll::ModifiedPrevious),
];

/// The words of other libraries for the same.
const ROLL_SYNONYMS: [(&str, &str); 7] = [
    ("forward", "next"),
    ("after", "next"),
    ("prev", "previous"),
    ("back", "previous"),
    ("backward", "previous"),
    ("before", "previous"),
    ("closest", "nearest"),
];

pub(super) fn days(mut cursor: Cursor<'_>, report: &mut Report<'_>) -> Option<i32> {
    if lookalikes::report(cursor, Dialect::Cron, report) {
        return None;
    }
    let days = signed_number(&mut cursor, "number of days", MOST_DAYS_IN_YEAR, report)?;
    let rest = cursor.trimmed();
    if rest.is_empty() {
        return Some(days);
    }
    let unit = cursor.text(rest).to_ascii_lowercase();
    let after_number = Span::new(cursor.position(), rest.end);
    cursor.skip_space();
    let error = cursor.unexpected("`in`, or the end of the operand", report);
    let lead = "a shift is a number of days";
    match unit.trim_end_matches('s') {
        "d" | "day" => error.propose(lead, Fix::remove(after_number)),
        "business day" | "working day" | "weekday" | "workday" => error.propose(
            "name the days that count",
            Fix::replace(after_number, " in days(mon..fri)"),
        ),
        _ => error.help(lead),
    };
    None
}

pub(super) fn roll(cursor: Cursor<'_>, report: &mut Report<'_>) -> Option<Roll> {
    let span = cursor.trimmed();
    let written = cursor.collapsed();
    let is_written = |known: &str| known.eq_ignore_ascii_case(&written);
    if let Some(&(_, found)) = ROLLS.iter().find(|(words, _)| is_written(words)) {
        return Some(found);
    }
    let error = report
        .error(code::OPERATOR, span, "`roll` needs to know which way to go")
        .label("expected next, previous, nearest, modified next or modified previous");
    let synonym = ROLL_SYNONYMS.iter().find(|(word, _)| is_written(word));
    let meant = synonym.map(|&(_, meant)| meant);
    error.suggest(meant.or_else(|| nearest(&written, ROLLS.map(|(words, _)| words))));

    let mut words = cursor;
    words.skip_space();
    words.eat_ignoring_case("modified");
    words.skip_space();
    if let Some((first, first_span)) = words.word()
        && ROLLS
            .iter()
            .any(|(known, _)| known.eq_ignore_ascii_case(first))
    {
        let target = words.trimmed();
        if words.word().is_none() {
            words.skip_space();
        }
        let has_preposition = ["to ", "on ", "onto "]
            .iter()
            .any(|word| words.eat_ignoring_case(word));
        let end = if has_preposition {
            words.position()
        } else {
            target.start
        };
        error.propose(
            "'in' comes before the days to roll onto",
            Fix::replace(Span::new(first_span.end, end), " in "),
        );
    }
    None
}

pub(super) fn positions(mut cursor: Cursor<'_>, report: &mut Report<'_>) -> Option<Vec<i32>> {
    if lookalikes::report(cursor, Dialect::Cron, report) {
        return None;
    }
    let mut positions = Vec::new();
    loop {
        positions.push(signed_number(
            &mut cursor,
            "position",
            MonthDayMask::ALL.len(),
            report,
        )?);
        if !cursor.eat_spaced(",") {
            break;
        }
    }
    cursor.skip_space();
    if cursor.is_done() {
        return Some(positions);
    }
    cursor
        .unexpected("a comma, or the end of the operand", report)
        .help("positions are listed one by one, and count the days of the operand before 'nth'");
    None
}

/// A number from `-most` to `most` that is not 0.
fn signed_number(
    cursor: &mut Cursor<'_>,
    noun: &str,
    most: u32,
    report: &mut Report<'_>,
) -> Option<i32> {
    cursor.skip_space();
    let start = cursor.position();
    let is_negative = cursor.eat("-");
    if !is_negative {
        cursor.eat("+");
    }
    let Some((magnitude, _)) = cursor.number() else {
        let error = cursor.unexpected(&alloc::format!("a {noun}"), report);
        if let Some((word, span)) = cursor.word().filter(|_| noun == "position") {
            let number = [("first", "1"), ("last", "-1")]
                .into_iter()
                .find(|(known, _)| known.eq_ignore_ascii_case(word));
            error.suggest_at(span, number.map(|(_, number)| number));
        }
        return None;
    };
    if (1..=most).contains(&magnitude) {
        return Some(if is_negative {
            -(magnitude as i32)
        } else {
            magnitude as i32
        });
    }
    let span = cursor.since(start);
    let message = format_args!("{noun} {} is out of range", cursor.text(span));
    report
        .error(code::OPERATOR, span, message)
        .label(format_args!("expected 1 to {most}, or -{most} to -1"));
    None
}
