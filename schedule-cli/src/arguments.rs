//! The command line.

use std::convert::Infallible;
use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use const_schedule::Dialect;

use crate::output::Style;

const INSTANTS: &str = "\
An instant is a date (2030-06-01), a date and time in the schedule's zone (2030-06-01T09:00 or
'2030-06-01 09:00'), RFC 3339, `@` and Unix seconds, or `now`.

Exit codes: 0 for success, 1 for no match or an invalid schedule in `check`, 2 for an error.";

/// Check and explain schedules, and list when they fire.
#[derive(Debug, Parser)]
#[command(name = "schedule", version, after_help = INSTANTS)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Clone, Debug, Args)]
pub struct Common {
    /// The schedule's language, unless its text names one; quartz, spring and retime are never guessed
    #[arg(long, global = true, ignore_case = true, value_parser = dialects())]
    pub dialect: Option<Dialect>,
    /// The schedule's zone, such as Europe/Berlin or `local` [default: TZ= in the text, or UTC]
    #[arg(long, global = true, value_name = "ZONE")]
    pub tz: Option<String>,
    /// What a relative schedule counts from [default: --from of next and explain, or now]
    #[arg(long, global = true, value_name = "T")]
    pub start: Option<String>,
    /// Give a name to a schedule or a list of dates; NAME=@PATH reads it from a file
    #[arg(long, global = true, value_name = "NAME=TEXT")]
    pub define: Vec<String>,
    /// Leave events that have an error out of a calendar, with a warning for each
    #[arg(long, global = true)]
    pub skip_broken_events: bool,
    /// Print JSON
    #[arg(long, global = true)]
    pub json: bool,
}

impl Common {
    pub fn style(&self) -> Style {
        if self.json { Style::Json } else { Style::Text }
    }
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// List the next occurrences
    Next {
        #[command(flatten)]
        expression: Expression,
        /// How many [default: 1, or all with --until]
        #[arg(short = 'n', value_name = "N")]
        count: Option<usize>,
        /// List those after this instant
        #[arg(long, value_name = "T", default_value = "now")]
        from: String,
        /// Stop after this instant, or after this date's end
        #[arg(long, value_name = "T")]
        until: Option<String>,
    },
    /// List the latest occurrences, newest first
    Prev {
        #[command(flatten)]
        expression: Expression,
        /// How many
        #[arg(short = 'n', value_name = "N", default_value_t = 1)]
        count: usize,
        /// List those at or before this instant
        #[arg(long, value_name = "T", default_value = "now")]
        from: String,
    },
    /// Exit with 0 if the schedule fires at an instant, and with 1 if not
    Matches {
        /// The schedule, in quotes; `-` reads it from standard input
        #[arg(value_name = "EXPR", value_parser = unescape)]
        expression: String,
        /// The instant
        #[arg(value_name = "T", default_value = "now", value_parser = unescape)]
        time: String,
        #[arg(hide = true, value_parser = unescape)]
        stray: Vec<String>,
    },
    /// Count the occurrences in a stretch of time
    Count {
        #[command(flatten)]
        expression: Expression,
        /// Count from this instant, which is included
        #[arg(long, value_name = "T", default_value = "now")]
        from: String,
        /// Stop after this instant, or after this date's end
        #[arg(long, value_name = "T")]
        until: String,
        /// Count the days that have an occurrence
        #[arg(long)]
        days: bool,
    },
    /// Say when some work is done, or when it has to start, given the opening hours
    Deadline {
        /// The opening hours, in quotes; `-` reads them from standard input
        #[arg(value_name = "EXPR", value_parser = unescape)]
        expression: String,
        /// How long the work takes, such as 8h or 1h30m
        #[arg(value_name = "DURATION", value_parser = unescape)]
        duration: String,
        /// When the work starts
        #[arg(long, value_name = "T", default_value = "now")]
        from: String,
        /// Give the latest start for work that has to be done by this instant, or this date's end
        #[arg(long, value_name = "T", conflicts_with = "from")]
        by: Option<String>,
        #[arg(hide = true, value_parser = unescape)]
        stray: Vec<String>,
    },
    /// List and search the countries, subdivisions and markets
    Calendars {
        /// A part of a code or a name
        #[arg(value_name = "SEARCH")]
        search: Option<String>,
        /// List one place's holidays and make-up workdays in this year
        #[arg(long, requires = "search", value_parser = clap::value_parser!(u32).range(1..=9999))]
        year: Option<u32>,
    },
    /// Say what a schedule means, when it fires and what may surprise you
    Explain {
        #[command(flatten)]
        expression: Expression,
        /// Look ahead from this instant
        #[arg(long, value_name = "T", default_value = "now")]
        from: String,
    },
    /// Validate schedules; exit with 1 if any is invalid
    Check {
        /// The schedules, each in quotes; `-` reads one from standard input
        #[arg(value_name = "EXPR", required_unless_present = "file", value_parser = unescape)]
        expressions: Vec<String>,
        /// A JSON file of trigger definitions
        #[arg(long, value_name = "F")]
        file: Option<PathBuf>,
        /// Refuse a schedule that fires in the time that this one covers
        #[arg(long, value_name = "EXPR")]
        never_during: Option<String>,
    },
    /// Run a Guira query from standard input, as the guira command does
    Guira(Guira),
    /// Print a completion script for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Debug, Args)]
pub struct Expression {
    /// The schedule, in quotes; `-` reads it from standard input
    #[arg(value_name = "EXPR", value_parser = unescape)]
    pub text: String,
    /// What an unquoted schedule leaves behind.
    #[arg(hide = true, value_parser = unescape)]
    pub stray: Vec<String>,
}

#[derive(Debug, Args)]
pub struct Guira {
    /// Check this date instead of listing dates; exit with 1 if it does not match
    pub date: Option<String>,
    /// The first date to list, and day 1 for `nth` [default: today]
    #[arg(short, long, value_name = "DATE", conflicts_with = "start")]
    pub start_date: Option<String>,
    /// The last date to list
    #[arg(short, long, value_name = "DATE")]
    pub end_date: Option<String>,
    /// How to print dates, with %a, %b, %d, %F, %m, %Y and %%
    #[arg(short, long, default_value = "%F", allow_hyphen_values = true, value_parser = unescape)]
    pub format: String,
    /// Try dates this far apart, and ignore finer selectors
    #[arg(short, long, value_enum, default_value_t = Interval::Day)]
    pub interval: Interval,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Interval {
    Day,
    Week,
    Month,
    Year,
}

fn dialects() -> impl TypedValueParser<Value = Dialect> {
    PossibleValuesParser::new(Dialect::ALL.iter().map(|dialect| dialect.name()))
        .try_map(|name| Dialect::from_name(&name).ok_or("unknown dialect"))
}

/// Put before an expression that starts with `-`, so that it is not taken for an option. No real
/// argument can hold it. clap's own way would swallow the options after a list of expressions.
const ESCAPE: char = '\0';

fn unescape(argument: &str) -> Result<String, Infallible> {
    Ok(argument.trim_start_matches(ESCAPE).into())
}

impl Arguments {
    pub fn from_command_line() -> Self {
        let mut arguments = Vec::new();
        let mut is_option_value = false;
        for argument in std::env::args_os() {
            let mut escaped = OsString::new();
            if is_dashed_expression(&argument) && !is_option_value {
                escaped.push(ESCAPE.to_string());
            }
            escaped.push(&argument);
            arguments.push(escaped);
            is_option_value = awaits_value(&argument);
        }
        let mut parsed = Self::parse_from(&arguments);
        parsed.common.define = every_define(&arguments);
        parsed
    }
}

/// Given `--define` both before and after the command, clap keeps only those after it.
fn every_define(arguments: &[OsString]) -> Vec<String> {
    let mut words = arguments.iter().map(|word| word.to_string_lossy());
    let mut values = Vec::new();
    while let Some(word) = words.next().filter(|word| word != "--") {
        if word == "--define" {
            values.extend(words.next().map(String::from));
        } else if let Some(value) = word.strip_prefix("--define=") {
            values.push(value.into());
        }
    }
    values
}

fn is_dashed_expression(argument: &OsStr) -> bool {
    matches!(argument.as_encoded_bytes(), [b'-', b'0'..=b'9' | b'[', ..])
}

/// Whether this is an option whose value is the next argument.
fn awaits_value(argument: &OsStr) -> bool {
    match argument.as_encoded_bytes() {
        b"--json" | b"--days" | b"--skip-broken-events" => false,
        [b'-', b'-', name @ ..] => !name.contains(&b'='),
        [b'-', b'a'..=b'z'] => true,
        _ => false,
    }
}
