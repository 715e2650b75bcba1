//! iCalendar: bare rules and whole files.

mod drafts;
mod event;
mod recurrence;
mod rules;

use chrono::NaiveDate;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use self::drafts::{Draft, Setting, Style, one_offs, series};
use self::event::Event;
use self::recurrence::Frequency;
use super::dst::Rule;
use super::meaning::{Meaning, Occurrences};
use super::seconds::Seconds;
use super::{DAY, Naive, civil};

fn of_events(text: String, events: Vec<Event>, setting: Setting) -> Naive {
    let mut rules = events.iter().flat_map(|event| &event.rule);
    let is_slow = rules.any(|(recurrence, _)| recurrence.frequency < Frequency::Hourly);
    let has_elapsed_length = events.iter().any(|event| event.is_elapsed);
    let nothing = Meaning::daily(Occurrences::default(), Seconds::default());
    let meaning = events
        .into_iter()
        .map(Event::meaning)
        .fold(nothing, Meaning::or);
    Naive {
        is_tied_to_zone: setting.style == Style::Zoned || has_elapsed_length,
        is_dated: true,
        is_slow,
        ..Naive::new(text, "rrule", meaning)
    }
}

fn settings(
    near: NaiveDate,
    zone: Option<&'static str>,
    may_be_zoned: bool,
) -> impl Strategy<Value = Setting> {
    let mut styles = vec![Style::Dates, Style::Floating, Style::Floating];
    if may_be_zoned {
        styles.extend([Style::Zoned; 3]);
    }
    select(styles).prop_map(move |style| Setting {
        near,
        zone,
        style,
        suits_any_zone: !may_be_zoned,
    })
}

/// The lines of one event, in any order.
fn bare(setting: Setting, lasts: f64) -> impl Strategy<Value = Naive> {
    (series(setting, lasts), any::<bool>()).prop_map(move |(mut draft, is_reordered)| {
        if is_reordered && draft.event.rule.is_some() {
            draft.lines.rotate_left(1);
        }
        of_events(draft.lines.join("\n"), vec![draft.event], setting)
    })
}

/// A rule with no DTSTART, which counts from the midnight of the schedule's start.
fn relative(setting: Setting) -> impl Strategy<Value = Naive> {
    series(setting, 0.0).prop_map(move |Draft { event, lines, .. }| {
        let is_shown = !Rule::AS_SHOWN.instants(&event.zone, event.start).is_empty();
        if event.start % DAY != 0 || !is_shown || event.rule.is_none() {
            return of_events(lines.join("\n"), vec![event], setting);
        }
        Naive {
            start: Some(civil(event.start).date()),
            ..of_events(lines[1..].join("\n"), vec![event], setting)
        }
    })
}

/// Events that recur, that happen once, that are cancelled, and that stand in for an instance.
fn files(setting: Setting) -> impl Strategy<Value = Naive> {
    let stand_ins = prop::option::weighted(0.3, one_offs(setting));
    let entries = prop_oneof![
        (series(setting, 0.7), stand_ins),
        (one_offs(setting), Just(None)),
    ];
    let is_cancelled = prop::bool::weighted(0.15);
    vec((entries, is_cancelled), 1..5).prop_map(move |entries| {
        let mut lines = vec!["BEGIN:VCALENDAR".to_string(), "VERSION:2.0".into()];
        let mut events = Vec::new();
        for (index, ((mut draft, stand_in), is_cancelled)) in entries.into_iter().enumerate() {
            let mut drafts = Vec::new();
            if let Some(mut stand_in) = stand_in
                && let Some(id) = draft.give_up_instance()
            {
                stand_in.lines.push(id);
                drafts.push(stand_in);
            }
            drafts.push(draft);
            // Where there is a stand-in, that alone is cancelled.
            for (position, draft) in drafts.into_iter().enumerate() {
                lines.extend(["BEGIN:VEVENT".into(), format!("UID:event-{index}")]);
                lines.push("SUMMARY:Stock-taking and lunch\\, or\r\n  neither".into());
                lines.extend(draft.lines);
                if is_cancelled && position == 0 {
                    lines.push("STATUS:CANCELLED".into());
                } else {
                    events.push(draft.event);
                }
                lines.push("END:VEVENT".into());
            }
        }
        lines.push("END:VCALENDAR".into());
        of_events(lines.join("\r\n"), events, setting)
    })
}

/// One event for a schedule in `zone`, with any dates around `near`.
pub fn schedules(near: NaiveDate, zone: Option<&'static str>) -> impl Strategy<Value = Naive> {
    settings(near, zone, true).prop_flat_map(|setting| match setting.style {
        Style::Floating => prop_oneof![bare(setting, 0.1), relative(setting)].boxed(),
        _ => bare(setting, 0.1).boxed(),
    })
}

/// Events that mostly last for a time, bare or in a file. They suit any zone unless `may_be_zoned`.
pub fn calendars(
    near: NaiveDate,
    zone: Option<&'static str>,
    may_be_zoned: bool,
) -> impl Strategy<Value = Naive> {
    settings(near, zone, may_be_zoned)
        .prop_flat_map(|setting| prop_oneof![bare(setting, 0.7).boxed(), files(setting).boxed()])
        .boxed()
}
