//! A field of a date or a time: `*`, or a list of `a`, `a..b`, `a/n` and `a..b/n`.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Display;

use schedule_engine::civil::MONTH_NAMES;
use schedule_model::diagnostic::{Draft, Fix, Lead, Report, Span, code};

use crate::cursor::Cursor;
use crate::names::find_name;

#[derive(PartialEq, Eq)]
pub(super) struct Field {
    name: &'static str,
    code: &'static str,
    pub first: u32,
    pub last: u32,
}

pub(super) const YEAR: Field = Field::new("year", code::YEAR, 1970, 2199);
pub(super) const MONTH: Field = Field::new("month", code::MONTH, 1, 12);
pub(super) const DAY: Field = Field::new("dayOfMonth", code::DAY_OF_MONTH, 1, 31);
/// After a `~`. Its open steps count down, towards the month's end.
pub(super) const DAY_FROM_END: Field = Field { last: 28, ..DAY };
pub(super) const HOUR: Field = Field::new("hour", code::HOUR, 0, 23);
pub(super) const MINUTE: Field = Field::new("minute", code::MINUTE, 0, 59);
pub(super) const SECOND: Field = Field::new("second", code::SECOND, 0, 59);

/// A number and where it is written.
type Number = (u32, Span);

impl Field {
    const fn new(name: &'static str, code: &'static str, first: u32, last: u32) -> Self {
        Self {
            name,
            code,
            first,
            last,
        }
    }

    /// Its values, ascending. They mean nothing if it reports an error.
    pub fn values(&self, field: Cursor<'_>, report: &mut Report<'_>) -> Vec<u32> {
        if field.rest() == "*" {
            return (self.first..=self.last).collect();
        }
        let mut values = Vec::new();
        for item in field.split(',') {
            if item.rest() == "*" {
                self.error(code::SYNTAX, item.span(), "`*` cannot be in a list", report)
                    .guess(
                        "it has every value already",
                        Fix::replace(field.span(), "*"),
                    );
            } else if let Some((from, to, step)) = self.item(item, report) {
                values.extend((from..=to).step_by(step as usize));
            }
        }
        values.sort();
        values.dedup();
        values
    }

    /// Its values as bits. Years do not fit.
    pub fn mask(&self, field: Cursor<'_>, report: &mut Report<'_>) -> u64 {
        let values = self.values(field, report);
        values.iter().fold(0, |mask, value| mask | 1 << value)
    }

    fn error<'r>(
        &self,
        code: &'static str,
        span: Span,
        message: impl Display,
        report: &'r mut Report<'_>,
    ) -> &'r mut Draft {
        report.error(code, span, message).under(self.name)
    }

    /// The lowest value, the highest and the step.
    fn item(&self, mut item: Cursor<'_>, report: &mut Report<'_>) -> Option<(u32, u32, u32)> {
        let whole = item.span();
        if item.rest().starts_with("*/") {
            let star = item.bump();
            let error = self.error(code::STEP, whole, "a step cannot follow `*`", report);
            error.help("give the value that it starts from");
            if *self != YEAR && *self != DAY_FROM_END {
                error.propose(
                    "give the value that it starts from",
                    Fix::replace(star, self.first),
                );
            }
            return None;
        }
        let from = self.value(&mut item, report)?;
        if item.peek() == Some('-') {
            let hyphen = item.bump();
            self.error(
                code::SYNTAX,
                hyphen,
                "a range of numbers has no hyphen",
                report,
            )
            .propose("use two dots", Fix::replace(hyphen, ".."));
            return None;
        }
        let to = if item.eat("..") {
            Some(self.value(&mut item, report)?)
        } else {
            None
        };
        let step = if item.eat("/") {
            Some(self.step(&mut item, report)?)
        } else {
            None
        };
        if !item.is_done() {
            item.unexpected("`,`, `..`, `/` or the end of the field", report)
                .under(self.name);
            return None;
        }

        let stride = step.map_or(1, |(step, _)| step);
        // Only the last value that is hit has to be in range.
        let hit = to.map(|(to, span)| (to - to.saturating_sub(from.0) % stride, span));
        let are_in_range =
            [Some(from), hit].map(|end| end.is_none_or(|end| self.check(end, report)));
        if are_in_range != [true; 2] {
            return None;
        }
        let (from, from_span) = from;
        match (to, step) {
            (Some((to, _)), _) if to < from => {
                self.report_reversed(from, to, whole, step.is_some(), report)
            }
            (Some((to, _)), None) if to == from && *self == SECOND => {
                self.error(
                    code::RANGE,
                    whole,
                    "a range of seconds needs two of them",
                    report,
                )
                .propose(Lead::Write, Fix::replace(whole, item.text(from_span)));
            }
            (Some((to, _)), _) => return Some((from, to, stride)),
            (None, None) => return Some((from, from, 1)),
            (None, Some(_)) if *self == DAY_FROM_END && stride < from => {
                return Some(((from - 1) % stride + 1, from, stride));
            }
            (None, Some(_)) if *self != DAY_FROM_END && stride <= self.last - from => {
                return Some((from, self.last, stride));
            }
            (None, Some(_)) => self.report_long_step((from, from_span), stride, whole, report),
        }
        None
    }

    fn value(&self, item: &mut Cursor<'_>, report: &mut Report<'_>) -> Option<Number> {
        let (value, span) = self.number(item, report)?;
        let century = match value {
            0..70 if *self == YEAR => 2000,
            70..100 if *self == YEAR => 1900,
            _ => 0,
        };
        Some((century + value, span))
    }

    fn step(&self, item: &mut Cursor<'_>, report: &mut Report<'_>) -> Option<Number> {
        let (step, span) = self.number(item, report)?;
        // systemd keeps it in 31 bits, and seconds as microseconds.
        let most = i32::MAX as u32 / if *self == SECOND { 1_000_000 } else { 1 };
        if !(1..=most).contains(&step) {
            let fault = if step == 0 { "zero" } else { "so long" };
            self.error(
                code::STEP,
                span,
                format_args!("a step cannot be {fault}"),
                report,
            );
            return None;
        }
        Some((step, span))
    }

    fn number(&self, item: &mut Cursor<'_>, report: &mut Report<'_>) -> Option<Number> {
        let Some(number) = item.number() else {
            return self.month_by_name(item, report);
        };
        let mut ahead = *item;
        if *self == SECOND
            && ahead.eat(".")
            && let Some((fraction, _)) = ahead.number()
        {
            *item = ahead;
            if fraction != 0 {
                let span = item.since(number.1.end);
                self.error(
                    code::FRACTION,
                    span,
                    "a fraction of a second is not supported",
                    report,
                )
                .label("calendar schedules fire on whole seconds")
                .help("use whole seconds, or @every for an interval in milliseconds");
                return None;
            }
        }
        Some(number)
    }

    /// Reports what stands in place of a number. After a month's name, reading can go on.
    fn month_by_name(&self, item: &mut Cursor<'_>, report: &mut Report<'_>) -> Option<Number> {
        let start = *item;
        if let Some((name, span)) = item.word().filter(|_| *self == MONTH)
            && let Some(index) = find_name(name, &MONTH_NAMES)
        {
            self.error(self.code, span, "systemd has no names for months", report)
                .propose(
                    "use its number",
                    Fix::replace(span, format_args!("{:02}", index + 1)),
                );
            return Some((index + 1, span));
        }
        if start.is_done() {
            self.error(self.code, start.span(), "a number is missing", report);
            return None;
        }
        let error = start.unexpected("a number", report).under(self.name);
        if *self == DAY && start.rest() == "L" {
            let with_hyphen = Span::new(start.position() - 1, start.span().end);
            if start.text(with_hyphen) == "-L" {
                error.guess(
                    Lead::purpose("for the month's last day"),
                    Fix::replace(with_hyphen, "~01"),
                );
            }
        }
        None
    }

    fn check(&self, (value, span): Number, report: &mut Report<'_>) -> bool {
        let Self { first, last, .. } = *self;
        let is_in_range = (first..=last).contains(&value);
        if !is_in_range {
            let message = format_args!("{} is out of range", report.text(span));
            let after = if *self == DAY_FROM_END {
                " after `~`"
            } else {
                ""
            };
            self.error(self.code, span, message, report)
                .label(format_args!("expected {first} to {last}{after}"));
        }
        is_in_range
    }

    fn report_reversed(
        &self,
        from: u32,
        to: u32,
        item: Span,
        has_step: bool,
        report: &mut Report<'_>,
    ) {
        let error = self.error(
            code::RANGE,
            item,
            "this range ends before it starts",
            report,
        );
        if has_step {
            error.help("ranges do not wrap; list the values");
        } else if *self == YEAR || *self == DAY_FROM_END {
            error.propose(
                "put the lower number first",
                Fix::replace(item, range(to, from)),
            );
        } else {
            let both = format!("{},{}", range(from, self.last), range(self.first, to));
            error.propose(
                Lead::purpose("ranges do not wrap; to run past the end"),
                Fix::replace(item, both),
            );
        }
    }

    fn report_long_step(
        &self,
        (from, span): Number,
        step: u32,
        item: Span,
        report: &mut Report<'_>,
    ) {
        let error = self
            .error(
                code::STEP,
                item,
                "this step never reaches a second value",
                report,
            )
            .label("steps start again with each cycle of their field");
        let cycle = self.last - self.first + 1;
        let alone = Fix::remove(Span::new(span.end, item.end));
        if *self == DAY_FROM_END {
            error.help("after '~' a step counts down, so ~7/2 is 7, 5, 3 and 1");
        } else if step > cycle {
            error.help("for a fixed interval, use @every, or OnUnitActiveSec= in a timer");
        } else if step == cycle || *self == YEAR || from - self.first < step {
            error.propose(Lead::purpose("for that one value"), alone);
        } else {
            let lead = "keep that one value, or start the step earlier";
            let earliest = self.first + (from - self.first) % step;
            error
                .offer(lead, alone)
                .offer(lead, Fix::replace(span, earliest));
        }
    }
}

pub(super) fn range(from: u32, to: u32) -> String {
    if from == to {
        format!("{from:02}")
    } else {
        format!("{from:02}..{to:02}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn values(field: &Field, text: &str) -> Option<Vec<u32>> {
        let mut report = Report::new(text);
        let values = field.values(Cursor::new(text), &mut report);
        (report.error_count() == 0).then_some(values)
    }

    #[test]
    fn a_range_ends_at_the_last_value_that_its_step_hits() {
        assert_eq!(values(&HOUR, "0..24/5").unwrap(), [0, 5, 10, 15, 20]);
        assert_eq!(values(&HOUR, "5..6/90").unwrap(), [5]);
        assert_eq!(values(&HOUR, "0..24/6"), None);
    }

    #[test]
    fn an_open_step_has_to_reach_a_second_value() {
        assert_eq!(values(&HOUR, "1/22").unwrap(), [1, 23]);
        assert_eq!(values(&HOUR, "1/23"), None);
        assert_eq!(values(&DAY_FROM_END, "7/6").unwrap(), [1, 7]);
        assert_eq!(values(&DAY_FROM_END, "7/7"), None);
    }

    #[test]
    fn only_an_open_step_counts_down_after_a_tilde() {
        assert_eq!(values(&DAY_FROM_END, "8/3").unwrap(), [2, 5, 8]);
        assert_eq!(values(&DAY_FROM_END, "1..6/2").unwrap(), [1, 3, 5]);
    }

    #[test]
    fn a_short_year_is_from_1970_to_2069() {
        assert_eq!(
            values(&YEAR, "69,70,99..0").unwrap(),
            [1970, 1999, 2000, 2069]
        );
        assert_eq!(values(&YEAR, "100"), None);
    }

    #[test]
    fn only_seconds_have_a_fraction_and_only_of_zero() {
        assert_eq!(values(&SECOND, "1.0..5.00/2.0").unwrap(), [1, 3, 5]);
        assert_eq!(values(&SECOND, "1.0000001"), None);
        assert_eq!(values(&MINUTE, "1.0"), None);
    }
}
