//! What a mistake meant. Most are dates, times and lists as other notations write them.

use alloc::format;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

use schedule_engine::civil::{LAST_YEAR, MONTH_NAMES, WEEKDAY_NAMES};
use schedule_model::diagnostic::{Fix, Report, Span, code, nearest};

use super::item::Item;
use crate::cursor::Cursor;
use crate::kind::{DAY, HOUR, Kind, MINUTE, MONTH, WEEKDAY, YEAR};
use crate::long_step::propose_interval;
use crate::names::{find_name, nearest_name};
use crate::twelve_hours::hour_of_day;
use crate::years::YEAR_DIGITS;

/// Four digits that may be a year, even if they also make a time of day.
const NEAR_YEARS: RangeInclusive<u32> = 1970..=2099;
/// In another field, one of these is probably a year in the wrong place.
const LIKELY_YEARS: RangeInclusive<u32> = 1000..=LAST_YEAR;

pub(super) const STEP_FORM: &str = "a step or position goes in brackets, after '+'";

/// Reports the first token that is in a foreign form, and says whether there was one.
pub(super) fn report(tokens: &[Cursor<'_>], report: &mut Report<'_>) -> bool {
    let has_spaced_list = tokens
        .windows(2)
        .any(|pair| report_spaced_list(pair[0], pair[1], report));
    has_spaced_list
        || tokens.iter().any(|&token| {
            report_dashed_date(token, report)
                || report_year_last(token, report)
                || report_twelve_hour_time(token, report)
        })
}

/// The numbers of a token that has nothing else between its `separator`s.
fn numbers(token: Cursor<'_>, separator: char) -> Option<Vec<(u32, Span)>> {
    token
        .split(separator)
        .map(|mut part| part.number().filter(|_| part.is_done()))
        .collect()
}

fn is_year(span: Span) -> bool {
    span.end - span.start == YEAR_DIGITS
}

/// `mon, fri` and `mon, 9:30`.
fn report_spaced_list(token: Cursor<'_>, next: Cursor<'_>, report: &mut Report<'_>) -> bool {
    let Some(left) = token.rest().strip_suffix(',') else {
        return false;
    };
    let comma = Span::new(token.position() + left.len(), token.span().end);
    let error = report
        .error(code::SYNTAX, comma, "a field ends with a comma")
        .help("a space ends a field, so a list has none after its commas");
    let is_name = |text: &str| text.starts_with(char::is_alphabetic);
    let is_one_field = !left.contains([':', '/']) && !next.rest().contains([':', '/']);
    if is_one_field && is_name(left) == is_name(next.rest()) {
        let gap = Span::new(comma.end, next.position());
        error.propose("a list has no spaces", Fix::remove(gap));
    }
    if is_name(left) || (left.contains('/') && !next.rest().contains('/')) {
        error.guess("a space is enough between fields", Fix::remove(comma));
    }
    true
}

/// `2030-06-01`.
fn report_dashed_date(token: Cursor<'_>, report: &mut Report<'_>) -> bool {
    if !matches!(numbers(token, '-').as_deref(), Some(&[(_, year), _, _]) if is_year(year)) {
        return false;
    }
    let fix = Fix::replace(token.span(), token.rest().replace('-', "/"));
    report
        .error(
            code::DATE,
            token.span(),
            "a date is written with `/`, not `-`",
        )
        .field("date")
        .propose("put '/' between its parts", fix);
    true
}

/// `12/25/2030` and `25/12/2030`.
fn report_year_last(token: Cursor<'_>, report: &mut Report<'_>) -> bool {
    let Some(&[(first, first_span), (second, _), (year, span)]) = numbers(token, '/').as_deref()
    else {
        return false;
    };
    if is_year(first_span) || !is_year(span) || year <= DAY.last {
        return false;
    }
    let (month, day) = (first.min(second), first.max(second));
    let fix = (month == day || day > MONTH.last)
        .then(|| Fix::replace(token.span(), format_args!("{year}/{month}/{day}")));
    DAY.error(span, format_args!("day {year} is out of range"), report)
        .label(format_args!("expected {} to {}", DAY.first, DAY.last))
        .propose("the order is year/month/day", fix);
    true
}

/// `9am` and `5:30pm`.
fn report_twelve_hour_time(token: Cursor<'_>, report: &mut Report<'_>) -> bool {
    let mut cursor = token;
    let Some((hour, _)) = cursor.number() else {
        return false;
    };
    let finer = cursor.take_while(|character| character == ':' || character.is_ascii_digit());
    let suffix = cursor.span();
    let Some(hour) = hour_of_day(hour, cursor.rest()) else {
        return false;
    };
    // With its minutes, the hour cannot be taken for a day.
    let finer = if finer.is_empty() {
        ":00"
    } else {
        cursor.text(finer)
    };
    // In `9.10pm`, the dot makes a day of the hour and an hour of the minute.
    let before = token.text(Span::new(0, token.position())).strip_suffix('.');
    let follows_a_day = before.is_some_and(|text| text.ends_with(char::is_numeric));
    let fix = (!follows_a_day).then(|| Fix::replace(token.span(), format_args!("{hour}{finer}")));
    let message = format_args!("unexpected `{}`", cursor.rest());
    let error = report.error(code::SYNTAX, suffix, message).field(HOUR.key);
    error.propose("use the 24-hour clock", fix);
    true
}

/// Adds a fix to the error that four digits get in a pattern, where they are no year.
pub(super) fn advise_on_four_digits(tokens: &[Cursor<'_>], report: &mut Report<'_>) {
    for (index, &token) in tokens.iter().enumerate() {
        let Some(&[(number, span)]) = numbers(token, ':').as_deref() else {
            continue;
        };
        let (hour, minute) = (number / 100, number % 100);
        let is_last = index + 1 == tokens.len();
        let (lead, text) = match (NEAR_YEARS.contains(&number), is_last) {
            _ if !is_year(span) => continue,
            (true, false) => ("a year takes two slashes after it", format!("{number}//")),
            (false, true) if hour <= HOUR.last && minute <= MINUTE.last => {
                ("a time has a colon", format!("{hour}:{minute:02}"))
            }
            _ => continue,
        };
        if let Some(error) = report.errors_in(span).next() {
            error.propose(lead, Fix::replace(span, text));
        }
    }
}

/// Adds a fix to the error of a schedule that is one long step and no more, such as `:+[90]`.
pub(super) fn advise_on_long_step(cursor: Cursor<'_>, report: &mut Report<'_>) {
    let whole = cursor.trimmed();
    if let Some(error) = report.errors_in(whole).next()
        && let Some(seconds) = seconds_of_step(cursor.text(whole))
    {
        propose_interval(error, whole, seconds);
    }
}

fn seconds_of_step(text: &str) -> Option<u32> {
    let (wildcards, step) = text.strip_suffix(']')?.split_once("+[")?;
    let unit = match wildcards {
        "" | "*" => 3600,
        ":" | ":*" | "*:" | "*:*" => 60,
        "::" | "::*" | "*:*:" | "*:*:*" => 1,
        _ => return None,
    };
    let seconds = step.parse::<u32>().ok()?.checked_mul(unit)?;
    (seconds > 0).then_some(seconds)
}

/// Rewrites a step that is next, with `sign` before it and no brackets, as `+[step]`.
pub(super) fn bracket_step(mut cursor: Cursor<'_>, sign: &str) -> Option<Fix> {
    let start = cursor.position();
    if !cursor.eat(sign) {
        return None;
    }
    let (_, number) = cursor.number()?;
    let units = cursor.take_while(char::is_alphanumeric);
    let step = cursor.text(number.to(units));
    Some(Fix::replace(cursor.since(start), format_args!("+[{step}]")))
}

pub(super) fn report_unknown_name(kind: Kind, word: &str, span: Span, report: &mut Report<'_>) {
    let message = format_args!("unknown name `{word}`");
    let error = report
        .error(code::UNKNOWN_NAME, span, message)
        .field(kind.key)
        .label("the names are those of weekdays, `noon` and `midnight`");
    if let Some(index) = find_name(word, &MONTH_NAMES) {
        let number = index + 1;
        if kind == MONTH {
            error.propose("months are numbers", Fix::replace(span, number));
        } else {
            error.help(format_args!(
                "months are numbers, before a slash: this one is '{number}/'"
            ));
        }
    } else if kind == WEEKDAY || kind == HOUR {
        error.suggest(name_meant(kind, word));
    }
}

fn name_meant(kind: Kind, word: &str) -> Option<&'static str> {
    let hour = nearest(word, ["noon", "midnight", "midday"]);
    let weekday = match word.to_ascii_lowercase().as_str() {
        "weekday" | "weekdays" => Some("Mon-Fri"),
        "weekend" | "weekends" => Some("Sat-Sun"),
        _ => nearest_name(word, &WEEKDAY_NAMES),
    };
    if kind == WEEKDAY {
        weekday.or(hour)
    } else {
        hour.or(weekday)
    }
}

/// Mends `*[5]`, `*+5`, `*%5` and `mon#2`. `cursor` is just past the `item`.
pub(super) fn step_meant(item: &Item, cursor: Cursor<'_>) -> Option<Fix> {
    if cursor.peek() == Some('[') {
        Some(Fix::insert(cursor.position(), "+"))
    } else if item.is_named {
        bracket_step(cursor, "#")
    } else if item.single_value().is_some_and(|value| value > 0) {
        // `9+17` may be a list.
        None
    } else {
        bracket_step(cursor, "+").or_else(|| bracket_step(cursor, "%"))
    }
}

pub(super) fn report_out_of_range(kind: Kind, amount: u32, span: Span, report: &mut Report<'_>) {
    let text = report.text(span);
    let message = format_args!("{} {text} is out of range", kind.noun);
    let error = kind.error(span, message, report);
    error.label(format_args!("expected {} to {}", kind.first, kind.last));
    if kind == WEEKDAY {
        error.help("retime counts from Sunday = 1");
    } else if kind == DAY && LIKELY_YEARS.contains(&amount) {
        error.help("the year comes first: year/month/day");
    } else if LIKELY_YEARS.contains(&amount) {
        error.help(format_args!(
            "a year is written '{amount}//', and a time has a colon"
        ));
    }
}

pub(super) fn report_no_last_year(span: Span, report: &mut Report<'_>) {
    YEAR.error(span, "years cannot be counted from the end", report)
        .label("there is no last year");
}
