#![no_main]

use const_schedule::{Dialect, Options};

/// What the lines after the first define, in order.
const NAMES: [&str; 3] = ["first", "second", "third"];

libfuzzer_sys::fuzz_target!(|text: &str| {
    // The last name takes all the other lines, so that it can be a list of dates.
    let mut lines = text.splitn(NAMES.len() + 1, '\n');
    let expression = lines.next().unwrap_or_default();
    let definitions = NAMES
        .into_iter()
        .zip(lines)
        .fold(Options::new(), |options, (name, text)| {
            options.define(name, text)
        });
    let dialect = [None, None, Some(Dialect::Quartz), Some(Dialect::Retime)][text.len() % 4];
    schedule_fuzz::check_with(expression, dialect, &definitions);
});
