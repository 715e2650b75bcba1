//! The `schedule` command.

mod arguments;
mod commands;
mod failure;
mod input;
mod instants;
mod known_years;
mod local_zone;
mod names;
mod notes;
mod output;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use crate::arguments::Arguments;
use crate::commands::Verdict;
use crate::failure::Failure;
use crate::output::is_closed_pipe;

fn main() -> ExitCode {
    let arguments = Arguments::from_command_line();
    let mut out = BufWriter::new(io::stdout().lock());
    let outcome = commands::run(&arguments, &mut out);
    let flushed = out.flush();
    match (outcome, flushed) {
        (Err(Failure::Output(error)), _) if is_closed_pipe(&error) => ExitCode::SUCCESS,
        (Err(failure), _) => fail(&failure),
        (Ok(_), Err(error)) if !is_closed_pipe(&error) => fail(&error.into()),
        (Ok(Verdict::Yes), _) => ExitCode::SUCCESS,
        (Ok(Verdict::No), _) => ExitCode::from(1),
    }
}

fn fail(failure: &Failure) -> ExitCode {
    failure.report();
    ExitCode::from(2)
}
