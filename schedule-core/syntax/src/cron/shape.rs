//! Lines with the wrong number of fields, and what they may have been meant as.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use schedule_engine::Dialect;
use schedule_model::Period;
use schedule_model::diagnostic::{Draft, Fix, Lead, Report, Span, code};

use super::field_kind::{WEEKDAY, YEAR};
use super::{Variant, alias, crontab, day_fields, words};
use crate::cursor::Cursor;
use crate::systemd;

pub(super) const READS_AS_SYSTEMD: &str = "this reads as a calendar event of systemd";

/// Says whether `words`, which lie in `body`, can be read as fields. If not, it has reported why.
pub(super) fn check(
    words: &[Cursor<'_>],
    body: Cursor<'_>,
    variant: Variant,
    report: &mut Report<'_>,
) -> bool {
    let count = words.len();
    if let Some(start) = crontab::command_start(words).filter(|_| variant != Variant::Aws) {
        crontab::report_command(words, start, report);
    } else if let Some(fix) = close_up_lists(words, variant) {
        report
            .error(
                code::SYNTAX,
                fix.edits[0].0,
                "a list or range has a space in it",
            )
            .label("a space begins the next field")
            .propose("close it up", fix);
    } else if variant == Variant::Standard && count == 6 && ends_with_a_year(words) {
        report_year_last(words, report);
    } else if !variant.field_counts().contains(&count) {
        report_count(words, body, variant, report);
    } else if is_sentence(words) {
        let error = report
            .error(
                code::SYNTAX,
                words::span(words),
                "these are words, not fields",
            )
            .label(variant.layout());
        guess_at_words(words, &words::joined(words), error);
    } else {
        return true;
    }
    false
}

/// Cron has letters only in its day and month fields.
fn is_sentence(words: &[Cursor<'_>]) -> bool {
    let is_word = |word: &Cursor<'_>| {
        let text = word.rest();
        text.len() > 1 && text.bytes().all(|byte| byte.is_ascii_alphabetic())
    };
    is_word(&words[0]) && words.iter().copied().filter(is_word).count() > 3
}

/// Removes the spaces of `MON, FRI` and `MON - FRI`, if that leaves the right number of fields.
fn close_up_lists(words: &[Cursor<'_>], variant: Variant) -> Option<Fix> {
    if words.len() <= variant.field_counts()[0] {
        return None;
    }
    let mut fix = Fix::default();
    for pair in words.windows(2) {
        let before = pair[0].rest();
        let after = pair[1].rest();
        let goes_on = before.ends_with([',', '-']) || after.starts_with(',') || after == "-";
        if goes_on && before != "*" && !after.starts_with(['*', '?']) {
            fix = fix.and(Span::new(pair[0].span().end, pair[1].span().start), "");
        }
    }
    let fields_left = words.len() - fix.edits.len();
    (!fix.edits.is_empty() && variant.field_counts().contains(&fields_left)).then_some(fix)
}

/// Where the seconds are left out, a `?` falls where cron allows none.
fn ends_with_a_year(words: &[Cursor<'_>]) -> bool {
    let mut last = words[5];
    let is_year = |(number, _)| (YEAR.first..=YEAR.last).contains(&number);
    last.number().is_some_and(is_year) || words[2].rest() == "?" || words[4].rest() == "?"
}

fn report_year_last(words: &[Cursor<'_>], report: &mut Report<'_>) {
    let whole = words::span(words);
    let error = report
        .error(
            code::SYNTAX,
            whole,
            "this is AWS's form, with the year last and no seconds",
        )
        .label("six cron fields are: second minute hour day month weekday");
    let [minute, hour, day, month, weekday, year] = [0, 1, 2, 3, 4, 5].map(|at| words[at].rest());
    // AWS wants a `?` in one day field. Other systems with a year count Sunday as 0.
    if day != "?"
        && weekday.contains(|character: char| character.is_ascii_digit())
        && let Some(names) = day_fields::weekday_names(&WEEKDAY, words[4])
    {
        let line = format!("0 {minute} {hour} {day} {month} {names} {year}");
        let fix = Fix::replace(whole, line).in_dialect(Dialect::Quartz);
        error.propose(Lead::purpose("Quartz has a year; with Sunday as 0"), fix);
    } else {
        let fix = Fix::replace(whole, format_args!("cron({})", words::joined(words)));
        error.propose("put it in AWS's wrapper", fix.in_dialect(Dialect::Aws));
    }
}

fn report_count(words: &[Cursor<'_>], body: Cursor<'_>, variant: Variant, report: &mut Report<'_>) {
    let count = words.len();
    let counts: Vec<_> = variant
        .field_counts()
        .iter()
        .map(ToString::to_string)
        .collect();
    let message = format_args!("expected {} fields, got {count}", counts.join(" or "));
    let error = report
        .error(code::SYNTAX, words::span(words), message)
        .label(variant.layout());

    let fields = words::joined(words);
    let bare = Fix::replace(body.trimmed(), &fields);
    match (count, variant) {
        // Spring counts its weekdays from Sunday = 0.
        (7, Variant::Spring) => {
            if let Some(names) = day_fields::weekday_names(variant.weekday(), words[5]) {
                let fix = Fix::replace(words[5].span(), names).in_dialect(Dialect::Quartz);
                error.propose("Spring has no year, but Quartz has", fix);
            }
        }
        (7, _) if !words[6].rest().contains(char::is_alphabetic) => {
            let lead = "seven fields, with the year last and Sunday as 1, are Quartz's form";
            error.propose(lead, bare.in_dialect(Dialect::Quartz));
        }
        (5, Variant::Aws) if fields.contains('?') => {
            error.guess(
                "the year comes last",
                Fix::insert(words[4].span().end, " *"),
            );
        }
        // With a `?`, it is more likely that a field is missing.
        (5, _) if !fields.contains('?') => {
            error.propose(
                "five fields are standard cron",
                bare.in_dialect(Dialect::Cron),
            );
        }
        (_, Variant::Standard) => guess_at_words(words, &fields, error),
        _ => {}
    }
}

/// `every 5 minutes` as fields, since systems that take such words keep to the clock.
fn as_even_step(text: &str) -> Option<String> {
    let length = Period::parse(text.to_ascii_lowercase().strip_prefix("every ")?)?;
    let units = [
        (1, 60, "", " * * * * *"),
        (60, 60, "", " * * * *"),
        (3600, 24, "0 ", " * * *"),
    ];
    for (seconds, cycle, finer, coarser) in units {
        let unit = Period::from_seconds(seconds).0;
        let step = length.0 / unit;
        if length.0 % unit == 0 && (1..cycle).contains(&step) && cycle % step == 0 {
            return Some(format!("{finer}*/{step}{coarser}"));
        }
    }
    None
}

/// Text that is not fields at all: `daily`, `every 5 minutes`, `9:30 * * *`, `M-F noon`.
fn guess_at_words(words: &[Cursor<'_>], text: &str, error: &mut Draft) {
    let whole = words::span(words);
    let first = words[0].rest();
    let in_systemd = || Fix::default().in_dialect(Dialect::Systemd);
    let is_event = systemd::is_valid(words);
    if text.eq_ignore_ascii_case("weekly") {
        let lead = "this is systemd's word for Monday, and cron's alias is for Sunday";
        error
            .offer(lead, in_systemd())
            .offer(lead, Fix::replace(whole, "@weekly"));
    } else if let Some(line) = alias::spelling_of(&text.to_ascii_lowercase()) {
        let lead = if is_event {
            Lead::purpose("this is systemd's word; in cron")
        } else {
            Lead::Write
        };
        error.propose(lead, Fix::replace(whole, line));
    } else if text.contains("*-*") || (text.contains("..") && text.contains(':')) {
        // Nothing else is written so, and its own faults are worth mending too.
        error.propose(READS_AS_SYSTEMD, in_systemd());
    } else if is_event && (text.contains([':', '~']) || systemd::is_shorthand(first)) {
        error.guess(READS_AS_SYSTEMD, in_systemd());
    } else if let Some(line) = as_even_step(text) {
        error.propose(Lead::Write, Fix::replace(whole, line));
    } else if first.eq_ignore_ascii_case("every") || first.eq_ignore_ascii_case("once") {
        error.guess(
            "an alias starts with an at sign",
            Fix::insert(whole.start, "@"),
        );
    } else if words.len() == 1 {
        let fix = Fix::insert(whole.start, "@every ");
        error.guess(Lead::purpose("for an interval"), fix);
    }
    if let Some((hour, minute)) = first.split_once(':').filter(|_| words.len() == 4) {
        let fix = Fix::replace(words[0].span(), format_args!("{minute} {hour}"));
        error.guess("the minute and the hour are two fields", fix);
    }

    // retime reads a bare number as a day or an hour, and with no time it fires every minute.
    let is_time = |word: &str| word.contains(':') || word.eq_ignore_ascii_case("noon");
    let is_bare = |word: &str| {
        word.bytes()
            .all(|byte| byte.is_ascii_digit() || byte == b'*')
    };
    if text.split(' ').any(is_time) && !text.split(' ').any(is_bare) {
        error.guess(
            "this reads as retime",
            Fix::default().in_dialect(Dialect::Retime),
        );
    }
}
