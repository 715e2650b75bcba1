//! A cron line where an event belongs.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use schedule_engine::Dialect;
use schedule_model::bit_sets::ones;
use schedule_model::diagnostic::{Fix, Lead, Report, Span, code};
use schedule_model::{DayRule, Group};

use super::event::Event;
use super::field_errors;
use super::weekdays;
use crate::cron::{self, Variant};
use crate::cursor::Cursor;
use crate::kind::{DAY, HOUR, Kind, MINUTE, MONTH, SECOND};

/// Reports an event that is a cron line, and says whether it did.
pub(super) fn report(event: &Event<'_>, is_alone: bool, report: &mut Report<'_>) -> bool {
    let mut first = event.words[0];
    let is_alias = first.eat("@") && first.word().is_some();
    let has_fields = event.words.len() >= 5
        && event.words[0]
            .rest()
            .starts_with(|first: char| first.is_ascii_digit() || first == '*')
        && !event.words[..5].iter().any(|word| word.has_byte(b':'));
    if !is_alias && !has_fields {
        return false;
    }
    let span = event.span();
    let error = report
        .error(
            code::SYNTAX,
            span,
            "this is cron, and not a calendar event of systemd",
        )
        .label("expected [weekdays] [[year-]month-day] [hour:minute[:second]]");
    let text = event.text();
    let mut trial = Report::new(&text);
    // A warning is of a line that may not mean what it was meant to.
    if let Some((body, _)) = cron::parse(Cursor::new(&text), Variant::Standard, &mut trial)
        && trial.count() == 0
        && let Some(spelling) = body.groups().and_then(|groups| spelling(groups.first()?))
    {
        error.propose(
            Lead::purpose("in systemd's form"),
            Fix::replace(span, spelling),
        );
    } else if is_alone {
        let body = Span::new(event.line.start, span.start);
        error.guess(
            Lead::purpose("to read it as cron"),
            Fix::remove(body).in_dialect(Dialect::Cron),
        );
    }
    true
}

/// The event for a group of cron, if its days are plain enough.
fn spelling(group: &Group) -> Option<String> {
    let mut weekdays = String::new();
    let (mut months, mut days) = (String::from("*"), String::from("*"));
    let rules = match group.day_rule() {
        DayRule::All(rules) => rules,
        rule => alloc::vec![rule],
    };
    for rule in rules {
        match rule {
            DayRule::Weekdays(mask) => weekdays = runs(mask.bits().into(), weekdays::range) + " ",
            DayRule::Months(mask) => months = list(MONTH, u64::from(mask.bits()) << 1),
            DayRule::MonthDays(mask) => days = list(DAY, u64::from(mask.bits()) << 1),
            _ => return None,
        }
    }
    let hours = list(HOUR, group.clock.hours);
    let minutes = list(MINUTE, group.clock.minutes);
    let seconds = list(SECOND, group.clock.seconds);
    Some(format!(
        "{weekdays}*-{months}-{days} {hours}:{minutes}:{seconds}"
    ))
}

fn list(field: Kind, mask: u64) -> String {
    let values: Vec<_> = ones(mask).collect();
    if let [first, second, _, ..] = values[..]
        && (first..=field.last)
            .step_by((second - first) as usize)
            .eq(ones(mask))
    {
        match second - first {
            1 if first == field.first => return "*".into(),
            1 => {}
            step => return format!("{first:02}/{step}"),
        }
    }
    runs(mask, field_errors::range)
}

fn runs(mut mask: u64, range: fn(u32, u32) -> String) -> String {
    let mut runs = Vec::new();
    while mask != 0 {
        let from = mask.trailing_zeros();
        let end = from + (mask >> from).trailing_ones();
        runs.push(range(from, end - 1));
        mask &= u64::MAX << end;
    }
    runs.join(",")
}
