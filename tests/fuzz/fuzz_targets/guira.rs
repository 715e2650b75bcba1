#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| schedule_fuzz::check(
    text,
    const_schedule::Dialect::Guira
));
