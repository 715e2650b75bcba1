#![no_main]

use const_schedule::Dialect;

libfuzzer_sys::fuzz_target!(|text: &str| {
    schedule_fuzz::check(text, Dialect::Cron);
    schedule_fuzz::check(text, Dialect::Quartz);
});
