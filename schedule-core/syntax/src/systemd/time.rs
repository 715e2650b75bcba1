//! The time of an event: `hour:minute[:second]`.

use alloc::format;
use alloc::vec::Vec;

use schedule_model::Group;
use schedule_model::diagnostic::{Draft, Fix, Lead, Report, Span, code};

use super::field::{HOUR, MINUTE, SECOND};
use crate::cursor::Cursor;

/// Sets the clock of a `group` whose days have been read.
pub(super) fn read(word: Cursor<'_>, group: &mut Group, report: &mut Report<'_>) {
    if report_suffix(word, report) {
        return;
    }
    let Some((separator, times)) = as_whole_times(word.rest()) else {
        return read_fields(word, group, report);
    };
    let mut trial = Report::new("");
    read_fields(word, group, &mut trial);
    let draft = if trial.error_count() == 0 {
        let message = "this is one hour with several minutes, and not two times";
        report.warning(code::WHOLE_TIMES, word.span(), message)
    } else {
        report.error(
            code::SYNTAX,
            word.span(),
            "whole times cannot be in a list or a range",
        )
    };
    draft.label("a list or range is part of one field");
    if separator == "," {
        advise_on_list(&times, word.span(), draft);
    } else {
        draft.help("give the hours a range, as in 09..17:00, and any zone by its name");
    }
}

fn read_fields(word: Cursor<'_>, group: &mut Group, report: &mut Report<'_>) {
    let fields: Vec<_> = word.split(':').collect();
    let (hour, minute, second) = match fields[..] {
        [hour, minute] => (hour, minute, None),
        [hour, minute, second] => (hour, minute, Some(second)),
        _ => {
            report
                .error(code::SYNTAX, word.span(), "a time has two or three fields")
                .label("expected hour:minute or hour:minute:second");
            return;
        }
    };
    group.clock.hours = HOUR.mask(hour, report);
    if hour.rest() == "24"
        && let Some(error) = report.errors_in(hour.span()).next()
    {
        // On some days only, hour 24 is hour 0 of other days.
        if group.days.is_empty() {
            error.propose("midnight is hour 0", Fix::replace(hour.span(), "00"));
        } else {
            error.help("midnight is hour 0, at the start of its day");
        }
    }
    group.clock.minutes = MINUTE.mask(minute, report);
    group.clock_spans = [hour, minute, second.unwrap_or(word)].map(|field| field.span());
    group.implied_zeros = [false, false, second.is_none()];
    if let Some(second) = second {
        group.clock.seconds = SECOND.mask(second, report);
    }
}

/// The separator and the hour and the rest of each time, in text such as `02:00,14:00`.
fn as_whole_times(text: &str) -> Option<(&'static str, Vec<(&str, &str)>)> {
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
    Some((separator, times))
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
fn report_suffix(word: Cursor<'_>, report: &mut Report<'_>) -> bool {
    let mut suffix = word;
    let Some((hour, hour_span)) = suffix.number() else {
        return false;
    };
    let finer = suffix.take_while(|character| character.is_ascii_digit() || character == ':');
    let minutes = if finer.is_empty() { ":00" } else { "" };
    if let Some(is_afternoon) = half_of_day(suffix.rest().trim_start()) {
        let error = report.error(
            code::SYNTAX,
            suffix.trimmed(),
            "systemd has a 24-hour clock",
        );
        if (1..=12).contains(&hour) {
            let hour = format!("{:02}{minutes}", hour % 12 + 12 * u32::from(is_afternoon));
            error.propose(
                Lead::Write,
                Fix::replace(hour_span, hour).and(suffix.span(), ""),
            );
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

/// For `am` and `pm`, whether it is the second.
pub(super) fn half_of_day(word: &str) -> Option<bool> {
    let index = ["am", "pm"]
        .iter()
        .position(|half| half.eq_ignore_ascii_case(word))?;
    Some(index == 1)
}
