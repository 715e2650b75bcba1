//! A schedule's text with all that was given beside it, as `{:#}` prints it.

use core::fmt;

use schedule_engine::Milli;

use crate::source::Source;
use crate::{CivilTime, Dialect};

/// Writes the canonical text; or with `#`, text that parses alone to an equal schedule.
pub(crate) fn display(schedule: &impl Source, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let about = schedule.about();
    if !f.alternate() {
        return f.pad(about.text);
    }
    let zone_length = about.zone.map_or(0, |zone| "TZ= ".len() + zone.len());
    let (zone, rest) = about
        .text
        .split_at_checked(zone_length)
        .unwrap_or(("", about.text));
    let block = rest.rsplit_once(" {").filter(|(_, last)| is_options(last));
    let body = block.map_or(rest, |(body, _)| body);
    let options = block.map(|(_, options)| options.trim_end_matches('}'));

    if is_guessed(about.dialect, body) {
        write!(f, "{zone}{body}")?;
    } else {
        write!(f, "{zone}{}[{body}]", about.dialect)?;
    }
    // The canonical text may have turned `@once +20m` and its start into an instant.
    let is_instant = body.starts_with("@once ") && !body.starts_with("@once +");
    match (options, schedule.start().filter(|_| !is_instant)) {
        (Some(options), Some(start)) => write!(f, " {{{options}, start:{}}}", Rfc3339(start)),
        (Some(options), None) => write!(f, " {{{options}}}"),
        (None, Some(start)) => write!(f, " {{start:{}}}", Rfc3339(start)),
        (None, None) => Ok(()),
    }
}

fn is_guessed(dialect: Dialect, body: &str) -> bool {
    match dialect {
        Dialect::Cron | Dialect::Guira | Dialect::Aws | Dialect::Systemd | Dialect::Rrule => true,
        Dialect::Schyntax => !body.starts_with(','),
        // The operands of a combined schedule name their dialect themselves.
        _ => body.contains(dialect.name()),
    }
}

/// Whether what follows the last brace is the options of the whole, and not a group of Schyntax or
/// the options of an operand.
fn is_options(text: &str) -> bool {
    let after_key = text.trim_start_matches(char::is_alphabetic);
    after_key.starts_with(':') && !text.contains(']')
}

pub(crate) struct Rfc3339(pub Milli);

impl fmt::Display for Rfc3339 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // After a start outside the calendar nothing fires, and nor does it after the last instant.
        let instant = if self.0.is_in_range() {
            self.0
        } else {
            Milli::LAST
        };
        let time = CivilTime::from_unix(instant.rounded_down().to_unix());
        write!(f, "{}", time.ok_or(fmt::Error)?)?;
        if instant.fraction() != 0 {
            write!(f, ".{:03}", instant.fraction())?;
        }
        f.write_str("Z")
    }
}
