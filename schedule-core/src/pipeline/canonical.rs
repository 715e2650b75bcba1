//! The canonical text: `[TZ=zone ]body[ {options in alphabetical order}]`.

use alloc::format;
use alloc::string::String;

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
        text = format!("{text} {}", settings.text(false));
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
