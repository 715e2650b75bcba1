//! The arguments of `@every` and `@once`, which AWS's `rate` and `at` share.

use alloc::format;
use alloc::string::String;

use schedule_engine::Dialect;
use schedule_model::diagnostic::{Draft, Fix, Lead, Report, Span, code, nearest};
use schedule_model::{Body, Moment, NotAPeriod, Period, PeriodUnit};

use crate::cursor::Cursor;

/// A body and its canonical text. `whole` is the alias with its argument.
pub(super) fn every(
    argument: Cursor<'_>,
    whole: Span,
    report: &mut Report<'_>,
) -> Option<(Body, String)> {
    // A dash in front is a minus sign.
    let Some(dash) = argument.rest().find('-').filter(|&dash| dash > 0) else {
        let shortest = length(argument, whole, report)?;
        return Some((
            Body::Every {
                shortest,
                longest: None,
            },
            format!("@every {shortest}"),
        ));
    };
    let (before_dash, mut after_dash) = argument.split_at(argument.position() + dash);
    after_dash.bump();
    let [shortest, longest] = [before_dash, after_dash]
        .map(|end| positive_period(end.over(end.trimmed()), Purpose::Interval, report));
    let (shortest, longest) = shortest.zip(longest)?;
    if shortest < longest {
        let body = Body::Every {
            shortest,
            longest: Some(longest),
        };
        return Some((body, format!("@every {shortest}-{longest}")));
    }
    let error = report
        .error(
            code::EVERY_RANGE,
            argument.span(),
            "min duration must be less than max",
        )
        .under("every");
    if shortest == longest {
        error.propose("give it once", Fix::replace(argument.span(), shortest));
    } else {
        let fix = Fix::replace(argument.span(), format_args!("{longest}-{shortest}"));
        error.propose("the shorter comes first", fix);
    }
    None
}

/// The one length of an interval. `whole` is the body that it stands in.
pub(super) fn length(text: Cursor<'_>, whole: Span, report: &mut Report<'_>) -> Option<Period> {
    let period = positive_period(text, Purpose::Interval, report);
    if period.is_none()
        && let Some(line) = as_calendar_line(text)
        && let Some(error) = report.errors_in(text.span()).next()
    {
        let lead = "months and years differ in length, so name the days of the calendar";
        error.propose(lead, Fix::replace(whole, line).in_dialect(Dialect::Cron));
    }
    period
}

/// A number of months or years that divides a year, as cron fields.
fn as_calendar_line(mut text: Cursor<'_>) -> Option<String> {
    let count = text.number().map_or(1, |(count, _)| count);
    let months = match text
        .rest()
        .trim()
        .to_ascii_lowercase()
        .trim_end_matches('s')
    {
        "mo" | "mon" | "month" => count,
        "quarter" => count.checked_mul(3)?,
        "y" | "yr" | "year" => count.checked_mul(12)?,
        _ => return None,
    };
    match months {
        1 => Some("@monthly".into()),
        2 | 3 | 4 | 6 => Some(format!("0 0 1 */{months} *")),
        12 => Some("@yearly".into()),
        _ => None,
    }
}

/// A body and its canonical text.
pub(super) fn once(mut argument: Cursor<'_>, report: &mut Report<'_>) -> Option<(Body, String)> {
    if argument.eat("+") || argument.peek() == Some('-') {
        let delay = positive_period(argument, Purpose::Delay, report)?;
        return Some((Body::After(delay), format!("@once +{delay}")));
    }
    let moment = moment(argument, report)?;
    Some((Body::Once(moment), format!("@once {moment}")))
}

pub(super) fn moment(text: Cursor<'_>, report: &mut Report<'_>) -> Option<Moment> {
    let written = text.rest();
    let moment = Moment::parse(written);
    if moment.is_some_and(|moment| !moment.date_only) {
        return moment;
    }
    let span = text.span();
    let error = report
        .error(
            code::ONCE_INSTANT,
            span,
            format_args!("invalid datetime format '{written}'"),
        )
        .under("once")
        .label("expected an instant such as 2030-03-01T09:00:00Z, or a delay such as +20m");
    if moment.is_some() {
        error.propose("add the time", Fix::insert(span.end, "T00:00:00"));
    } else if Period::parse(written).is_some() {
        error.guess("a delay starts with a plus", Fix::insert(span.start, "+"));
    } else if written.is_empty() {
        error.guess(
            Lead::purpose("to run once after starting"),
            Fix::insert(span.end, " +1s"),
        );
    }
    None
}

#[derive(Clone, Copy)]
enum Purpose {
    Interval,
    Delay,
}

fn positive_period(text: Cursor<'_>, purpose: Purpose, report: &mut Report<'_>) -> Option<Period> {
    let (code, field, noun) = match purpose {
        Purpose::Interval => (code::EVERY_DURATION, "every", "duration"),
        Purpose::Delay => (code::ONCE_DELAY, "once", "relative duration"),
    };
    let written = text.rest();
    let fault = match Period::read(written) {
        Ok(period) if period.0 > 0 => return Some(period),
        Err(fault) if !written.starts_with('-') => Some(fault),
        _ => None,
    };
    let message = match fault {
        None => format!("{noun} must be positive"),
        Some(NotAPeriod::NoNumber) => format!("expected a {noun}, got '{written}'"),
        Some(NotAPeriod::NoUnit) => format!("a number in '{written}' has no unit"),
        Some(NotAPeriod::UnknownUnit(unit)) => format!("unknown unit '{unit}'"),
        Some(NotAPeriod::FinerThanAMillisecond) => format!("{noun} must be whole milliseconds"),
        Some(NotAPeriod::TooLong) => format!("{noun} is longer than the years 1 to 9999"),
    };
    let error = report
        .error(code, text.span(), message)
        .under(field)
        .label("expected numbers with ms, s, m, h, d or w, as in 1h30m");
    match fault {
        Some(NotAPeriod::NoNumber) if PeriodUnit::named(written).is_some() => {
            error.propose("give the number", Fix::insert(text.position(), "1 "));
        }
        Some(NotAPeriod::UnknownUnit(unit)) => propose_unit(text, unit, error),
        _ => {
            error.help("give a positive number and its unit: ms, s, m, h, d or w");
        }
    }
    None
}

fn propose_unit(text: Cursor<'_>, unit: &str, error: &mut Draft) {
    error.help("the units are ms, s, m, h, d and w, or their names");
    let singular = unit.trim_end_matches(['s', 'S']);
    let count = text
        .rest()
        .strip_suffix(unit)
        .map(|count| count.trim().parse::<u32>());
    if singular.eq_ignore_ascii_case("fortnight")
        && let Some(Ok(count)) = count
    {
        let fix = Fix::replace(text.span(), format_args!("{}w", 2 * u64::from(count)));
        error.propose("count in weeks", fix);
    } else if let Some(offset) = text.rest().rfind(unit).filter(|_| singular.len() > 3) {
        let start = text.position() + offset;
        let near = nearest(singular, PeriodUnit::all().map(|known| known.name));
        error.suggest_at(Span::new(start, start + singular.len()), near);
    }
}
