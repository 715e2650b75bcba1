//! Intervals and instants, which cannot be operands, and what to write in their place.

use alloc::format;

use schedule_engine::civil::Date;
use schedule_engine::{DayTime, MILLIS_PER_DAY, MILLIS_PER_SECOND, TimeOfDay};
use schedule_model::diagnostic::{Draft, Fix, Lead, Report, Span, code};
use schedule_model::{Body, Moment, Period};

/// Reports an interval or an instant, which has no times on the wall clock to combine.
pub(super) fn report_elapsed(body: &Body, span: Span, report: &mut Report<'_>) {
    let message = format_args!("`{}` cannot be an operand", report.text(span));
    let error = report
        .error(code::OPERAND, span, message)
        .label("it is in elapsed time, and operators work on days and times of day");
    match *body {
        Body::Every {
            shortest,
            longest: None,
        } => advise_on_interval(shortest, span, error),
        Body::Once(moment) => advise_on_instant(moment, span, error),
        _ => {}
    }
}

fn advise_on_interval(interval: Period, span: Span, error: &mut Draft) {
    if interval.0 % MILLIS_PER_SECOND == 0 && MILLIS_PER_DAY % interval.0 == 0 {
        let fix = Fix::replace(span, format_args!("times(*%{interval})"));
        error.propose(Lead::purpose("to count from midnight"), fix);
    } else if interval.0 % MILLIS_PER_DAY == 0 {
        let days = interval.0 / MILLIS_PER_DAY;
        error.help(format_args!(
            "count days from a first date, as in dates(2030/1/1%{days}) times(9:00)"
        ));
    }
}

fn advise_on_instant(moment: Moment, span: Span, error: &mut Draft) {
    if moment.wall.fraction() != 0 {
        return;
    }
    let DayTime { day, second } = moment.wall.rounded_down().split();
    let Date { year, month, day } = Date::of(day);
    let time = TimeOfDay::of(second);
    let mut text = format!("dates({year}/{month}/{day})");
    if !moment.date_only {
        text += &format!(" times({}:{:02}", time.hour, time.minute);
        text += &match time.second {
            0 => ")".into(),
            second => format!(":{second:02})"),
        };
    }
    let lead = Lead::purpose("for that date and time in the schedule's own zone");
    error.guess(lead, Fix::replace(span, text));
}
