//! Files as they are published, and what a text can cost.

mod calendars;
mod costs;
mod lists;

use const_schedule::{Options, OwnedSchedule};

fn with_file(file: &str) -> Options {
    Options::new().define("file", file)
}

fn codes(text: &str, options: &Options) -> Vec<&'static str> {
    let result = OwnedSchedule::validate(text, options);
    result
        .errors()
        .iter()
        .chain(result.warnings())
        .map(|found| found.code())
        .collect()
}
