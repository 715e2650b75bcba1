//! The `schedule` command.

mod arguments;
mod commands;
mod failure;
mod input;
mod instants;
mod output;

use std::io::{self, BufWriter, ErrorKind, Write};
use std::process::ExitCode;

use crate::arguments::Arguments;
use crate::failure::Failure;

fn main() -> ExitCode {
    let arguments = Arguments::from_command_line();
    let mut out = BufWriter::new(io::stdout().lock());
    let outcome = commands::run(&arguments, &mut out);
    let failure = match (outcome, out.flush()) {
        (Err(failure), _) => failure,
        (Ok(_), Err(error)) if error.kind() != ErrorKind::BrokenPipe => error.into(),
        (Ok(holds), _) => return ExitCode::from(u8::from(!holds)),
    };
    match failure {
        Failure::Output(error) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        failure => {
            failure.report();
            ExitCode::from(2)
        }
    }
}
