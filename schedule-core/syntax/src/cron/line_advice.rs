//! Advice on one field that depends on the rest of the line.

use schedule_engine::Dialect;
use schedule_model::diagnostic::{Fix, Lead, Report};

use super::day_fields;
use super::field_kind::WEEKDAY;
use super::line::Line;
use crate::cursor::Cursor;
use crate::long_step::{propose_interval, warn_of_long_step};

/// Adds fixes to the errors that reading the fields has reported.
pub(super) fn add_to_errors(line: &Line<'_>, report: &mut Report<'_>) {
    // On some days only, hour 24 is hour 0 of other days.
    let is_daily = [line.day, line.month, line.weekday]
        .into_iter()
        .all(is_wildcard);
    if let Some(midnight) = line.hour.split(',').find(|item| item.rest() == "24")
        && let Some(error) = report.errors_in(midnight.span()).next()
    {
        if is_daily {
            error.propose("midnight is hour 0", Fix::replace(midnight.span(), 0));
        } else {
            error.help("midnight is hour 0, at the start of its day");
        }
    }

    // Whoever writes a 0 here counts the other days from it too.
    if line.variant.has_quartz_forms()
        && let Some(names) = day_fields::weekday_names(&WEEKDAY, line.weekday)
    {
        for error in report.errors_in(line.weekday.span()) {
            let fix = Fix::replace(line.weekday.span(), &names);
            error.propose(Lead::purpose("here Sunday is 1; for Sunday as 0"), fix);
        }
    }

    // Where the weekday has no number and only one day field is given, Quartz reads it alike.
    let has_number = line
        .weekday
        .rest()
        .contains(|character: char| character.is_ascii_digit());
    if !line.variant.has_quartz_forms() && !has_number && !line.has_both_days() {
        for error in report.errors_in(line.day.span().to(line.weekday.span())) {
            let fix = line
                .with_seconds(Fix::default())
                .in_dialect(Dialect::Quartz);
            error.guess("this form is Quartz's", fix);
        }
    }
}

fn is_wildcard(field: Cursor<'_>) -> bool {
    matches!(field.rest(), "*" | "?" | "*/1" | "1/1")
}

/// Warns of `*/90` and `0/90` in the minutes, and the like in other fields.
pub(super) fn warn_of_long_steps(line: &Line<'_>, report: &mut Report<'_>) {
    for (index, (kind, field)) in line.fields().enumerate() {
        if !field.has_byte(b'/') {
            continue;
        }
        for item in field.split(',') {
            let mut rest = item;
            rest.skip_to('/');
            rest.eat("/");
            let step = rest.number().map_or(1, |(step, _)| step);
            let Some(warning) =
                warn_of_long_step(report, item.span(), kind.name, step, kind.cycle())
            else {
                continue;
            };
            let is_one_value = |(_, field): (_, Cursor<'_>)| field.rest().parse::<u32>().is_ok();
            let is_all_it_says = item.span() == field.span()
                && !item.rest().contains('-')
                && line.fields().take(index).all(is_one_value)
                && line
                    .fields()
                    .skip(index + 1)
                    .all(|(_, field)| is_wildcard(field))
                && line.year.is_none_or(is_wildcard);
            let seconds = kind.seconds.and_then(|unit| step.checked_mul(unit));
            if let Some(seconds) = seconds.filter(|_| is_all_it_says) {
                propose_interval(warning, line.body, seconds);
            }
        }
    }
}
