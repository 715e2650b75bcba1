//! The quick way to answer questions about dates.

use crate::civil::LAST_DAY;
use crate::{Days, Form, Listing, Offset, Slice, Tables, Tick, WeekdayMask};

/// The days on which a schedule fires, over a stretch in which one list of days says all.
///
/// Each query takes the bytes of the pool. It gives `None` if the question or the answer lies
/// outside the stretch, and the occurrences then have to be searched.
#[derive(Clone, Copy, Debug)]
pub struct WholeDays {
    listing: Listing,
    first: u32,
    length: u32,
}

impl Tables<'_> {
    /// `None` unless it has one group, whose days are weekly or listed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn whole_days(&self) -> Option<WholeDays> {
        let Form::Groups([only]) = self.form else {
            return None;
        };
        let listing = match only.days {
            Days::Every => weekly(WeekdayMask::ALL),
            Days::Weekly(weekdays) => weekly(weekdays),
            Days::Listing(listing) => listing,
            _ => return None,
        };
        let (mut first, mut end) = (only.first_day, only.last_day + 1);
        if self.zone.is_some() || self.has_from() || self.has_until() {
            let mut from = self.from;
            if let Some(zone) = &self.zone {
                let is_fixed = zone.rule.is_empty();
                from = from.max(if is_fixed {
                    zone.last_listed_change()
                } else {
                    zone.rule_from
                });
                // A change of the clocks could take the only occurrence off a day.
                let soon_after = from.plus_seconds(MARGIN_SECONDS);
                if !self.form.is_clear_of_changes(&self.pool, zone, soon_after) {
                    return None;
                }
            }
            first = first.max(day_in_utc(from) + MARGIN_DAYS);
            end = end.min(day_in_utc(self.until).saturating_sub(MARGIN_DAYS));
        }
        Some(WholeDays {
            listing,
            first,
            length: end.saturating_sub(first),
        })
    }
}

/// No offset, and no change of one, reaches this far.
const MARGIN_DAYS: u32 = 4;
const MARGIN_SECONDS: i64 = (MARGIN_DAYS as i64 - 1) * crate::SECONDS_PER_DAY as i64;

#[inline(always)]
fn day_in_utc(tick: Tick) -> u32 {
    tick.on_clock(Offset::UTC).clamped().split().day
}

/// A listing whose bitmap begins after the calendar.
#[inline(always)]
fn weekly(weekdays: WeekdayMask) -> Listing {
    Listing {
        bitmap: Slice { at: 0, len: 0 },
        first_day: LAST_DAY + 2,
        before: weekdays,
        after: weekdays,
    }
}

impl WholeDays {
    #[inline(always)]
    fn within(&self, day: u32) -> Option<u32> {
        // An earlier day wraps to a huge number, so one comparison tests both ends.
        (day.wrapping_sub(self.first) < self.length).then_some(day)
    }

    /// Whether it fires on `day`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn contains(&self, bytes: &[u8], day: u32) -> Option<bool> {
        Some(self.listing.contains(bytes, self.within(day)?))
    }

    /// The `n`-th of its days from `day` on, where `n` counts from 0 and is at most [`LAST_DAY`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn nth_from(&self, bytes: &[u8], day: u32, n: u32) -> Option<u32> {
        self.within(self.listing.nth_from(bytes, self.within(day)?, n)?)
    }

    /// As [`WholeDays::nth_from`], backwards.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn nth_until(&self, bytes: &[u8], day: u32, n: u32) -> Option<u32> {
        let likely_reach = 2 * n + Listing::BLOCK;
        self.within(
            self.listing
                .nth_until(bytes, self.within(day)?, n, likely_reach)?,
        )
    }

    /// How many of its days lie in `from..to`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn count(&self, bytes: &[u8], from: u32, to: u32) -> Option<u32> {
        self.within(to.wrapping_sub(1))?;
        let before = self.listing.count_before(bytes, self.within(from)?);
        Some(self.listing.count_before(bytes, to).saturating_sub(before))
    }
}
