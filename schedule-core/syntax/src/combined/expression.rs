//! An operand that is an expression of some dialect.

use alloc::format;
use alloc::string::String;

use schedule_engine::civil::Date;
use schedule_engine::{DayTime, Dialect, MILLIS_PER_DAY, MILLIS_PER_SECOND, TimeOfDay};
use schedule_model::diagnostic::{Draft, Fix, Lead, Report, Span, code};
use schedule_model::{Body, Combination, Moment, Period};

use super::chain::Part;
use super::{Level, Reader, limits, mistakes};
use crate::cursor::Cursor;
use crate::{MAX_TEXT, Zoning, cron, detection, lookalikes, parse_body, pasted};

/// The dialect of an operand, where `ambient` is the one that was asked for.
pub(super) fn dialect_of(cursor: Cursor<'_>, ambient: Option<Dialect>) -> Dialect {
    match detection::detect(cursor) {
        Dialect::Cron => ambient.unwrap_or(Dialect::Cron),
        evident => evident,
    }
}

impl Reader<'_> {
    pub(super) fn expression(
        &mut self,
        mut cursor: Cursor<'_>,
        level: Level,
        report: &mut Report<'_>,
    ) -> Option<Part> {
        let span = cursor.span();
        let dialect = dialect_of(cursor, level.dialect);
        let is_icalendar = dialect == Dialect::Rrule;
        if !is_icalendar && cursor.rest().len() > MAX_TEXT {
            limits::report_too_long(span, report);
            return None;
        }
        if !is_icalendar
            && (mistakes::report_parentheses(cursor, report)
                || self.report_text_after_name(cursor, level, report))
        {
            return Some(Part::faulty(span));
        }
        cursor.allow_comments(dialect == Dialect::Guira);
        if lookalikes::report(cursor, dialect, report)
            || pasted::report_unknown_tag(cursor, dialect, report)
        {
            return Some(Part::faulty(span));
        }
        if cron::Variant::of(dialect).is_some() {
            let mut zones = alloc::vec::Vec::new();
            cron::take_zone_suffix(&mut cursor, self.request.zones, &mut zones);
            for zone in zones {
                self.note_zone(zone, report);
            }
        }

        let first_diagnostic = report.count();
        let mut zoning = Zoning {
            source: self.request.zones,
            argument: self.request.zone,
            named: &mut self.zones,
            is_operand: true,
        };
        let parsed = parse_body(cursor, dialect, &mut zoning, report);
        report.confine_dialects(first_diagnostic, cursor.trimmed());
        let (group_count, kind, text) = match parsed {
            None => return Some(Part::faulty(span)),
            Some((Body::WallClock(operand), text)) => match &operand.kind {
                Combination::Groups(groups) => (groups.len(), operand.kind, text),
                _ => (1, operand.kind, text),
            },
            Some((body, _)) => {
                report_elapsed(&body, cursor.trimmed(), report);
                return Some(Part::faulty(span));
            }
        };
        if level.is_built_in {
            return Some(Part::new(span, kind, text));
        }
        self.count_groups(group_count, span, report)?;
        let text = self.standing_alone(text, dialect, span, level, report)?;
        let mut part = Part::new(span, kind, text);
        self.count_rules(part.operand.rule_count(), span, report)?;
        part.needs_brackets = is_icalendar;
        Some(part)
    }

    /// An expression's text, with its dialect if it could otherwise be read in another.
    fn standing_alone(
        &mut self,
        text: String,
        dialect: Dialect,
        span: Span,
        level: Level,
        report: &mut Report<'_>,
    ) -> Option<String> {
        self.first_dialect.get_or_insert(dialect);
        if dialect != Dialect::Cron && detection::detect(Cursor::new(&text)) == dialect {
            return Some(text);
        }
        if *self.main_dialect.get_or_insert(dialect) == Dialect::Cron && dialect == Dialect::Cron {
            return Some(text);
        }
        // The brackets that are added have to be within the limit when the text is read again.
        if !level.is_alone_in_brackets {
            level.deeper(span, report)?;
        }
        Some(format!("{dialect}[{text}]"))
    }
}

/// Reports an interval or an instant, which has no times on the wall clock to combine.
fn report_elapsed(body: &Body, span: Span, report: &mut Report<'_>) {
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
