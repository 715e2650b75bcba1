//! What can be wrong in a field of a date or a time, and what was meant.

use alloc::format;
use alloc::string::String;
use core::fmt::Display;

use schedule_engine::civil::MONTH_NAMES;
use schedule_model::diagnostic::{Draft, Fix, Lead, Report, Span, code};

use crate::cursor::Cursor;
use crate::kind::{DAY, Kind, MONTH};
use crate::names::find_name;

pub(super) const YEAR: Kind = Kind::new(code::YEAR, "year", 1970, 2199);
/// After a `~`. Its open steps count down, towards the month's end.
pub(super) const DAY_FROM_END: Kind = Kind { last: 28, ..DAY };

/// Where the errors of one field go.
pub(super) struct Errors<'r, 't> {
    pub kind: Kind,
    pub report: &'r mut Report<'t>,
}

impl Errors<'_, '_> {
    fn add(&mut self, code: &'static str, span: Span, message: impl Display) -> &mut Draft {
        self.report.error(code, span, message).under(self.kind.key)
    }

    pub fn star_in_a_list(&mut self, star: Span, field: Span) {
        self.add(code::SYNTAX, star, "`*` cannot be in a list")
            .guess("it has every value already", Fix::replace(field, "*"));
    }

    pub fn step_after_star(&mut self, star: Span, item: Span) {
        let fix = (self.kind != YEAR && self.kind != DAY_FROM_END)
            .then(|| Fix::replace(star, self.kind.first));
        self.add(code::STEP, item, "a step cannot follow `*`")
            .propose("give the value that it starts from", fix);
    }

    pub fn hyphen(&mut self, hyphen: Span) {
        self.add(code::SYNTAX, hyphen, "a range of numbers has no hyphen")
            .propose("use two dots", Fix::replace(hyphen, ".."));
    }

    pub fn range_of_one_second(&mut self, second: Span, item: Span) {
        let fix = Fix::replace(item, self.report.text(second));
        self.add(code::RANGE, item, "a range of seconds needs two of them")
            .propose(Lead::Write, fix);
    }

    pub fn step_out_of_range(&mut self, step: u32, span: Span) {
        let fault = if step == 0 { "zero" } else { "so long" };
        self.add(code::STEP, span, format_args!("a step cannot be {fault}"));
    }

    pub fn fraction(&mut self, span: Span) {
        let message = "a fraction of a second is not supported";
        self.add(code::FRACTION, span, message)
            .label("calendar schedules fire on whole seconds")
            .help("use whole seconds, or @every for an interval in milliseconds");
    }

    /// Reports what stands in place of a number. After a month's name, reading can go on.
    pub fn no_number(&mut self, item: &mut Cursor<'_>) -> Option<(u32, Span)> {
        let (kind, start) = (self.kind, *item);
        if let Some((name, span)) = item.word().filter(|_| kind == MONTH)
            && let Some(index) = find_name(name, &MONTH_NAMES)
        {
            let fix = Fix::replace(span, format_args!("{:02}", index + 1));
            self.add(kind.code, span, "systemd has no names for months")
                .propose("use its number", fix);
            return Some((index + 1, span));
        }
        if start.is_done() {
            self.add(kind.code, start.span(), "a number is missing");
            return None;
        }
        let error = start.unexpected("a number", self.report).under(kind.key);
        if kind == DAY && start.rest() == "L" {
            let with_hyphen = Span::new(start.position() - 1, start.span().end);
            let fix = (start.text(with_hyphen) == "-L").then(|| Fix::replace(with_hyphen, "~01"));
            error.guess(Lead::purpose("for the month's last day"), fix);
        }
        None
    }

    /// Whether the field has this value. It is an error if not.
    pub fn check_range(&mut self, (value, span): (u32, Span)) -> bool {
        let Kind { first, last, .. } = self.kind;
        let is_in_range = (first..=last).contains(&value);
        if !is_in_range {
            let message = format_args!("{} is out of range", self.report.text(span));
            let is_from_end = self.kind == DAY_FROM_END;
            let after = if is_from_end { " after `~`" } else { "" };
            self.add(self.kind.code, span, message)
                .label(format_args!("expected {first} to {last}{after}"));
        }
        is_in_range
    }

    pub fn reversed(&mut self, from: u32, to: u32, item: Span, has_step: bool) {
        let kind = self.kind;
        let error = self.add(code::RANGE, item, "this range ends before it starts");
        if has_step {
            error.help("ranges do not wrap; list the values");
        } else if kind == YEAR || kind == DAY_FROM_END {
            let fix = Fix::replace(item, range(to, from));
            error.propose("put the lower number first", fix);
        } else {
            let both = format!("{},{}", range(from, kind.last), range(kind.first, to));
            let lead = Lead::purpose("ranges do not wrap; to run past the end");
            error.propose(lead, Fix::replace(item, both));
        }
    }

    pub fn long_step(&mut self, (from, span): (u32, Span), step: u32, item: Span) {
        let kind = self.kind;
        let error = self.add(code::STEP, item, "this step never reaches a second value");
        error.label("steps start again with each cycle of their field");
        let alone = Fix::remove(Span::new(span.end, item.end));
        if kind == DAY_FROM_END {
            error.help("after '~' a step counts down, so ~7/2 is 7, 5, 3 and 1");
        } else if step > kind.cycle() {
            error.help("for a fixed interval, use @every, or OnUnitActiveSec= in a timer");
        } else if step == kind.cycle() || kind == YEAR || from - kind.first < step {
            error.propose(Lead::purpose("for that one value"), alone);
        } else {
            let lead = "keep that one value, or start the step earlier";
            let earliest = kind.first + (from - kind.first) % step;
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
