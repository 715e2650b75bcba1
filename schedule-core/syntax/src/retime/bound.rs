//! A start or end bound: one value, or none, in each field.

use alloc::vec::Vec;

use schedule_engine::civil::{is_leap, month_length};
use schedule_model::diagnostic::{Fix, Report, Span, code};
use schedule_model::series::SeriesBuf;
use schedule_model::{Bound, CountFrom, Cycle, DayMark, DayRule};

use super::item::{Item, Values};
use super::layout::{self, Fields, Place};
use super::sections::{BoundSection, Side};
use super::{list, weekdays};
use crate::cursor::Cursor;
use crate::kind::{DAY, Kind, MONTH, TIME, WEEKDAY, YEAR};

#[derive(Default)]
pub(super) struct Bounds {
    pub start: Option<Bound>,
    pub end: Option<Bound>,
}

/// Reads the bounds. It fails if the start does, as the pattern's steps cannot then be judged.
pub(super) fn parse_all(sections: &[BoundSection<'_>], report: &mut Report<'_>) -> Option<Bounds> {
    let mut bounds = Bounds::default();
    let mut sides_seen = Vec::new();
    for section in sections {
        let bound = parse(section, report);
        match section.side {
            Side::Start => bounds.start = bound,
            Side::End => bounds.end = bound,
        }
        if sides_seen.contains(&section.side) {
            report_repeated(section, report);
        } else {
            sides_seen.push(section.side);
        }
    }
    if sides_seen.contains(&Side::Start) && bounds.start.is_none() {
        return None;
    }
    Some(bounds)
}

fn report_repeated(section: &BoundSection<'_>, report: &mut Report<'_>) {
    let message = match section.side {
        Side::Start => "there are two start bounds",
        Side::End => "there are two end bounds",
    };
    report
        .error(code::REPEATED, section.span, message)
        .help("keep one of them");
}

fn parse(section: &BoundSection<'_>, report: &mut Report<'_>) -> Option<Bound> {
    let errors_before = report.error_count();
    let fields = layout::fields(&section.tokens, Place::Bound, report)?;
    let [year_text, month_text, day_text] = fields.date;
    let year = value(YEAR, year_text, report);
    let month = value(MONTH, month_text, report);
    let time = time(&fields, report);
    let month_day = month_day(day_text, report);
    let weekday = weekday(fields.weekday, report);
    if report.error_count() > errors_before {
        return None;
    }

    let span = section.span;
    if month_day.is_some() && weekday.is_some() {
        let message = "this bound gives both a day and a weekday";
        report
            .error(code::BOUND, span, message)
            .help("keep one of them");
        return None;
    }
    let bound = Bound {
        span,
        year,
        month,
        day: month_day.or(weekday),
        time,
        inclusive: section.inclusive,
    };
    if bound.is_empty() {
        report
            .error(code::BOUND, span, "this bound has nothing to compare")
            .help("follow it with a date, weekday or time, as in `>=2030` or `<18`");
        return None;
    }
    if is_past_end_of_month(&bound) {
        let lead = "a month's last day is -1";
        let error = report
            .error(code::BOUND, span, "this bound's month has no such day")
            .help(lead);
        // Only "up to and including" is the same for the last day as for one beyond it.
        if let Some(day) = day_text.filter(|_| section.side == Side::End && section.inclusive) {
            error.propose(lead, Fix::replace(day.span(), -1));
        }
        return None;
    }
    Some(bound)
}

fn is_past_end_of_month(bound: &Bound) -> bool {
    let can_be_leap = bound.year.is_none_or(is_leap);
    match (bound.month, &bound.day) {
        (Some(month), Some(DayMark::OfMonth(day))) => *day > month_length(month, can_be_leap),
        _ => false,
    }
}

fn time(fields: &Fields<'_>, report: &mut Report<'_>) -> [Option<u32>; 3] {
    let mut time = [None; 3];
    for (index, kind) in TIME.into_iter().enumerate() {
        time[index] = if fields.is_implied_zero(index) {
            Some(0)
        } else {
            value(kind, fields.time[index], report)
        };
    }
    time
}

fn value(kind: Kind, text: Option<Cursor<'_>>, report: &mut Report<'_>) -> Option<u32> {
    let item = sole_item(kind, text, report)?;
    if let Values::Last(count) = item.values {
        return Some(kind.nth_last(count));
    }
    single_value(kind, &item, report)
}

fn month_day(text: Option<Cursor<'_>>, report: &mut Report<'_>) -> Option<DayMark> {
    let item = sole_item(DAY, text, report)?;
    if let Values::Last(count) = item.values {
        let rule = DayRule::nth_day(Cycle::Month, CountFrom::End, SeriesBuf::of([count]));
        return Some(DayMark::Picked(rule));
    }
    single_value(DAY, &item, report).map(DayMark::OfMonth)
}

fn weekday(text: Option<Cursor<'_>>, report: &mut Report<'_>) -> Option<DayMark> {
    let item = sole_item(WEEKDAY, text, report)?;
    let is_one_position_in_month = item.is_named && item.steps.len() == 1;
    if is_one_position_in_month {
        return Some(DayMark::Picked(weekdays::rule(&item, report)));
    }
    let days_since_sunday = single_value(WEEKDAY, &item, report)? - WEEKDAY.first;
    Some(DayMark::OfWeek(days_since_sunday))
}

/// The one item of a field, unless the field is absent or a wildcard.
fn sole_item(kind: Kind, text: Option<Cursor<'_>>, report: &mut Report<'_>) -> Option<Item> {
    let text = text.filter(|text| text.rest() != "*")?;
    let mut list = list::parse(kind, text, report);
    if list.negated || list.items.len() > 1 {
        report_several(kind, text.span(), report);
        return None;
    }
    list.items.pop()
}

fn single_value(kind: Kind, item: &Item, report: &mut Report<'_>) -> Option<u32> {
    let value = item.single_value();
    if value.is_none() {
        report_several(kind, item.span, report);
    }
    value
}

fn report_several(kind: Kind, span: Span, report: &mut Report<'_>) {
    let message = format_args!("a bound takes one {}", kind.noun);
    report
        .error(code::BOUND, span, message)
        .field(kind.key)
        .label("not a list, range, step or exclusion");
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::retime::sections;

    fn start(text: &str) -> Option<Bound> {
        let mut report = Report::new(text);
        let sections = sections::split(Cursor::new(text), &mut report).unwrap();
        parse_all(&sections.bounds, &mut report)?.start
    }

    #[test]
    fn a_minus_counts_from_the_end_and_finer_times_are_zero() {
        let bound = start(">=-2/-1 18").unwrap();
        assert_eq!(bound.year, None);
        assert_eq!(bound.month, Some(11));
        assert!(matches!(bound.day, Some(DayMark::Picked(_))));
        assert_eq!(bound.time, [Some(18), Some(0), Some(0)]);
    }

    #[test]
    fn a_bound_names_one_point_that_can_exist() {
        assert!(start(">2/29").is_some());
        for text in [">2030/2/29", ">*", ">1,2", ">9-17", ">/1 mon"] {
            assert!(start(text).is_none(), "{text}");
        }
    }
}
