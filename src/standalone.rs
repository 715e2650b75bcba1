//! A schedule's text with all that was given beside it, as `{:#}` prints it.

use core::fmt;

use schedule_engine::Milli;

use crate::CivilTime;
use crate::source::Source;

/// Writes the canonical text; or with `#`, text that parses alone to an equal schedule.
pub(crate) fn display<'a>(schedule: &'a impl Source, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let about = schedule.about();
    if !f.alternate() {
        return f.pad(about.text);
    }
    let layout = about.layout;
    let split = |text: &'a str, at: u32| text.split_at_checked(at as usize).unwrap_or((text, ""));
    let (before_block, block) = split(about.text, layout.body.end);
    let (zone, body) = split(before_block, layout.body.start);
    if layout.shows_dialect {
        write!(f, "{zone}{body}")?;
    } else {
        write!(f, "{zone}{}[{body}]", about.dialect)?;
    }
    let Some(start) = schedule.start().filter(|_| !layout.shows_start) else {
        return f.write_str(block);
    };
    match block.strip_suffix('}') {
        Some(open) => write!(f, "{open}, start:{}}}", Rfc3339(start)),
        None => write!(f, " {{start:{}}}", Rfc3339(start)),
    }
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
