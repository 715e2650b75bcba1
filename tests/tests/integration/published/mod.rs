//! Files as they are published, and what a text can cost.

mod calendars;
mod costs;
mod lists;

use const_schedule::Options;
use schedule_tests::codes;

fn with_file(file: &str) -> Options {
    Options::new().define("file", file)
}
