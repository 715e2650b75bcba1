//! The keys in a file of definitions that nothing reads, and what to write instead.

use std::collections::BTreeMap;
use std::fmt;

use const_schedule::__private::DEFINITION_KEYS;
use const_schedule::TriggerDefinition;
use schedule_core::Request;
use schedule_core::diagnostic::printable;
use schedule_core::tools::Line;
use schedule_core::zones::bundled as bundled_zones;
use serde_json::Value;
use serde_json::value::RawValue;

use crate::definitions::Defaults;

/// It is there for editors, so nobody expects it to change a job.
const SCHEMA_KEY: &str = "$schema";

/// A key that is accepted and has no effect. It displays as a warning.
#[derive(Debug)]
pub struct IgnoredKey {
    /// The key, which may hold any character.
    pub key: String,
    /// What to write instead.
    pub help: String,
}

impl IgnoredKey {
    /// The warning's code.
    pub const CODE: &str = "W200";

    /// What is wrong, in one line.
    pub fn message(&self) -> String {
        format!(
            "the key {} is ignored",
            printable(&format!("{:?}", self.key))
        )
    }
}

impl fmt::Display for IgnoredKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} [{}]\n  help: {}",
            self.message(),
            Self::CODE,
            self.help
        )
    }
}

pub(crate) fn in_definition(
    written: &RawValue,
    definition: &TriggerDefinition,
    defaults: Defaults<'_>,
) -> Vec<IgnoredKey> {
    let line = Line {
        text: definition.expression(),
        request: Request {
            dialect: definition.dialect().or(defaults.dialect),
            zone: defaults.zone,
            ..Request::alone(bundled_zones)
        },
    };
    let with_help = |(key, value): (String, &RawValue)| {
        let help = match Intent::of(&key) {
            Some(intent) => match intent.corrected(&line, value) {
                Some(corrected) => format!("put it in the expression: `{corrected}`"),
                None => intent.advice(),
            },
            None if key == "define" => {
                "put it beside `triggers`, in an object around the definitions".into()
            }
            None => "remove it, or move it into `metadata` as a string".into(),
        };
        IgnoredKey { key, help }
    };
    other_entries(written, &DEFINITION_KEYS)
        .map(with_help)
        .collect()
}

pub(crate) fn beside_triggers(file: &RawValue) -> Vec<IgnoredKey> {
    let with_help = |(key, _): (String, &RawValue)| {
        let help = match Intent::of(&key).map(Intent::advice) {
            Some(advice) => {
                format!("only `triggers` and `define` are read here; in each definition, {advice}")
            }
            None => "only `triggers` and `define` are read here; remove it".into(),
        };
        IgnoredKey { key, help }
    };
    other_entries(file, &["triggers", "define"])
        .map(with_help)
        .collect()
}

fn other_entries<'a>(
    object: &'a RawValue,
    known: &[&str],
) -> impl Iterator<Item = (String, &'a RawValue)> {
    let entries: BTreeMap<String, &RawValue> =
        serde_json::from_str(object.get()).unwrap_or_default();
    entries
        .into_iter()
        .filter(|(key, _)| key != SCHEMA_KEY && !known.contains(&key.as_str()))
}

/// What a key seems to be meant for.
#[derive(Clone, Copy)]
enum Intent {
    Zone,
    Pause,
    Schedule,
    /// The option of this name.
    Option(&'static str),
}

impl Intent {
    fn of(key: &str) -> Option<Self> {
        let word = key.replace(['_', '-', ' '], "").to_ascii_lowercase();
        Some(match word.strip_prefix("is").unwrap_or(&word) {
            "zone" | "timezone" | "tz" | "tzid" | "crontz" | "utcoffset" => Self::Zone,
            "paused" | "pause" | "suspended" | "suspend" | "active" | "inactive" | "enabled"
            | "disabled" | "disable" | "off" => Self::Pause,
            "schedule" | "cron" => Self::Schedule,
            "jitter" => Self::Option("jitter"),
            "stagger" => Self::Option("stagger"),
            "window" => Self::Option("window"),
            "max" | "maxruns" => Self::Option("max"),
            "from" | "start" | "startat" | "startdate" => Self::Option("from"),
            "until" | "end" | "endat" | "enddate" => Self::Option("until"),
            "tag" | "tags" => Self::Option("tag"),
            _ => return None,
        })
    }

    /// How to say it, in words.
    fn advice(self) -> String {
        match self {
            Self::Zone => "start the expression with TZ= and the zone's IANA name".into(),
            Self::Pause => "to keep a job from running, write `\"enabled\": false`".into(),
            Self::Schedule => "write the whole schedule in `expression`".into(),
            Self::Option(name) => format!("put the option '{name}' in braces after the expression"),
        }
    }

    /// The whole expression with the key's value in it, if that compiles.
    fn corrected(self, line: &Line<'_>, value: &RawValue) -> Option<String> {
        match self {
            Self::Zone => line.in_zone(&as_word(value)?),
            Self::Option(name) => line.with_option(name, &as_word(value)?),
            Self::Pause | Self::Schedule => None,
        }
    }
}

/// A value as an expression would write it, unless it could reach beyond its place there.
fn as_word(value: &RawValue) -> Option<String> {
    let word = match serde_json::from_str(value.get()).ok()? {
        Value::String(text) => text,
        Value::Number(number) => number.to_string(),
        list => serde_json::from_value::<Vec<String>>(list).ok()?.join("+"),
    };
    let is_plain = |character: char| character.is_alphanumeric() || "+-_.:/".contains(character);
    word.chars().all(is_plain).then_some(word)
}
