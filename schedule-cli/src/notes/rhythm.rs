//! Steps, wildcards and intervals whose rhythm is not the one that they seem to give.

use std::iter::successors;

use schedule_core::Compiled;
use schedule_core::diagnostic::{Fix, Span};
use schedule_core::engine::{SECONDS_PER_DAY, Tables, Tick, WallTick};
use schedule_core::model::{Body, Clock, DayRule, Field, Group};
use schedule_core::tools::{Line, interval_fix};

use super::surprises::{choices, full_step, groups_of, month_step};
use super::{Surprise, drift};

/// Each group costs a search and a compile, and nobody reads more notes.
const MOST_GROUPS: usize = 16;
/// Enough to try each minute of one day, or one time on each day of four years.
const MOST_PROBES: usize = 1500;

/// The surprises that depend on how a schedule is written.
pub(super) fn in_rhythm(schedule: &Compiled, line: &Line<'_>, from: Tick) -> Vec<Surprise> {
    let (body, body_span) = schedule.body();
    let tables = schedule.tables();
    let mut found = Vec::new();
    if let Body::Every { longest: None, .. } = body {
        found.extend(drift::find(&tables, from, body_span));
    }
    let is_lone_group = matches!(body.groups(), Some([_]));
    for (group, name) in groups_of(body).into_iter().take(MOST_GROUPS) {
        let definition = name.and_then(|name| line.request.names.definition(name));
        let written = Written {
            text: definition.map_or(line.text, |definition| &definition.text),
            group,
            whole_body: is_lone_group.then_some(body_span),
        };
        let steps =
            (0..Field::TIME.len()).filter_map(|index| written.uneven_step(index, &tables, from));
        let all = steps
            .chain(written.wildcards_below_a_value())
            .chain(written.steps_in_days());
        found.extend(all.map(|Surprise { note, remedy }| Surprise {
            note,
            // A fix for a name's text cannot be made in the line.
            remedy: remedy.filter(|_| name.is_none()),
        }));
    }
    found
}

/// A group and its text. An `index` is that of the hours, the minutes or the seconds.
struct Written<'a> {
    text: &'a str,
    group: &'a Group,
    /// The span of the body, if this group is all of it.
    whole_body: Option<Span>,
}

impl Written<'_> {
    fn text_of(&self, span: Span) -> &str {
        self.text.get(span.start..span.end).unwrap_or_default()
    }

    /// Whether this step is written there, as `/7`, `%7` or `+[7]`. A list can have its values too.
    fn has_step(&self, span: Span, step: u32) -> bool {
        let mut after_marks = self.text_of(span).split(['/', '%', '+']).skip(1);
        after_marks.any(|rest| {
            let mut numbers = rest
                .trim_start_matches([' ', '['])
                .split(|character: char| !character.is_ascii_digit());
            numbers.next().and_then(|digits| digits.parse().ok()) == Some(step)
        })
    }

    /// Such as `*/7` in the minutes.
    fn uneven_step(&self, index: usize, tables: &Tables<'_>, from: Tick) -> Option<Surprise> {
        let fields = self.group.clock.fields();
        let cycle = Clock::ALWAYS.fields()[index].count_ones();
        let step = full_step(fields[index], cycle).filter(|&step| !cycle.is_multiple_of(step))?;
        if !self.has_step(self.group.clock_spans[index], step)
            || !has_short_gap(self.group.clock, index, tables, from)
        {
            return None;
        }
        let name = Field::TIME[index].name();
        let larger = ["day", "hour", "minute"][index];
        let first = fields[index].trailing_zeros();
        let last = fields[index].ilog2();
        let cause = format!("The step of {step} {name}s starts again each {larger}");
        if !fields[index + 1..]
            .iter()
            .all(|finer| finer.is_power_of_two())
        {
            let note = format!("{cause}, so {name} {last} is followed by {name} {first}.");
            return Some(Surprise { note, remedy: None });
        }
        let short = cycle + first - last;
        Some(Surprise {
            note: format!("{cause}, so one gap in each {larger} is {short}, not {step}."),
            remedy: self
                .as_interval(index, step)
                .map(|fix| ("For even gaps, counted from the start".into(), fix)),
        })
    }

    /// An interval in place of the step, unless that would lose some days or hours.
    fn as_interval(&self, index: usize, step: u32) -> Option<Fix> {
        let is_all_it_says = self.group.day_rule().as_constant() == Some(true)
            && self.group.clock.fields()[..index] == Clock::ALWAYS.fields()[..index];
        let body = self.whole_body.filter(|_| is_all_it_says)?;
        Some(interval_fix(body, step * Clock::UNITS[index]))
    }

    /// Such as `* 9 * * *`.
    fn wildcards_below_a_value(&self) -> Option<Surprise> {
        let fields = self.group.clock.fields();
        let index = (1..fields.len())
            .find(|&index| self.is_wildcard(index) && fields[index - 1].count_ones() <= 2)?;
        let (wildcards, others): (Vec<_>, Vec<_>) =
            (index..fields.len()).partition(|&index| self.is_wildcard(index));
        // Whoever lists or steps the seconds means it to fire often.
        if !others.iter().all(|&index| fields[index].is_power_of_two()) {
            return None;
        }
        let name = Field::TIME[index].name();
        let larger = Field::TIME[index - 1].name();
        let note = if wildcards.len() == 1 {
            format!("The {name} is a wildcard, so this fires in all 60 {name}s of the {larger}.")
        } else {
            String::from(
                "The minute and the second are wildcards, \
                 so this fires in all 3,600 seconds of the hour.",
            )
        };
        let zeroed = wildcards.iter().try_fold(Fix::default(), |fix, &index| {
            Some(fix.and(self.star(index)?, 0))
        });
        let remedy = zeroed.map(|fix| (format!("For once in the {larger}"), fix));
        Some(Surprise { note, remedy })
    }

    /// Whether a field is `*`, or is left out and means that. `0-59` is meant as written.
    fn is_wildcard(&self, index: usize) -> bool {
        let is_left_out = self.group.clock_spans[index] == self.group.span;
        self.group.clock.fields()[index] == Clock::ALWAYS.fields()[index]
            && (is_left_out || self.star(index).is_some())
    }

    /// The `*` of a field that says nothing else.
    fn star(&self, index: usize) -> Option<Span> {
        let span = self.group.clock_spans[index];
        let (before, after) = self.text_of(span).split_once('*')?;
        let is_value = |character: char| character.is_ascii_digit() || character == '*';
        let is_alone = !before.contains(is_value) && !after.contains(is_value);
        let start = span.start + before.len();
        (is_alone && span != self.group.span).then(|| Span::new(start, start + 1))
    }

    /// Such as `*/5` in the days of the month.
    fn steps_in_days(&self) -> Vec<Surprise> {
        let mut found = Vec::new();
        for clause in &self.group.days {
            for choice in choices(&clause.value) {
                if let DayRule::MonthDays(days) = *choice
                    && let Some(step) = month_step(days)
                    && self.has_step(clause.span, step)
                {
                    let note = format!(
                        "The step of {step} days starts again each month, \
                         so the gap at a month's end varies."
                    );
                    found.push(Surprise { note, remedy: None });
                }
            }
        }
        found
    }
}

/// Whether the schedule ever goes straight from a field's last value to its first in the next
/// cycle. `*/7 9 * * *` does not, since nothing fires in hour 10.
fn has_short_gap(clock: Clock, index: usize, tables: &Tables<'_>, from: Tick) -> bool {
    if clock.count() == 0 {
        return false;
    }
    let mut cycle_ends = clock.fields();
    let mut gap = Clock::ALWAYS.fields()[index].count_ones() * Clock::UNITS[index];
    for (values, unit) in cycle_ends.iter_mut().zip(Clock::UNITS).skip(index) {
        gap -= (values.ilog2() - values.trailing_zeros()) * unit;
        *values = 1 << values.ilog2();
    }
    let wall = |day: u32, second: u32| {
        WallTick::on(day + second / SECONDS_PER_DAY, second % SECONDS_PER_DAY)
    };
    let first_from = |day: u32, second: u32| {
        let from = Some(wall(day, second)).filter(|from| *from == from.clamped())?;
        tables.first_on_wall_clock(from)
    };
    let firing_day_from = |day: u32| Some(first_from(day, 0)?.split().day);
    successors(firing_day_from(tables.day_at(from)), |day| {
        firing_day_from(day + 1)
    })
    .flat_map(|day| Clock::new(cycle_ends).times().map(move |end| (day, end)))
    .take(MOST_PROBES)
    .any(|(day, end)| {
        first_from(day, end) == Some(wall(day, end))
            && first_from(day, end + 1) == Some(wall(day, end + gap))
    })
}
