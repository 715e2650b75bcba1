//! `schedule explain`.

use std::io::{self, Write};
use std::time::Duration;

use const_schedule::__private::compiled;
use const_schedule::{Matcher, OwnedSchedule, UnixMillis};
use schedule_core::engine::civil::{Date, MONTH_NAMES, Month, weekday};
use schedule_core::model::{Holiday, Period};
use schedule_core::tools::{Change, Line};
use serde_json::{Value, json};

use super::changes;
use crate::instants::{Zone, is_in_calendar};
use crate::known_years::warn_of_any_outside;
use crate::notes::notes;
use crate::output::Style;

const OCCURRENCES_SHOWN: usize = 5;

pub fn run(
    schedule: &OwnedSchedule,
    line: &Line<'_>,
    from: UnixMillis,
    style: Style,
    out: &mut impl Write,
) -> io::Result<()> {
    let explanation = Explanation::new(schedule, line, from);
    let last_shown = schedule.after(from).take(OCCURRENCES_SHOWN).last();
    warn_of_any_outside(schedule, [from].into_iter().chain(last_shown));
    match style {
        Style::Json => writeln!(out, "{}", explanation.to_json()),
        Style::Text => explanation.print(out),
    }
}

struct Explanation<'a> {
    schedule: &'a OwnedSchedule,
    /// Each with the holiday that it falls on, if that is one of its places'.
    next: Vec<(String, Option<Holiday>)>,
    spans: Vec<Span>,
    /// The month of the next occurrence.
    month: Month,
    /// The days of that month on which the schedule fires, counted from 1.
    days: Vec<u32>,
    table_bytes: usize,
    changes: Vec<Change>,
    notes: Vec<String>,
}

struct Span {
    start: String,
    /// None if it lasts as long as the calendar.
    end: Option<String>,
}

/// The spans from `from` on, if the schedule ever fires in two seconds running.
fn spans(schedule: &OwnedSchedule, from: UnixMillis) -> Vec<Span> {
    if schedule
        .min_gap()
        .is_none_or(|gap| gap > Duration::from_secs(1))
    {
        return Vec::new();
    }
    let zone = Zone::of(schedule);
    let all = schedule.spans_between(from, UnixMillis(i64::MAX));
    all.take(OCCURRENCES_SHOWN)
        .map(|span| Span {
            start: zone.format(span.start),
            end: is_in_calendar(span.end.0).then(|| zone.format(span.end)),
        })
        .collect()
}

impl<'a> Explanation<'a> {
    fn new(schedule: &'a OwnedSchedule, line: &Line<'_>, from: UnixMillis) -> Self {
        let zone = Zone::of(schedule);
        let whole = compiled(schedule).body().0.operand();
        let holiday_at = |time| whole?.holiday_on(zone.day(time));
        let next = schedule
            .after(from)
            .take(OCCURRENCES_SHOWN)
            .map(|time| (zone.format(time), holiday_at(time)))
            .collect();
        let month = Month::of(zone.day(schedule.next(from).unwrap_or(from)));
        let first = Date::of(month.start);
        let days = (1..=month.length)
            .filter(|&day| schedule.fires_on(first.year as i32, first.month, day))
            .collect();
        let unix_seconds = from.0.div_euclid(1000);
        Self {
            schedule,
            next,
            spans: spans(schedule, from),
            changes: compiled(schedule).changes(unix_seconds),
            month,
            days,
            table_bytes: compiled(schedule).size_in_bytes(),
            notes: notes(compiled(schedule), line, unix_seconds),
        }
    }

    fn to_json(&self) -> Value {
        let schedule = self.schedule;
        let first = Date::of(self.month.start);
        let millis = |gap: Duration| gap.as_millis() as u64;
        let span_json = |span: &Span| json!({ "start": span.start, "end": span.end });
        let spans: Vec<_> = self.spans.iter().map(span_json).collect();
        let changes: Vec<_> = self.changes.iter().map(changes::to_json).collect();
        json!({
            "expression": format!("{schedule:#}"),
            "dialect": schedule.dialect().name(),
            "timeZone": schedule.time_zone().unwrap_or("UTC"),
            "zoneData": schedule.zone_data().map(|data| {
                json!({ "version": data.version(), "path": data.path().map(|path| path.to_string_lossy()) })
            }),
            "description": schedule.describe(),
            "next": self.next.iter().map(|(time, _)| time).collect::<Vec<_>>(),
            "knownFrom": schedule.known_from(),
            "knownUntil": schedule.known_until(),
            "spans": spans,
            "changes": changes,
            "calendar": { "year": first.year, "month": first.month, "days": self.days },
            "minGapMillis": schedule.min_gap().map(millis),
            "maxGapMillis": schedule.max_gap().map(millis),
            "tableBytes": self.table_bytes,
            "notes": self.notes,
        })
    }

    fn print(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "{}\n", self.schedule.describe())?;
        if self.spans.is_empty() {
            self.print_next(out)?;
        } else {
            self.print_spans(out)?;
        }
        writeln!(out)?;
        self.print_calendar(out)?;
        writeln!(out)?;
        writeln!(out, "Shortest gap: {}", gap_text(self.schedule.min_gap()))?;
        writeln!(out, "Longest gap:  {}", gap_text(self.schedule.max_gap()))?;
        writeln!(out, "Table size:   {} bytes", self.table_bytes)?;
        if let Some((first, last)) = self.schedule.known_from().zip(self.schedule.known_until()) {
            writeln!(out, "Known years:  {first} to {last}")?;
        }
        changes::print(&self.changes, out)?;
        if !self.notes.is_empty() {
            writeln!(out, "\nNotes:")?;
        }
        for note in &self.notes {
            writeln!(out, "  - {note}")?;
        }
        Ok(())
    }

    fn print_next(&self, out: &mut impl Write) -> io::Result<()> {
        if self.next.is_empty() {
            return writeln!(out, "Next: none");
        }
        writeln!(out, "Next:")?;
        for (time, holiday) in &self.next {
            let name = holiday
                .map(|holiday| format!("  {holiday}"))
                .unwrap_or_default();
            writeln!(out, "  {time}{name}")?;
        }
        Ok(())
    }

    fn print_spans(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "Spans:")?;
        for Span { start, end } in &self.spans {
            match end {
                Some(end) => writeln!(out, "  {start} to {end}")?,
                None => writeln!(out, "  {start}, with no end")?,
            }
        }
        Ok(())
    }

    fn print_calendar(&self, out: &mut impl Write) -> io::Result<()> {
        let first = Date::of(self.month.start);
        let month_name = MONTH_NAMES[first.month as usize - 1];
        writeln!(out, "{month_name} {}", first.year)?;
        writeln!(out, " Mo  Tu  We  Th  Fr  Sa  Su")?;

        let blank_cells = weekday(self.month.start) as usize;
        let mut cells = vec![String::from("    "); blank_cells];
        for day in 1..=self.month.length {
            if self.days.contains(&day) {
                cells.push(format!("[{day:>2}]"));
            } else {
                cells.push(format!(" {day:>2} "));
            }
        }
        for week in cells.chunks(7) {
            writeln!(out, "{}", week.concat().trim_end())?;
        }
        Ok(())
    }
}

fn gap_text(gap: Option<Duration>) -> String {
    match gap {
        Some(gap) => Period(gap.as_millis() as i64).to_string(),
        None => "none".into(),
    }
}
