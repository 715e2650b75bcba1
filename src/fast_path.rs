//! The one place that chooses how a query is answered.
//!
//! The schedule's shortcut is asked first, if it has one. Where that declines, the general search
//! gives the same answer more slowly.

use schedule_engine::{ShortcutRef, Tables, Tick};

use crate::TimePoint;
use crate::source::HasSource;
use crate::source::Source;
use crate::spans::OpenSeconds;
use crate::timeline::Timeline;

#[inline(always)]
pub(crate) fn matches<T: TimePoint>(schedule: &(impl HasSource + ?Sized), time: &T) -> bool {
    if is_ruled_out(schedule.__source().shortcut(), time.unix_seconds()) {
        return false;
    }
    match time.tick() {
        Some(tick) => Timeline::new::<T>(schedule).fires_in(tick),
        None => false,
    }
}

#[inline(always)]
pub(crate) fn next<T: TimePoint>(schedule: &(impl HasSource + ?Sized), time: &T) -> Option<T> {
    if let Some(shortcut) = schedule.__source().shortcut() {
        if T::HAS_DATE {
            if let Some(found) = shortcut.first_after(time.point()?) {
                return time.at_point(found);
            }
        } else if let Some(found) = shortcut.next_unix(time.unix_seconds()) {
            return time.at(found, 0);
        }
    }
    let timeline = Timeline::new::<T>(schedule);
    timeline.convert(
        timeline.advance(timeline.floor(time)?.next(), &mut None)?,
        time,
    )
}

#[inline(always)]
pub(crate) fn previous<T: TimePoint>(schedule: &(impl HasSource + ?Sized), time: &T) -> Option<T> {
    if let Some(shortcut) = schedule.__source().shortcut()
        && let Some(found) = shortcut.previous_unix(time.unix_seconds())
    {
        return time.at(found, 0);
    }
    let timeline = Timeline::new::<T>(schedule);
    timeline.convert(timeline.last_until(timeline.floor(time)?)?, time)
}

#[inline(always)]
pub(crate) fn next_change<T: TimePoint>(
    schedule: &(impl HasSource + ?Sized),
    time: &T,
) -> Option<T> {
    if let Some(shortcut) = schedule.__source().shortcut()
        && let Some(found) = shortcut.next_change_unix(time.unix_seconds())
    {
        return time.at(found, 0);
    }
    OpenSeconds::new::<T>(schedule).next_change(time)
}

#[inline(always)]
const fn is_ruled_out(shortcut: Option<ShortcutRef<'_>>, seconds: i64) -> bool {
    matches!(shortcut, Some(shortcut) if shortcut.rules_out(seconds))
}

/// The first three for Unix seconds. They are `const`, and so cannot go through a trait.
pub(crate) struct Unix<'a> {
    pub shortcut: Option<ShortcutRef<'a>>,
    pub tables: &'a Tables<'a>,
}

impl Unix<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn matches(self, seconds: i64) -> bool {
        !is_ruled_out(self.shortcut, seconds)
            && matches!(Tick::from_unix(seconds), Some(tick) if self.tables.contains(tick))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn next(self, seconds: i64) -> Option<i64> {
        if let Some(shortcut) = self.shortcut
            && let Some(found) = shortcut.next_unix(seconds)
        {
            return Some(found);
        }
        match Tick::from_unix(seconds) {
            Some(tick) => to_unix(self.tables.first_from(tick.next())),
            None => None,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn previous(self, seconds: i64) -> Option<i64> {
        if let Some(shortcut) = self.shortcut
            && let Some(found) = shortcut.previous_unix(seconds)
        {
            return Some(found);
        }
        match Tick::from_unix(seconds) {
            Some(tick) => to_unix(self.tables.last_until(tick)),
            None => None,
        }
    }
}

#[inline(always)]
pub(crate) const fn to_unix(tick: Option<Tick>) -> Option<i64> {
    match tick {
        Some(tick) => Some(tick.to_unix()),
        None => None,
    }
}
