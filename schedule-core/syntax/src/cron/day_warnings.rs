//! Standard cron's day fields, where another system would read them otherwise.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use schedule_engine::Dialect;
use schedule_engine::bit_ops::bits_below;
use schedule_model::diagnostic::{Fix, Lead, Report, code};

use super::field_kind::{DAY_OF_MONTH, WEEKDAY};
use super::line::Line;
use super::{Variant, day_fields, item};

/// For a line with no error.
pub(super) fn check(line: &Line<'_>, report: &mut Report<'_>) {
    if line.variant != Variant::Standard {
        return;
    }
    if line.day.rest() == "?" {
        warn_of_quartz_numbering(line, report);
    } else if line.has_both_days() {
        if line.day.peek() == Some('*') || line.weekday.peek() == Some('*') {
            warn_of_vixie_wildcard(line, report);
        } else {
            warn_of_a_week_of_days(line, report);
        }
    }
}

fn warn_of_quartz_numbering(line: &Line<'_>, report: &mut Report<'_>) {
    let days = line
        .weekday
        .rest()
        .split(',')
        .filter_map(|item| item.split(['/', '#']).next());
    if !days.flat_map(str::bytes).any(|byte| byte.is_ascii_digit()) {
        return;
    }
    let message = "`?` suggests Quartz, which counts weekdays from Sunday = 1";
    let in_quartz = line
        .with_seconds(Fix::default())
        .in_dialect(Dialect::Quartz);
    let warning = report
        .warning(code::QUARTZ_WEEKDAY, line.weekday.span(), message)
        .field(WEEKDAY.name)
        .label("here 1 is Monday")
        .guess(
            Lead::purpose("to leave no doubt, name the days; if the line is Quartz's"),
            in_quartz,
        );
    // Quartz has no day 0, so this is what is left for a line with one.
    if let Some(names) = day_fields::weekday_names(&WEEKDAY, line.weekday) {
        warning.guess("name the days", Fix::replace(line.weekday.span(), names));
    }
}

fn warn_of_vixie_wildcard(line: &Line<'_>, report: &mut Report<'_>) {
    let starred = if line.day.peek() == Some('*') {
        line.day
    } else {
        line.weekday
    };
    let message = "this fires when either day field matches, but Vixie cron needs both";
    let lead = Lead::purpose("to keep either, write a range in place of the star; to need both");
    let warning = report
        .warning(code::VIXIE_AND, starred.span(), message)
        .label("Vixie cron takes a field that starts with `*` for a wildcard");
    if let Some(fix) = needing_both(line) {
        warning.propose(lead, fix);
    }
}

/// `1-7` beside `MON` is how other systems say "the first Monday".
fn warn_of_a_week_of_days(line: &Line<'_>, report: &mut Report<'_>) {
    let Some(first_days) = whole_weeks(line) else {
        return;
    };
    let Some(names) = day_fields::weekday_names(&WEEKDAY, line.weekday) else {
        return;
    };
    if names.contains('#') || names.ends_with('L') {
        return;
    }
    let message = "this fires on each of these days, and also on that weekday in every week";
    let warning = report
        .warning(code::WEEK_OF_DAYS, line.day.span(), message)
        .field(DAY_OF_MONTH.name)
        .related([line.weekday.span()])
        .label("in cron, either day field may match");
    let lead = Lead::purpose("for that weekday on these days only");
    if let Some(numbered) = numbered_weekdays(&first_days, &names) {
        let fix = Fix::replace(line.day.span(), "*").and(line.weekday.span(), numbered);
        warning.propose(lead, fix);
    } else if let Some(fix) = needing_both(line) {
        warning.propose(lead, fix);
    }
}

/// The first day of each week, if the day field is whole weeks that do not touch.
fn whole_weeks(line: &Line<'_>) -> Option<Vec<u32>> {
    let mut days = item::quietly(line.day, |report| {
        Some(item::field_mask(&DAY_OF_MONTH, line.day, report))
    })?;
    let mut first_days = Vec::new();
    while days != 0 {
        let first = days.trailing_zeros();
        let length = (days >> first).trailing_ones();
        // `24-31` is a usual way to say the last week.
        if length != 7 && (first, length) != (24, 8) {
            return None;
        }
        first_days.push(first);
        days &= !bits_below(first + length);
    }
    Some(first_days)
}

/// `MON#1,MON#3`, if the weeks begin on the 1st, 8th, 15th or 22nd, and the names are a plain list.
fn numbered_weekdays(first_days: &[u32], names: &str) -> Option<String> {
    if names.contains('-') || first_days.iter().any(|day| day % 7 != 1) {
        return None;
    }
    let mut items = Vec::new();
    for day in first_days {
        for name in names.split(',') {
            items.push(format!("{name}#{}", day.div_ceil(7)));
        }
    }
    Some(items.join(","))
}

/// The line in Quartz, where both day fields have to match, and weekdays have other numbers.
fn needing_both(line: &Line<'_>) -> Option<Fix> {
    let names = day_fields::weekday_names(&WEEKDAY, line.weekday)?;
    let fix = Fix::replace(line.weekday.span(), names);
    Some(line.with_seconds(fix).in_dialect(Dialect::Quartz))
}
