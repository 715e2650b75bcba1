//! The value of an RRULE.

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use schedule_engine::civil::{LAST_DAY, MONTH_NAMES, WEEKDAY_NAMES};
use schedule_engine::{DayTime, MonthMask, SECONDS_PER_HOUR};
use schedule_model::bit_sets::bits;
use schedule_model::diagnostic::{Draft, Fix, Report, Span, code, nearest};
use schedule_model::{Frequency, Moment, Rule, Skip, Weekday};

use super::property::{Piece, Property, part_named};
use super::{MOST_ERRORS, values};
use crate::names::{abbreviates, find_name};
use crate::rrule::lines::RULE_PARTS;

pub(super) const FREQUENCIES: [(&str, Frequency); 7] = [
    ("SECONDLY", Frequency::Secondly),
    ("MINUTELY", Frequency::Minutely),
    ("HOURLY", Frequency::Hourly),
    ("DAILY", Frequency::Daily),
    ("WEEKLY", Frequency::Weekly),
    ("MONTHLY", Frequency::Monthly),
    ("YEARLY", Frequency::Yearly),
];

pub(super) const WEEKDAYS: [&str; 7] = ["MO", "TU", "WE", "TH", "FR", "SA", "SU"];

/// `NAME=value`.
#[derive(Clone, Copy)]
pub(super) struct Part<'a> {
    pub name: &'static str,
    pub span: Span,
    pub value: Piece<'a>,
}

/// `None` after reporting an error.
pub(super) fn read(
    property: Property<'_>,
    is_all_day: bool,
    report: &mut Report<'_>,
) -> Option<Rule> {
    let errors_before = report.error_count();
    let mut parts = parts(property.value, report);
    // Some programs say so that it is UNTIL which ends the rule.
    let has_until = parts.iter().any(|part| part.name == "UNTIL");
    parts.retain(|part| !(has_until && part.name == "COUNT" && part.value.is("-1")));
    let mut rule = Rule::every(Frequency::Daily, property.span);
    for &part in &parts {
        fill_in(&mut rule, part, report);
    }
    if report.error_count() > errors_before {
        return None;
    }
    if !parts.iter().any(|part| part.name == "FREQ") {
        report
            .error(code::RULE, property.span, "the rule has no FREQ")
            .help("say how often it repeats, as in RRULE:FREQ=WEEKLY;BYDAY=MO");
        return None;
    }
    // Shorter periods step through the days that there are.
    rule.skip = rule.skip.filter(|_| rule.frequency >= Frequency::Monthly);
    super::forbidden::check(&rule, &parts, report);
    if is_all_day {
        fit_to_dates(&mut rule);
    }
    (report.error_count() == errors_before).then_some(rule)
}

/// A rule of whole days has no use for times, though programs give it some.
fn fit_to_dates(rule: &mut Rule) {
    /// Midnight is at this time in UTC in Hawaii. Later ones are those of the next day in the east.
    const LATEST_IN_THE_WEST: u32 = 10 * SECONDS_PER_HOUR;
    if rule.frequency < Frequency::Daily {
        return;
    }
    rule.time_fields = [None; 3];
    let Some(until) = rule.until.as_mut().filter(|until| until.offset.is_some()) else {
        return;
    };
    // It is the first or the last moment of the last day, wherever the author was.
    let DayTime { day, second } = until.wall.rounded_down().split();
    let is_end_of_day = (second / 60 + 1) % 15 == 0;
    let is_start_of_day = second % (15 * 60) == 0;
    let is_in_the_east = second > LATEST_IN_THE_WEST;
    let last = match (is_start_of_day, is_end_of_day) {
        (true, _) if is_in_the_east => LAST_DAY.min(day + 1),
        (_, true) if !is_in_the_east => day.saturating_sub(1),
        _ => day,
    };
    *until = Moment::on(last);
}

fn parts<'a>(value: Piece<'a>, report: &mut Report<'_>) -> Vec<Part<'a>> {
    let mut parts = Vec::<Part<'a>>::new();
    let has_start = part_named(value, "DTSTART").is_some();
    // Real programs leave a `;` at the end.
    let written = value.split(';').filter(|piece| !piece.text().is_empty());
    for piece in written.take(RULE_PARTS.len() + MOST_ERRORS) {
        let span = piece.span();
        let Some((name, value)) = piece.split_once('=') else {
            report
                .error(
                    code::RULE,
                    span,
                    format_args!("`{piece}` is not a part of a rule"),
                )
                .label("expected NAME=value; the items of a list are divided by commas");
            continue;
        };
        let Some(&name) = RULE_PARTS.iter().find(|known| name.is(known)) else {
            // These are read as a property of their own.
            let is_of_the_start = has_start && (name.is("DTSTART") || name.is("TZID"));
            if !is_of_the_start {
                check_unknown(name, report);
            }
            continue;
        };
        if let Some(earlier) = parts.iter().find(|part| part.name == name) {
            report
                .error(code::REPEATED, span, format_args!("{name} is given twice"))
                .related([earlier.span]);
        }
        parts.push(Part { name, span, value });
    }
    parts
}

fn check_unknown(name: Piece<'_>, report: &mut Report<'_>) {
    let span = name.span();
    let error = report.error(
        code::UNKNOWN_NAME,
        span,
        format_args!("unknown rule part `{name}`"),
    );
    if ["DTSTART", "TZID", "EXDATE", "RDATE", "RRULE"]
        .iter()
        .any(|own| name.is(own))
    {
        error.help(
            "write properties like DTSTART;TZID=Europe/Berlin:20300601T090000 RRULE:FREQ=DAILY",
        );
    } else if name.is("BYWEEKDAY") {
        error.suggest(Some("BYDAY"));
    } else if name.is("BYEASTER") {
        error.help("for days around Easter, use Schyntax, as in easter(-2)");
    } else if name.is("FREQUENCY") {
        error.suggest(Some("FREQ"));
    } else {
        error.label("expected FREQ, INTERVAL, COUNT, UNTIL, WKST or a BY part");
        error.suggest(nearest(name.text(), RULE_PARTS));
    }
}

fn fill_in(rule: &mut Rule, part: Part<'_>, report: &mut Report<'_>) -> Option<()> {
    let mut set = |range| {
        Some(bits(
            numbers(part, range, report)?
                .into_iter()
                .map(i32::unsigned_abs),
        ))
    };
    match part.name {
        "BYMONTH" => rule.months = Some(MonthMask::from_numbers(set(1..=12)?)),
        "BYHOUR" => rule.time_fields[0] = Some(set(0..=23)?),
        "BYMINUTE" => rule.time_fields[1] = Some(set(0..=59)?),
        "BYSECOND" => rule.time_fields[2] = Some(set(0..=60)?),
        "BYWEEKNO" => rule.week_numbers = numbers(part, -53..=53, report)?,
        "BYYEARDAY" => rule.year_days = numbers(part, -366..=366, report)?,
        "BYMONTHDAY" => rule.month_days = numbers(part, -31..=31, report)?,
        "BYSETPOS" => rule.positions = numbers(part, -366..=366, report)?,
        "BYDAY" => rule.weekdays = list(part, report, numbered_weekday)?,
        "WKST" => rule.week_start = weekday(part.value.text(), part.value, report)?,
        "RSCALE" | "SKIP" => rule.skip = skip(part, report)?.or(rule.skip),
        "UNTIL" => rule.until = Some(values::moment(part.value, report)?),
        "COUNT" => rule.count = Some(positive(part, report)?),
        "INTERVAL" => rule.interval = positive(part, report)?.try_into().unwrap_or(u32::MAX),
        _ => rule.frequency = frequency(part.value, report)?,
    }
    Some(())
}

/// The two parts of RFC 7529.
fn skip(Part { name, span, value }: Part<'_>, report: &mut Report<'_>) -> Option<Option<Skip>> {
    match (name, value.text().to_ascii_uppercase().as_str()) {
        ("RSCALE", "GREGORIAN") | ("SKIP", "OMIT") => Some(None),
        ("SKIP", "BACKWARD") => Some(Some(Skip::Backward)),
        ("SKIP", "FORWARD") => Some(Some(Skip::Forward)),
        _ => {
            report.error(
                code::UNSUPPORTED,
                span,
                format_args!("{name}={value} is not supported"),
            );
            None
        }
    }
}

fn frequency(value: Piece<'_>, report: &mut Report<'_>) -> Option<Frequency> {
    if let Some((_, frequency)) = FREQUENCIES.iter().find(|(name, _)| value.is(name)) {
        return Some(*frequency);
    }
    let names = FREQUENCIES.map(|(name, _)| name);
    let error = report
        .error(
            code::RULE,
            value.span(),
            format_args!("unknown frequency `{value}`"),
        )
        .label(format_args!("expected one of {}", names.join(", ")));
    let is_unit = |name: &&str| value.is(name.trim_end_matches("LY"));
    if value.is("QUARTERLY") {
        error.suggest(Some("MONTHLY;INTERVAL=3"));
    } else if value.is("FORTNIGHTLY") || value.is("BIWEEKLY") {
        error.suggest(Some("WEEKLY;INTERVAL=2"));
    } else if value.is("ANNUALLY") {
        error.suggest(Some("YEARLY"));
    } else if value.text().contains(',') {
        error.help("the parts of a rule are divided by semicolons");
    } else if !abbreviates("BI", value.text()) {
        error.suggest(
            names
                .into_iter()
                .find(is_unit)
                .or(nearest(value.text(), names)),
        );
    }
    None
}

fn positive(Part { name, value, .. }: Part<'_>, report: &mut Report<'_>) -> Option<u64> {
    let digits = value.text().strip_prefix('+').unwrap_or(value.text());
    if digits.bytes().all(|byte| byte.is_ascii_digit()) && digits.contains(|digit| digit != '0') {
        // A larger number leaves the calendar just as well.
        return Some(digits.parse().unwrap_or(u64::MAX));
    }
    report_value(name, value, report).label("expected a whole number from 1");
    None
}

fn report_value<'r>(name: &str, value: Piece<'_>, report: &'r mut Report<'_>) -> &'r mut Draft {
    match value.text() {
        "" => report.error(
            code::RULE,
            value.span(),
            format_args!("{name} lacks a value"),
        ),
        _ => report.error(
            code::RULE,
            value.span(),
            format_args!("{name} cannot be `{value}`"),
        ),
    }
}

/// The different items of a list, ascending. It is read up to its first fault.
fn list<T: Ord>(
    part: Part<'_>,
    report: &mut Report<'_>,
    item: impl Fn(Piece<'_>, &mut Report<'_>) -> Option<T>,
) -> Option<Vec<T>> {
    let items = part.value.split(',').map(|piece| item(piece, report));
    let mut items: Vec<T> = items.collect::<Option<_>>()?;
    items.sort_unstable();
    items.dedup();
    Some(items)
}

/// A range with negative numbers has no 0.
fn numbers(
    part: Part<'_>,
    range: RangeInclusive<i32>,
    report: &mut Report<'_>,
) -> Option<Vec<i32>> {
    let (first, last) = (*range.start(), *range.end());
    list(part, report, |piece, report| {
        let is_allowed = |number: &i32| range.contains(number) && (*number != 0 || first == 0);
        let number = piece.text().parse().ok().filter(is_allowed);
        if number.is_none() {
            let error = report_value(part.name, piece, report);
            if first < 0 {
                error.label(format_args!(
                    "expected 1 to {last}, or {first} to -1 from the end"
                ));
            } else {
                error.label(format_args!("expected {first} to {last}"));
            }
            let month = find_name(piece.text(), &MONTH_NAMES).filter(|_| part.name == "BYMONTH");
            error.suggest(month.map(|index| index + 1));
            spell_out_range(piece, &range, error);
        }
        number
    })
}

fn spell_out_range(
    piece: Piece<'_>,
    allowed: &RangeInclusive<i32>,
    error: &mut Draft,
) -> Option<()> {
    let (first, last) = piece.text().split_once('-')?;
    let (first, last) = (first.parse().ok()?, last.parse().ok()?);
    if first <= last && allowed.contains(&first) && allowed.contains(&last) {
        let all: Vec<_> = (first..=last)
            .map(|number| alloc::format!("{number}"))
            .collect();
        error.propose(
            "a rule has no ranges, so list the values",
            Fix::replace(piece.span(), all.join(",")),
        );
    }
    Some(())
}

fn numbered_weekday(piece: Piece<'_>, report: &mut Report<'_>) -> Option<Weekday> {
    let text = piece.text();
    let name =
        text.trim_start_matches(|next: char| next.is_ascii_digit() || matches!(next, '+' | '-'));
    let day = weekday(name, piece, report)?;
    let ordinal = match &text[..text.len() - name.len()] {
        "" => Some(0),
        number => number
            .parse()
            .ok()
            .filter(|ordinal: &i32| (1..=53).contains(&ordinal.unsigned_abs())),
    };
    if ordinal.is_none() {
        report_value("BYDAY", piece, report).label("expected 1 to 53 before the day, or -53 to -1");
    }
    Some(Weekday {
        ordinal: ordinal?,
        day,
    })
}

/// The weekday `name`, with which `piece` ends.
fn weekday(name: &str, piece: Piece<'_>, report: &mut Report<'_>) -> Option<u32> {
    if let Some(day) = WEEKDAYS
        .iter()
        .position(|known| known.eq_ignore_ascii_case(name))
    {
        return Some(day as u32);
    }
    let span = piece.span();
    let error = report
        .error(code::RULE, span, format_args!("`{piece}` is not a weekday"))
        .label("expected MO, TU, WE, TH, FR, SA or SU");
    let meant = |word: &str| {
        let is_begun = |full: &&str| word.len() > 1 && abbreviates(word, full);
        WEEKDAY_NAMES.iter().position(is_begun)
    };
    let number = &piece.text()[..piece.text().len() - name.len()];
    error.suggest(meant(name).map(|day| [number, WEEKDAYS[day]].concat()));
    if let Some((first, last)) = piece.text().split_once('-')
        && let (Some(first), Some(last)) = (meant(first), meant(last))
        && first < last
    {
        let all = WEEKDAYS[first..=last].join(",");
        error.propose(
            "a rule has no ranges, so list the days",
            Fix::replace(span, all),
        );
    }
    None
}
