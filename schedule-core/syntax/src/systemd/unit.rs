//! Which lines of a text count, as systemd.timer(5) has it.

use alloc::vec::Vec;

use schedule_model::diagnostic::{Fix, Lead, Report, Span, code};

use super::event::Event;
use super::keys;
use super::lines::{self, Line, SECTIONS, Setting};
use crate::cursor::Cursor;

#[derive(Default)]
pub(super) struct Unit<'a> {
    pub events: Vec<Event<'a>>,
    /// The timer's other keys.
    pub settings: Vec<Setting<'a>>,
    /// What can be left out with no change to the events.
    pub idle: Vec<Span>,
}

impl<'a> Unit<'a> {
    pub fn read(mut cursor: Cursor<'a>, report: &mut Report<'_>) -> Self {
        let mut unit = Self::default();
        let mut is_in_timer = true;
        let mut bare: Option<Span> = None;
        let mut has_keys = false;
        while let Some((line, span)) = lines::take(&mut cursor) {
            match line {
                Line::Comment => unit.idle.push(span),
                Line::Section(name) => {
                    is_in_timer = name.rest().eq_ignore_ascii_case("Timer");
                    if is_in_timer && name.rest() != SECTIONS[0] {
                        report
                            .error(
                                code::UNKNOWN_NAME,
                                name.span(),
                                "systemd ignores a section in other letters",
                            )
                            .suggest(Some(SECTIONS[0]));
                    }
                    unit.idle.push(span);
                }
                Line::Setting(setting) => {
                    has_keys = true;
                    unit.add(setting, is_in_timer, report);
                }
                // An event with no key may be spread over lines, as in the other dialects.
                Line::Bare(words) if !has_keys => {
                    bare = Some(bare.unwrap_or(words.span()).to(words.span()));
                }
                Line::Bare(words) => report_bare(words.span(), report),
            }
        }
        match bare {
            Some(span) if has_keys => report_bare(span, report),
            Some(span) => unit.add_event(None, cursor.over(span), report),
            None => {}
        }
        unit
    }

    fn add(&mut self, setting: Setting<'a>, is_in_timer: bool, report: &mut Report<'_>) {
        let (key, span) = (setting.key.rest(), setting.span());
        if key == keys::CALENDAR && !is_in_timer {
            report
                .error(
                    code::MISPLACED,
                    span,
                    "systemd ignores OnCalendar= outside [Timer]",
                )
                .help("move it into that section");
        } else if !keys::check(setting.key, is_in_timer, report) {
            return;
        }
        if is_in_timer && setting.value.is_done() && keys::adds_a_time(key) {
            // An empty one drops all before it, of whichever kind.
            let dropped = self.events.drain(..).map(|event| event.line);
            self.idle.extend(dropped);
            self.settings
                .retain(|earlier| !keys::adds_a_time(earlier.key.rest()));
        } else if key == keys::CALENDAR {
            if !setting.value.is_done() {
                self.add_event(Some(span), setting.value, report);
            }
            return;
        } else if keys::is_of_a_timer(key) {
            // Of the others, the last counts.
            self.settings.retain(|earlier| earlier.key.rest() != key);
            self.settings.push(setting);
        }
        self.idle.push(span);
    }

    fn add_event(&mut self, line: Option<Span>, mut value: Cursor<'a>, report: &mut Report<'_>) {
        let line = line.unwrap_or(value.span());
        let mut words = Vec::new();
        while let Some(mut span) = value.token() {
            if value.text(span).starts_with('#') {
                value.take_while(|character| character != '\n');
                let comment = value.over(value.since(span.start)).trimmed();
                report
                    .error(code::SYNTAX, comment, "a comment needs a line of its own")
                    .propose(Lead::purpose("without it"), Fix::remove(comment));
                self.idle.push(comment);
                continue;
            }
            if value.text(span).ends_with('\\') && matches!(value.peek(), Some('\n' | '\r')) {
                span.end -= 1;
                self.idle.push(value.since(span.end));
            }
            if !span.is_empty() {
                words.push(value.over(span));
            }
        }
        self.events.extend(Event::new(line, words));
    }
}

fn report_bare(span: Span, report: &mut Report<'_>) {
    report
        .error(code::SYNTAX, span, "this line has no key")
        .label("expected `Key=value`")
        .guess(
            Lead::purpose("for another event"),
            Fix::insert(span.start, "OnCalendar="),
        );
}

#[cfg(test)]
mod tests {
    use alloc::string::String;

    use super::*;

    fn events(text: &str) -> Vec<String> {
        let mut report = Report::new(text);
        let unit = Unit::read(Cursor::new(text), &mut report);
        assert_eq!(report.count(), 0, "{text}");
        unit.events.iter().map(Event::text).collect()
    }

    #[test]
    fn an_empty_value_of_any_kind_of_time_drops_those_before_it() {
        assert_eq!(
            events("OnCalendar=daily\nOnCalendar=\nOnCalendar=1:00"),
            ["1:00"]
        );
        assert_eq!(
            events("OnCalendar=daily\nOnBootSec= \r\nOnCalendar=1:00"),
            ["1:00"]
        );
        assert_eq!(
            events("OnCalendar=daily\nUnit=\nOnCalendar=1:00"),
            ["daily", "1:00"]
        );
    }

    #[test]
    fn a_backslash_joins_lines_but_not_after_a_comment() {
        assert_eq!(events("OnCalendar=Mon\\\r\n  1:00 UTC"), ["Mon 1:00"]);
        assert_eq!(events("# a \\\nOnCalendar=Mon"), ["Mon"]);
        assert!(events("Description=a \\\nOnCalendar=Mon").is_empty());
    }
}
