//! The guides. This module holds no code.
//!
//! Start with [writing a schedule](schedules) and the page for your language, such as [`cron`].
//! To run code on a schedule, read [running jobs](triggers).

// Each guide is a page of `docs/`, whose links are defined at its foot as paths of files. Markdown
// takes the first definition of a label, so here those of `links.md` take their place.
macro_rules! guides {
    ($($(#[$summary:meta])* $name:ident = $file:literal;)*) => {$(
        $(#[$summary])*
        #[doc = ""]
        #[doc = include_str!("links.md")]
        #[doc = include_str!(concat!("../../docs/", $file))]
        pub mod $name {}
    )*};
}

guides! {
    /// Turning JSON files into constants and tests.
    build_scripts = "build-scripts.md";
    /// The holidays and workdays of countries and markets, and arithmetic on dates.
    calendars = "calendars.md";
    /// Trying schedules out in a terminal.
    cli = "cli.md";
    /// Holidays, business days and opening hours.
    combining = "combining.md";
    /// Cron lines, `@every` and `@once`.
    cron = "cron.md";
    /// Lists of dates from a spreadsheet or a text file.
    date_files = "date-files.md";
    /// Firmware, clock chips and flash size.
    embedded = "embedded.md";
    /// Every error and warning, and the limits on a schedule's size.
    errors = "errors.md";
    /// Trying a run again, and managing jobs that are kept in the store.
    fleets = "fleets.md";
    /// A language that picks days by counting them.
    guira = "guira.md";
    /// Recurrence rules and `.ics` files.
    icalendar = "icalendar.md";
    /// Loading jobs from a file.
    job_files = "job-files.md";
    /// Jitter, missed runs, edited schedules and changes to the system clock.
    job_timing = "job-timing.md";
    /// Lines from Quartz, Spring, AWS, Jenkins or a crontab.
    other_systems = "other-systems.md";
    /// Measurements of speed and memory, and how they were made.
    performance = "performance.md";
    /// A language of dates and times with patterns in their fields.
    retime = "retime.md";
    /// What all dialects share: choosing one, options, starts, and parsing at run time.
    schedules = "schedules.md";
    /// A language that writes each field with its name.
    schyntax = "schyntax.md";
    /// Keeping jobs going across restarts and replicas.
    stores = "stores.md";
    /// Saving and comparing schedules, and the stored formats.
    storing = "storing.md";
    /// Calendar events and `.timer` files.
    systemd = "systemd.md";
    /// Daylight saving time, the local zone, and keeping zone data fresh.
    time_zones = "time-zones.md";
    /// Running jobs with the scheduler, or without it.
    triggers = "triggers.md";
    /// What to change when you move to a newer release.
    upgrading = "upgrading.md";
}

// These pages are not guides, but their examples are tested too.

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
mod readme {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/design.md")]
mod design {}
