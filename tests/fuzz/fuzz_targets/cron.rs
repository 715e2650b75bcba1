#![no_main]

use const_schedule::Dialect;

libfuzzer_sys::fuzz_target!(|text: &str| {
    for dialect in [
        Dialect::Cron,
        Dialect::Quartz,
        Dialect::Spring,
        Dialect::Aws,
    ] {
        schedule_fuzz::check(text, dialect);
    }
});
