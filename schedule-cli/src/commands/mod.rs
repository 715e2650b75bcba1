//! What each command does.

mod changes;
mod check;
mod explain;
mod guira;

use std::io::{self, Write};

use clap::CommandFactory;
use const_schedule::__private::request;
use const_schedule::{Matcher, OwnedSchedule, UnixMillis};
use schedule_core::tools::Line;
use serde_json::json;

use crate::arguments::{Arguments, Command, Common, Expression};
use crate::failure::Failure;
use crate::instants::Zone;
use crate::output::Style;
use crate::{input, output};

/// A command's answer, which becomes the exit code. One that asks no question says yes.
#[derive(Clone, Copy, Debug)]
pub enum Verdict {
    Yes,
    No,
}

impl From<bool> for Verdict {
    fn from(holds: bool) -> Self {
        if holds { Self::Yes } else { Self::No }
    }
}

pub fn run(arguments: &Arguments, out: &mut impl Write) -> Result<Verdict, Failure> {
    let common = &arguments.common;
    match &arguments.command {
        Command::Next {
            expression,
            count,
            from,
            until,
        } => next(expression, *count, from, until.as_deref(), common, out)?,
        Command::Prev {
            expression,
            count,
            from,
        } => previous(expression, *count, from, common, out)?,
        Command::Matches {
            expression,
            time,
            stray,
        } => {
            input::refuse_stray(expression, stray)?;
            return matches(expression, time, common, out);
        }
        Command::Explain { expression, from } => explain(expression, from, common, out)?,
        Command::Check { expressions, file } => {
            return check::run(expressions, file.as_deref(), common, out);
        }
        Command::Guira(arguments) => return guira::run(arguments, common, out),
        Command::Completions { shell } => completions(*shell, out)?,
    }
    Ok(Verdict::Yes)
}

fn next(
    expression: &Expression,
    count: Option<usize>,
    from: &str,
    until: Option<&str>,
    common: &Common,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let schedule = load(expression, &starting_by_default(common, from))?;
    let zone = Zone::of(&schedule);
    let last = until.map(|until| zone.parse_end(until)).transpose()?;
    let default_count = if last.is_some() { usize::MAX } else { 1 };
    let times = schedule
        .after(zone.parse(from)?)
        .take_while(|&time| last.is_none_or(|last| time <= last))
        .take(count.unwrap_or(default_count));
    output::list(out, times.map(|time| zone.format(time)), common.style())?;
    Ok(())
}

fn previous(
    expression: &Expression,
    count: usize,
    from: &str,
    common: &Common,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let schedule = load(expression, common)?;
    let zone = Zone::of(&schedule);
    // `between` leaves out its end, and an occurrence at `from` counts.
    let end = UnixMillis(zone.parse(from)?.0 + 1);
    let times = schedule
        .between(UnixMillis(i64::MIN), end)
        .rev()
        .take(count);
    output::list(out, times.map(|time| zone.format(time)), common.style())?;
    Ok(())
}

fn matches(
    expression: &str,
    time: &str,
    common: &Common,
    out: &mut impl Write,
) -> Result<Verdict, Failure> {
    let schedule = input::schedule(&input::text(expression)?, common)?;
    let zone = Zone::of(&schedule);
    let time = zone.parse(time)?;
    let holds = schedule.matches(time);
    if common.style() == Style::Json {
        let answer = json!({ "matches": holds, "time": zone.format(time) });
        writeln!(out, "{answer}")?;
    }
    Ok(Verdict::from(holds))
}

fn explain(
    expression: &Expression,
    from: &str,
    common: &Common,
    out: &mut impl Write,
) -> Result<(), Failure> {
    input::refuse_stray(&expression.text, &expression.stray)?;
    let text = &input::text(&expression.text)?;
    let options = input::options(&starting_by_default(common, from))?;
    let schedule = input::schedule_with(text, &options, common)?;
    let from = Zone::of(&schedule).parse(from)?;
    let request = request(&options);
    Ok(explain::run(
        &schedule,
        &Line { text, request },
        from,
        common.style(),
        out,
    )?)
}

fn completions(shell: clap_complete::Shell, out: &mut impl Write) -> io::Result<()> {
    // Given a writer that fails, `generate` would panic.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "schedule", &mut script);
    out.write_all(&script)
}

fn load(expression: &Expression, common: &Common) -> Result<OwnedSchedule, Failure> {
    input::refuse_stray(&expression.text, &expression.stray)?;
    input::schedule(&input::text(&expression.text)?, common)
}

fn starting_by_default(common: &Common, start: &str) -> Common {
    Common {
        start: common.start.clone().or_else(|| Some(start.into())),
        ..common.clone()
    }
}
