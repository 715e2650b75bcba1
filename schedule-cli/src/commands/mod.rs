//! What each command does.

mod calendars;
mod changes;
mod check;
mod explain;
mod guira;
mod queries;

use std::io::{self, Write};

use clap::CommandFactory;
use const_schedule::__private::request;
use schedule_core::tools::Line;

use crate::arguments::{Arguments, Command, Common, Expression};
use crate::failure::Failure;
use crate::input;
use crate::instants::Zone;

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
        } => queries::next(expression, *count, from, until.as_deref(), common, out)?,
        Command::Prev {
            expression,
            count,
            from,
        } => queries::previous(expression, *count, from, common, out)?,
        Command::Matches {
            expression,
            time,
            stray,
        } => {
            input::refuse_stray(expression, stray)?;
            return queries::matches(expression, time, common, out);
        }
        Command::Count {
            expression,
            from,
            until,
            days,
        } => queries::count(expression, from, until, *days, common, out)?,
        Command::Deadline {
            expression,
            duration,
            from,
            by,
            stray,
        } => {
            input::refuse_stray(expression, stray)?;
            return queries::deadline(expression, duration, from, by.as_deref(), common, out);
        }
        Command::Calendars { search, year } => {
            return calendars::run(
                search.as_deref().unwrap_or_default(),
                *year,
                common.style(),
                out,
            );
        }
        Command::Explain { expression, from } => explain(expression, from, common, out)?,
        Command::Check {
            expressions,
            file,
            never_during,
        } => {
            return check::run(
                expressions,
                file.as_deref(),
                never_during.as_deref(),
                common,
                out,
            );
        }
        Command::Guira(arguments) => return guira::run(arguments, common, out),
        Command::Completions { shell } => completions(*shell, out)?,
    }
    Ok(Verdict::Yes)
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

fn starting_by_default(common: &Common, start: &str) -> Common {
    Common {
        start: common.start.clone().or_else(|| Some(start.into())),
        ..common.clone()
    }
}
