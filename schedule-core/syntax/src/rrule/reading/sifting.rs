//! Which lines of a text are read further.

use alloc::vec::Vec;

use schedule_model::diagnostic::{Fix, Report, Span, code, nearest};

use super::{MOST_ERRORS, OnBrokenEvent};
use crate::rrule::lines::{Kind, Line, Lines, TIMING};

/// The prose that says which events count, and in what zone.
const NEEDED_PROSE: [&str; 9] = [
    "METHOD",
    "SEQUENCE",
    "STATUS",
    "TZID",
    "TZOFFSETTO",
    "UID",
    "CALSCALE",
    "X-LIC-LOCATION",
    "X-WR-TIMEZONE",
];

/// `None` after reporting a line that could hide a time.
pub(super) fn lines_that_matter(
    mut lines: Lines<'_>,
    wants_all_prose: bool,
    on_broken: OnBrokenEvent,
    report: &mut Report<'_>,
) -> Option<Vec<Line>> {
    let errors_before = report.error_count();
    let mut kept = Vec::new();
    let mut depth = 0_usize;
    let mut follows_prose = false;
    // How many lines there were before the event that is being read, and at what depth.
    let mut before_event = None;
    while let Some(line) = lines.next() {
        let (name, known_errors, known) =
            (line.name.as_str(), report.error_count(), report.count());
        let is = |line: &Line, text: &str| report.text(line.span).eq_ignore_ascii_case(text);
        if is(&line, "BEGIN:VEVENT") {
            before_event = Some((kept.len(), depth));
        } else if is(&line, "END:VEVENT") {
            before_event = None;
        }
        let is_in_prose = follows_prose && depth > 0;
        follows_prose = line.kind == Kind::Prose || (line.kind == Kind::Stray && is_in_prose);
        let mut can_go_on = true;
        match line.kind {
            Kind::Timing | Kind::Rule => {
                depth =
                    (depth + usize::from(name == "BEGIN")).saturating_sub((name == "END").into());
                kept.push(line);
            }
            Kind::Prose if !line.begins_its_line => {
                report
                    .error(
                        code::CALENDAR,
                        line.span,
                        format_args!("{name} needs a line of its own"),
                    )
                    .help("if the line breaks of a file were lost, copy it again");
                can_go_on = false;
            }
            Kind::Prose => {
                if !line.name.is_known() {
                    check_unknown(&line, depth > 0, report);
                }
                if wants_all_prose || NEEDED_PROSE.contains(&name) {
                    kept.push(line);
                }
            }
            Kind::Stray if is_in_prose && !looks_like_timing(report.text(line.span)) => {}
            Kind::Stray => {
                report_stray(&line, kept.first().map(|first| first.span), report);
                can_go_on = false;
            }
        }
        if let Some((count, outer_depth)) =
            before_event.filter(|_| report.error_count() > known_errors && depth > 1)
            && on_broken.leaves_out(known, report)
        {
            kept.truncate(count);
            (depth, before_event, follows_prose) = (outer_depth, None, false);
            lines.find(|line| report.text(line.span).eq_ignore_ascii_case("END:VEVENT"));
        } else if !can_go_on || report.error_count() >= errors_before + MOST_ERRORS {
            break;
        }
    }
    (report.error_count() == errors_before).then_some(kept)
}

fn looks_like_timing(text: &str) -> bool {
    let word = text
        .split([' ', '\t', '=', ':', ';'])
        .next()
        .unwrap_or_default();
    TIMING.contains(&word) || word == "FREQ"
}

/// Files have properties that no standard knows, but a slip for one about time must not pass.
fn check_unknown(line: &Line, is_in_a_component: bool, report: &mut Report<'_>) {
    let name = line.name.as_str();
    let written = Span::new(line.span.start, line.span.start + name.len());
    let meant = nearest(name, TIMING);
    // A word such as "Date:" may begin a line of a description that was not folded.
    if !is_in_a_component || (meant.is_some() && report.text(written) == name && name.len() > 4) {
        let message = format_args!("unknown property `{name}`");
        report
            .error(code::UNKNOWN_NAME, written, message)
            .label("expected DTSTART, RRULE, RDATE or EXDATE")
            .suggest(meant);
    }
}

fn report_stray(line: &Line, first: Option<Span>, report: &mut Report<'_>) {
    let is_operator = ["OR", "AND", "EXCEPT", "SHIFT", "ROLL", "NTH"].contains(&line.name.as_str());
    if let Some(first) = first.filter(|_| is_operator) {
        let fix = Fix::insert(first.start, "[")
            .and(Span::new(line.span.start - 1, line.span.start), "] ");
        let message = "an operator cannot follow iCalendar text";
        report
            .error(code::OPERAND, line.span, message)
            .propose("put that text in brackets", fix);
        return;
    }
    report
        .error(code::SYNTAX, line.span, "this is not a property")
        .label("expected a name and a colon, as in RRULE:FREQ=DAILY");
}
