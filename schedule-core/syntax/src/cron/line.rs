//! The fields of a line, and the group that they mean.

use alloc::vec::Vec;

use schedule_engine::Dst;
use schedule_engine::MonthMask;
use schedule_engine::civil::Unit;
use schedule_model::budget::Budget;
use schedule_model::diagnostic::{Fix, Report, Span, code};
use schedule_model::series::SeriesBuf;
use schedule_model::set_op::SetOp;
use schedule_model::{Clock, DayRule, Group, Spanned};

use super::field_kind::{DAY_OF_MONTH, FieldKind, HOUR, MINUTE, MONTH, SECOND, YEAR};
use super::item::{self, Steps};
use super::{Variant, day_fields};
use crate::cursor::Cursor;

pub(super) struct Line<'a> {
    pub variant: Variant,
    /// The fields, with any wrapper around them.
    pub body: Span,
    pub second: Option<Cursor<'a>>,
    pub minute: Cursor<'a>,
    pub hour: Cursor<'a>,
    pub day: Cursor<'a>,
    pub month: Cursor<'a>,
    pub weekday: Cursor<'a>,
    pub year: Option<Cursor<'a>>,
}

impl<'a> Line<'a> {
    /// From as many words as the variant takes.
    pub fn new(words: &[Cursor<'a>], body: Span, variant: Variant) -> Self {
        let has_seconds = words.len() > 5 && variant != Variant::Aws;
        let (second, rest) = words.split_at(usize::from(has_seconds));
        Self {
            variant,
            body,
            second: second.first().copied(),
            minute: rest[0],
            hour: rest[1],
            day: rest[2],
            month: rest[3],
            weekday: rest[4],
            year: rest.get(5).copied(),
        }
    }

    /// The fields before the year, finest first, each with its kind.
    pub fn fields(&self) -> impl Iterator<Item = (&'static FieldKind, Cursor<'a>)> + Clone {
        let second = self.second.map(|field| (&SECOND, field));
        second.into_iter().chain([
            (&MINUTE, self.minute),
            (&HOUR, self.hour),
            (&DAY_OF_MONTH, self.day),
            (&MONTH, self.month),
            (self.variant.weekday(), self.weekday),
        ])
    }

    pub fn has_both_days(&self) -> bool {
        day_fields::is_given(self.day) && day_fields::is_given(self.weekday)
    }

    /// A fix that also writes out the seconds, for a dialect that needs them.
    pub fn with_seconds(&self, fix: Fix) -> Fix {
        let start = self.minute.position();
        if self.second.is_some() {
            fix
        } else {
            fix.and(Span::new(start, start), "0 ")
        }
    }

    pub fn group(&self, report: &mut Report<'_>) -> Group {
        let clock = Clock {
            hours: self.mask(&HOUR, self.hour, report),
            minutes: self.mask(&MINUTE, self.minute, report),
            seconds: match self.second {
                Some(field) => self.mask(&SECOND, field, report),
                None => Clock::MIDNIGHT.seconds,
            },
        };
        let second_span = self.second.map_or(self.body, |field| field.span());
        let is_all_plain =
            is_plain(self.hour) && is_plain(self.minute) && self.second.is_none_or(is_plain);
        Group {
            span: self.body,
            days: self.day_rules(report),
            clock,
            clock_spans: [self.hour.span(), self.minute.span(), second_span],
            dst: Dst {
                repeats: !is_all_plain,
                ..Dst::ONCE
            },
            implied_zeros: [false, false, self.second.is_none()],
            times: None,
        }
    }

    fn mask(&self, kind: &FieldKind, field: Cursor<'_>, report: &mut Report<'_>) -> u64 {
        if field.bytes() == b"*" {
            return item::range_mask(kind.first, kind.last);
        }
        item::field_mask(&kind.in_variant(self.variant), field, report)
    }

    fn day_rules(&self, report: &mut Report<'_>) -> Vec<Spanned<DayRule>> {
        let mut rules = Vec::new();
        let mut require = |value: DayRule, span: Span| {
            if value.as_constant() != Some(true) {
                // A parsed schedule keeps its model, so room to spare would add up.
                rules.reserve_exact(1);
                rules.push(Spanned { value, span });
            }
        };
        if self.variant == Variant::Standard && self.has_both_days() {
            let either = [
                day_fields::days(self.day, self.variant, report),
                day_fields::weekdays(self.weekday, self.variant, report),
            ];
            require(
                DayRule::any(either),
                self.day.span().to(self.weekday.span()),
            );
        } else {
            if day_fields::is_given(self.day) {
                require(
                    day_fields::days(self.day, self.variant, report),
                    self.day.span(),
                );
            }
            if day_fields::is_given(self.weekday) {
                let weekdays = day_fields::weekdays(self.weekday, self.variant, report);
                require(weekdays, self.weekday.span());
            }
        }
        let months = MonthMask::from_numbers(self.mask(&MONTH, self.month, report));
        require(DayRule::Months(months), self.month.span());
        if let Some(field) = self.year.filter(|field| field.rest() != "*") {
            require(
                years(&YEAR.in_variant(self.variant), field, report),
                field.span(),
            );
        }
        rules
    }
}

/// Whether a field is a value or a list of values, with no wildcard, range or step.
fn is_plain(field: Cursor<'_>) -> bool {
    !field
        .bytes()
        .iter()
        .any(|byte| matches!(byte, b'*' | b'-' | b'/'))
}

fn years(kind: &FieldKind, field: Cursor<'_>, report: &mut Report<'_>) -> DayRule {
    let mut parts = Vec::new();
    for item in field.split(',') {
        let Some(Steps { from, to, step }) = item::steps(kind, item, report) else {
            continue;
        };
        if to < from {
            report
                .error(code::RANGE, item.span(), "this range ends before it starts")
                .under(kind.name)
                .help("years do not wrap");
        } else {
            // A series counts years from 0.
            parts.push(SeriesBuf::every(from - 1, to, step, 1));
        }
    }
    let years = SeriesBuf::combine_all(parts, SetOp::Union, &mut Budget::for_a_stage());
    if years.is_err() {
        report.too_intricate(field.span());
    }
    DayRule::Dated(Unit::Year, years.unwrap_or_default())
}
