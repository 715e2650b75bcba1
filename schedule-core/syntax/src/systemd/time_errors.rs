//! Times as other notations write them.

use alloc::format;
use alloc::vec::Vec;

use schedule_model::diagnostic::{Draft, Fix, Lead, Report, Span, code};

use crate::cursor::Cursor;
use crate::twelve_hours::{hour_of_day, hours_before};

/// Text such as `02:00,14:00`.
pub(super) struct WholeTimes<'a> {
    separator: &'static str,
    /// The hour and the rest of each.
    times: Vec<(&'a str, &'a str)>,
}

pub(super) fn as_whole_times(text: &str) -> Option<WholeTimes<'_>> {
    let separator = [",", "..", "-"]
        .into_iter()
        .find(|&separator| text.contains(separator))?;
    let mut times = Vec::new();
    for time in text.split(separator) {
        let (hour, rest) = time.split_once(':')?;
        let is_plain = rest
            .bytes()
            .all(|byte| byte.is_ascii_digit() || byte == b':');
        if !is_plain || hour.parse::<u8>().ok()? > 24 {
            return None;
        }
        times.push((hour, rest));
    }
    Some(WholeTimes { separator, times })
}

fn advise_on_list(times: &[(&str, &str)], span: Span, draft: &mut Draft) {
    let rest = times[0].1;
    if times.iter().all(|time| time.1 == rest) {
        let hours: Vec<_> = times.iter().map(|time| time.0).collect();
        let list = format!("{}:{rest}", hours.join(","));
        draft.propose("for those times, list the hours", Fix::replace(span, list));
    } else {
        draft.help("for those times, give each an OnCalendar= line");
    }
}

/// Reports `9:30pm`, `12:00Z`, `12:00+03:00` and a bare hour. Says whether it did.
pub(super) fn report_suffix(word: Cursor<'_>, report: &mut Report<'_>) -> bool {
    let mut suffix = word;
    let Some((hour, hour_span)) = suffix.number() else {
        return false;
    };
    let finer = suffix.take_while(|character| character.is_ascii_digit() || character == ':');
    let minutes = if finer.is_empty() { ":00" } else { "" };
    let half = suffix.rest().trim_start();
    if hours_before(half).is_some() {
        let message = "systemd has a 24-hour clock";
        let error = report.error(code::SYNTAX, suffix.trimmed(), message);
        if let Some(hour) = hour_of_day(hour, half) {
            let fix = Fix::replace(hour_span, format_args!("{hour:02}{minutes}"));
            error.propose(Lead::Write, fix.and(suffix.span(), ""));
        }
    } else if finer.is_empty() && suffix.is_done() {
        report
            .error(
                code::SYNTAX,
                word.span(),
                "a number alone is neither a date nor a time",
            )
            .label("expected hour:minute, or month-day")
            .guess(
                Lead::purpose("for that hour"),
                Fix::insert(hour_span.end, minutes),
            );
    } else if !finer.is_empty() && suffix.rest().starts_with(['Z', '+']) {
        report
            .error(code::SYNTAX, suffix.span(), "a zone is a word of its own")
            .propose("give it by name", Fix::insert(suffix.position(), " "));
    } else {
        return false;
    }
    true
}

/// It is only a warning if the text also reads as one time.
pub(super) fn report_whole_times(
    word: Span,
    times: &WholeTimes<'_>,
    is_valid: bool,
    report: &mut Report<'_>,
) {
    let draft = if is_valid {
        let message = "this is one hour with several minutes, and not two times";
        report.warning(code::WHOLE_TIMES, word, message)
    } else {
        report.error(
            code::SYNTAX,
            word,
            "whole times cannot be in a list or a range",
        )
    };
    draft.label("a list or range is part of one field");
    if times.separator == "," {
        advise_on_list(&times.times, word, draft);
    } else {
        draft.help("give the hours a range, as in 09..17:00, and any zone by its name");
    }
}
