//! The canonical text: `[TZ=zone ]body[ {options in alphabetical order}]`.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use schedule_engine::{Milli, Offset, Range};
use schedule_model::instant_text;
use schedule_model::{Body, Settings};

/// The text, and where the body is in it.
pub(super) fn text(zone: Option<&str>, body: String, settings: &Settings) -> (String, Range) {
    let body_length = body.len();
    let mut text = match zone {
        Some(zone) => ["TZ=", zone, " ", &body].concat(),
        None => body,
    };
    let body = Range {
        start: (text.len() - body_length) as u32,
        end: text.len() as u32,
    };
    if !settings.is_empty() {
        text = format!("{text} {{{}}}", options(settings).join(", "));
    }
    (text, body)
}

/// `@once +20m` with its start, so that the text means the same when it is read again.
pub(super) fn as_fixed_instant(body: &Body, start: Option<Milli>) -> Option<String> {
    let Body::After(delay) = body else {
        return None;
    };
    let instant = start?.plus_millis(delay.0);
    instant
        .is_in_range()
        .then(|| format!("@once {}", instant_text::format(instant, Offset::UTC)))
}

fn options(settings: &Settings) -> Vec<String> {
    let all = [
        ("from", settings.from.map(|from| from.value.to_string())),
        ("gap", settings.dst.gap_text().map(String::from)),
        (
            "jitter",
            settings.jitter.map(|jitter| jitter.value.to_string()),
        ),
        ("max", settings.max.map(|max| max.to_string())),
        ("overlap", settings.dst.overlap_text().map(String::from)),
        (
            "stagger",
            settings.stagger.map(|stagger| stagger.value.to_string()),
        ),
        (
            "tag",
            (!settings.tags.is_empty()).then(|| settings.tags.clone()),
        ),
        ("until", settings.until.map(|until| until.value.to_string())),
        (
            "window",
            settings.window.map(|window| window.value.to_string()),
        ),
    ];
    let mut given = Vec::new();
    for (key, value) in all {
        if let Some(value) = value {
            given.push(format!("{key}:{value}"));
        }
    }
    given
}
