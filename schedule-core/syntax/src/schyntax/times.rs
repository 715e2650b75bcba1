//! One argument of `times`: `[!] (* | time [.. time | ..< time]) [% duration]`.

use schedule_engine::SECONDS_PER_DAY;
use schedule_model::diagnostic::{Draft, Fix, Lead, Report, Span, code};
use schedule_model::{TimeItem, TimeValues};

use super::argument::is_bare_step;
use super::field::Field;
use super::site::{LONGEST_SEARCH, Site};
use super::time_step;
use super::time_value::{self, Notation, TimeValue};
use crate::cursor::Cursor;

const SECONDS_PER_MINUTE: u32 = 60;

/// An argument as it is written.
struct Written {
    span: Span,
    is_excluded: bool,
    /// `None` for a wildcard.
    start: Option<TimeValue>,
    end: Option<RangeEnd>,
    step: Option<u32>,
}

#[derive(Clone, Copy)]
struct RangeEnd {
    operator: Operator,
    /// The operator, with the spaces round it.
    operator_span: Span,
    time: TimeValue,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Operator {
    Inclusive,
    HalfOpen,
    /// `-` or `to`.
    Foreign,
}

/// Returns `None` after an error that leaves the rest of the list unreadable, and `Some(None)`
/// after any other.
pub(super) fn parse(
    cursor: &mut Cursor<'_>,
    site: &Site<'_>,
    report: &mut Report<'_>,
) -> Option<Option<TimeItem>> {
    let written = read(cursor, report)?;
    let is_valid = written.check_times(site, report) && written.check_shape(report);
    Some(is_valid.then(|| written.item()))
}

fn read(cursor: &mut Cursor<'_>, report: &mut Report<'_>) -> Option<Written> {
    cursor.skip_space();
    let position = cursor.position();
    let is_excluded = cursor.eat("!");
    cursor.skip_space();
    let (mut start, mut end, mut step) = (None, None, None);
    if !cursor.eat("*") && !is_bare_step(*cursor) {
        let first = time_value::parse(cursor, report)?;
        start = Some(first);
        if let Some(operator) = take_operator(cursor) {
            if operator != Operator::Foreign && matches!(cursor.peek(), Some(',' | ')')) {
                let operator = cursor.since(first.span.end);
                error(code::SYNTAX, operator, "this range has no end", report).propose(
                    Lead::purpose("for the rest of the day"),
                    Fix::replace(operator, "..<24:00"),
                );
                return None;
            }
            let time = time_value::parse(cursor, report)?;
            end = Some(RangeEnd {
                operator,
                operator_span: Span::new(first.span.end, time.span.start),
                time,
            });
        }
    }
    let values_end = cursor.position();
    if cursor.eat_spaced("/") {
        let slash = cursor.since(values_end);
        let error = error(
            code::SYNTAX,
            slash,
            "a step is written with `%`, not `/`",
            report,
        );
        error.help("a step follows '%', and a list takes commas");
        // `9:00/17:00` is a list or a range.
        let mut after = *cursor;
        if after.number().is_some() && !after.eat(":") {
            error.propose("put '%' before the step", Fix::replace(slash, "%"));
        }
        return None;
    }
    if cursor.eat_spaced("%") {
        step = Some(time_step::parse(cursor, report)?);
    }
    Some(Written {
        span: cursor.since(position),
        is_excluded,
        start,
        end,
        step,
    })
}

fn take_operator(cursor: &mut Cursor<'_>) -> Option<Operator> {
    if cursor.eat_spaced("..<") {
        Some(Operator::HalfOpen)
    } else if cursor.eat_spaced("..") {
        Some(Operator::Inclusive)
    } else {
        (cursor.eat_spaced("-") || cursor.eat_spaced("to ")).then_some(Operator::Foreign)
    }
}

fn error<'r>(
    code: &'static str,
    span: Span,
    message: &str,
    report: &'r mut Report<'_>,
) -> &'r mut Draft {
    report
        .error(code, span, message)
        .field(Field::Times.kind().key)
}

/// Whether a "pm" may be meant for a bare hour too, as in `1, 5pm`.
fn may_share_pm(site: &Site<'_>) -> bool {
    let text = site.arguments_text();
    let is_bare_hour = |argument: &str| matches!(argument.trim().parse(), Ok(1..12_u32));
    text.len() > LONGEST_SEARCH || (text.contains(['p', 'P']) && text.split(',').any(is_bare_hour))
}

impl Written {
    /// Whether it could be read on a 12-hour clock in another way, as `9-5` and `1-5pm` could.
    fn is_ambiguous(&self) -> bool {
        let (Some(start), Some(RangeEnd { time: end, .. })) = (self.start, self.end) else {
            return false;
        };
        let is_twelve_hour = |time: TimeValue| time.notation == Notation::TwelveHour;
        (start.may_be_afternoon() && is_twelve_hour(end) && start.hour + 12 <= end.hour)
            || (end.may_be_afternoon() && end.hour < start.hour && start.hour < end.hour + 12)
    }

    /// Says whether each time is valid, and reports those that are not.
    fn check_times(&self, site: &Site<'_>, report: &mut Report<'_>) -> bool {
        let mut check = |time: TimeValue, start| {
            time.check_notation(|| !self.is_ambiguous() && !may_share_pm(site), site, report)
                && time.check_range(start, site, report)
        };
        let is_start_valid = self.start.is_none_or(|start| check(start, None));
        let is_end_valid = self.end.is_none_or(|end| check(end.time, self.start));
        is_start_valid && is_end_valid
    }

    /// Says whether its parts go together, and reports it if not.
    fn check_shape(&self, report: &mut Report<'_>) -> bool {
        match (self.start, self.end) {
            (None, _) if self.is_excluded && self.step.is_none() => {
                error(code::RANGE, self.span, "`!*` excludes everything", report)
                    .help("after '!', name the values to leave out");
            }
            (Some(start), Some(end)) if start.seconds() == end.time.seconds() => {
                let range = start.span.to(end.time.span);
                error(
                    code::RANGE,
                    range,
                    "this range ends where it starts",
                    report,
                )
                .help("write one time alone, or '*' for the whole day");
            }
            (_, Some(end)) if end.operator == Operator::Foreign => {
                let message = "a range is written with `..<` or `..`";
                self.advise_on_operator(
                    end,
                    error(code::SYNTAX, end.operator_span, message, report),
                );
            }
            (Some(start), Some(end))
                if end.operator == Operator::Inclusive && self.step.is_none() =>
            {
                let range = start.span.to(end.time.span);
                let message = "a range of times that includes its end needs a step";
                let error = error(code::RANGE, range, message, report);
                error.label("expected `..<`, or a step such as `%30m`");
                self.advise_on_operator(end, error);
            }
            _ => return true,
        }
        false
    }

    fn advise_on_operator(&self, end: RangeEnd, error: &mut Draft) {
        if self.is_ambiguous() {
            error.help("put '..<' between the ends, and use the 24-hour clock");
        } else if self.step.is_some() {
            error.propose(
                "put '..' between the ends",
                Fix::replace(end.operator_span, ".."),
            );
        } else {
            let mut fix = Fix::replace(end.operator_span, "..<");
            // Whoever ends on 16:59 wants all of that minute.
            if end.time.minute == 59 && end.time.second.is_none_or(|second| second == 59) {
                fix = fix.and(end.time.span, format_args!("{}:00", end.time.hour + 1));
            }
            error.propose(Lead::purpose("for every second up to the end"), fix);
        }
    }

    /// What a valid argument means.
    fn item(&self) -> TimeItem {
        let first = self.start.map_or(0, TimeValue::seconds);
        let end = match self.start.zip(self.end) {
            Some((start, end)) => {
                end.time.seconds_as_end(start) + u32::from(end.operator == Operator::Inclusive)
            }
            None => SECONDS_PER_DAY,
        };
        let values = match self.step {
            Some(step) => {
                let last = first + (end - 1 - first) / step * step;
                TimeValues::Steps { first, last, step }
            }
            None if self.start.is_some() && self.end.is_none() => TimeValues::One(first),
            None => TimeValues::Range { start: first, end },
        };
        let mut times = self.start.into_iter().chain(self.end.map(|end| end.time));
        TimeItem {
            is_excluded: self.is_excluded,
            values,
            implies_seconds: times.all(|time| time.second.is_none())
                && self.step.is_none_or(|step| step % SECONDS_PER_MINUTE == 0),
        }
    }
}

#[cfg(test)]
mod tests {
    use alloc::format;
    use alloc::vec::Vec;

    use super::*;
    use crate::schyntax::testing::{diagnostic, groups};

    const HOUR: u32 = 3600;

    fn items(arguments: &str) -> Vec<TimeItem> {
        let group = groups(&format!("times({arguments})")).remove(0);
        group.times.unwrap().items
    }

    #[test]
    fn each_form_has_its_values() {
        let steps = |first, last, step| TimeValues::Steps { first, last, step };
        let range = |start, end| TimeValues::Range { start, end };
        for (text, values) in [
            ("17:45:30", TimeValues::One(17 * HOUR + 45 * 60 + 30)),
            ("9:00..17:00%2h", steps(9 * HOUR, 17 * HOUR, 2 * HOUR)),
            (
                "9:00 ..< 17:00 % 2 hours",
                steps(9 * HOUR, 15 * HOUR, 2 * HOUR),
            ),
            (
                "9:00..17:00%1h 30m",
                steps(9 * HOUR, 16 * HOUR + 1800, 5400),
            ),
            ("22:00..06:00%4h", steps(22 * HOUR, 30 * HOUR, 4 * HOUR)),
            ("22:00..24:00%1h", steps(22 * HOUR, 24 * HOUR, HOUR)),
            ("9 : 30", TimeValues::One(9 * HOUR + 30 * 60)),
            ("9:00%1h", steps(9 * HOUR, 23 * HOUR, HOUR)),
            ("*%1d", steps(0, 0, 24 * HOUR)),
            ("*", range(0, 24 * HOUR)),
            ("0:00..<24:00", range(0, 24 * HOUR)),
            ("22:00..<0:00", range(22 * HOUR, 24 * HOUR)),
            ("!22:00..<06:00", range(22 * HOUR, 30 * HOUR)),
        ] {
            assert_eq!(items(text)[0].values, values, "{text}");
        }
    }

    #[test]
    fn seconds_are_implied_unless_they_are_written_or_stepped_over() {
        let found = items("9:30 9:00%2m 9:30:00 9:00%90s 9:00..10:00:00%1m");
        let implied = found.iter().map(|item| item.implies_seconds);
        assert!(implied.eq([true, true, false, false, false]));
    }

    #[test]
    fn only_plain_times_do_not_repeat_when_clocks_go_back() {
        assert!(!groups("times(1:30) time(2:30:15)")[0].dst.repeats);
        for text in ["times(1:30%1h)", "times(1:30, !2:30)", "times(*)"] {
            assert!(groups(text)[0].dst.repeats, "{text}");
        }
    }

    #[test]
    fn parts_that_do_not_go_together_are_pointed_at() {
        for (text, code, at_fault) in [
            ("times(!*)", code::RANGE, "!*"),
            ("times(9:00..17:00)", code::RANGE, "9:00..17:00"),
            ("times(9:00..<09:00:00%1h)", code::RANGE, "9:00..<09:00:00"),
            ("times(9:00-17:00)", code::SYNTAX, "-"),
            ("m(5) times(9:00)", code::MISPLACED, "times(9:00)"),
        ] {
            let error = diagnostic(text);
            assert_eq!((error.code(), error.value()), (code, at_fault), "{text}");
        }
    }
}
