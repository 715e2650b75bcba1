//! A schedule as opening hours: when it opens and closes, and how long it has been open.

use core::iter::FusedIterator;
use core::ops::Range;
use core::time::Duration;

use schedule_engine::{Elapsed, ElapsedTicks, Milli, SECONDS_PER_DAY, Tick};

use crate::source::{HasSource, Source};
use crate::time_point::{NANOS_PER_MILLI, NANOS_PER_SECOND};
use crate::timeline::{Position, Timeline, fine_interval};
use crate::{Matcher, TimePoint};

/// The seconds in which [`Matcher::matches`] holds for one type of time.
pub(crate) struct OpenSeconds<'a, S: ?Sized> {
    schedule: &'a S,
    /// The interval, if the type has fractions. It then sees each occurrence in the second that
    /// holds it, and not rounded up.
    fine: Option<Elapsed>,
}

impl<'a, S: HasSource + ?Sized> OpenSeconds<'a, S> {
    #[inline(always)]
    pub fn new<T: TimePoint>(schedule: &'a S) -> Self {
        let fine = fine_interval::<T>(schedule);
        Self { schedule, fine }
    }

    #[inline(always)]
    fn contains(&self, tick: Tick) -> bool {
        match self.fine {
            Some(_) => self.first_from(tick) == Some(tick),
            None => self.schedule.__source().contains(tick),
        }
    }

    #[inline(always)]
    fn first_from(&self, tick: Tick) -> Option<Tick> {
        match self.fine {
            Some(fine) => fine.first_from(tick.first_milli()).map(Milli::rounded_down),
            None => self.schedule.__source().first_from(tick),
        }
    }

    #[inline(always)]
    fn nth_from(&self, tick: Tick, n: u64) -> Option<Tick> {
        match self.fine {
            Some(fine) => ElapsedTicks::rounded_down(fine)?.nth_from(tick, n),
            None => self.schedule.__source().nth(tick, Tick::END, n),
        }
    }

    /// The end of the span that holds `open`, or `limit` if that is sooner.
    #[inline(always)]
    fn span_end(&self, open: Tick, limit: Tick) -> Tick {
        match self.fine {
            Some(fine) => ElapsedTicks::rounded_down(fine)
                .map_or(open, |ticks| ticks.span_end(open))
                .min(limit),
            None => self.schedule.__source().span_end(open, limit),
        }
    }

    /// As `span_end`, but also ending where the zone's own calendar does.
    #[inline(always)]
    fn exact_span_end(&self, open: Tick, limit: Tick) -> Tick {
        let end = self.span_end(open, limit);
        if self.fine.is_some() || Tick::END.seconds_since(end) >= SECONDS_PER_DAY.into() {
            return end;
        }
        self.schedule
            .__source()
            .last_until(end.previous())
            .map_or(end, Tick::next)
    }

    #[inline(always)]
    pub fn next_change<T: TimePoint>(&self, time: &T) -> Option<T> {
        let now = time.tick()?;
        let mut change = self.first_from(now)?;
        if change == now {
            change = Some(self.span_end(now, Tick::END)).filter(|end| end.is_in_range())?;
        }
        time.at(change.to_unix(), 0)
    }

    #[inline(always)]
    pub fn deadline<T: TimePoint>(&self, time: T, open_for: Duration) -> Option<T> {
        let now = time.tick()?;
        if open_for.is_zero() {
            return Some(time);
        }
        // Counted from the start of this second, what has passed of it is needed too.
        let mut nanos = open_for.subsec_nanos();
        if time.nanos() > 0 && self.contains(now) {
            nanos += time.nanos();
        }
        // The last second that is needed gives more than nothing of itself, and perhaps all.
        let (whole_seconds, in_last) = match nanos {
            0 => (open_for.as_secs() - 1, NANOS_PER_SECOND),
            1..=NANOS_PER_SECOND => (open_for.as_secs(), nanos),
            _ => (open_for.as_secs().checked_add(1)?, nanos - NANOS_PER_SECOND),
        };
        let last = self.nth_from(now, whole_seconds)?.to_unix();
        time.at_nanos(
            last + i64::from(in_last / NANOS_PER_SECOND),
            in_last % NANOS_PER_SECOND,
        )
    }

    pub fn latest_start<T: TimePoint>(&self, time: T, open_for: Duration) -> Option<T> {
        let now = time.tick()?;
        if open_for.is_zero() {
            return Some(time);
        }
        let in_this_second = if self.contains(now) { time.nanos() } else { 0 };
        let in_this_second = Duration::new(0, in_this_second);
        let (second, nanos) = match open_for.checked_sub(in_this_second) {
            None | Some(Duration::ZERO) => (now, (in_this_second - open_for).subsec_nanos()),
            // The first second that is needed gives more than nothing of itself, and perhaps all.
            Some(rest) => match rest.subsec_nanos() {
                0 => (self.nth_before(now, rest.as_secs() - 1)?, 0),
                part => (
                    self.nth_before(now, rest.as_secs())?,
                    NANOS_PER_SECOND - part,
                ),
            },
        };
        // A type rounds up what it cannot hold, so ever coarser times are tried.
        let exact = (second.to_unix(), nanos);
        let mut rounded = [1, 1000, NANOS_PER_MILLI, NANOS_PER_SECOND]
            .into_iter()
            .filter_map(|step| time.at_nanos(exact.0, nanos - nanos % step));
        rounded.find(|start| parts(start) <= exact)
    }

    /// The open second before `end` that has `n` others after it.
    fn nth_before(&self, end: Tick, n: u64) -> Option<Tick> {
        if let Some(fine) = self.fine {
            return ElapsedTicks::rounded_down(fine)?.nth_before(end, n);
        }
        let seconds = Timeline::new::<i64>(self.schedule);
        let found = seconds.nth_back(Position::FIRST, seconds.ceiling(&end.to_unix()), n)?;
        Tick::from_unix(seconds.convert(found, &0)?)
    }
}

/// The stretches of a range in which a schedule is open. See [`Matcher::spans_between`].
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct Spans<'a, M: ?Sized, T> {
    schedule: &'a M,
    range: Range<T>,
    /// The seconds that the range touches and that are still to be searched.
    seconds: Range<Tick>,
}

impl<'a, M: Matcher + ?Sized, T: TimePoint> Spans<'a, M, T> {
    #[inline]
    pub(crate) fn new(schedule: &'a M, start: T, end: T) -> Self {
        let tick = |unix| {
            Tick::from_unix_saturating(unix)
                .at_least(Tick::FIRST)
                .at_most(Tick::END)
        };
        let seconds = if parts(&start) < parts(&end) {
            let rounded_up = end
                .unix_seconds()
                .saturating_add(i64::from(end.nanos() > 0));
            tick(start.unix_seconds())..tick(rounded_up)
        } else {
            Tick::END..Tick::END
        };
        Self {
            schedule,
            range: start..end,
            seconds,
        }
    }

    /// Whole seconds, cut to the range and in the zone of its start.
    #[inline]
    fn cut(&self, seconds: Range<Tick>) -> Option<Range<T>> {
        let Range { start, end } = &self.range;
        let [opens, closes] = [seconds.start, seconds.end].map(Tick::to_unix);
        let opens = if (opens, 0) <= parts(start) {
            start.clone()
        } else {
            start.at(opens, 0)?
        };
        let closes = if (closes, 0) >= parts(end) {
            start
                .at_nanos(end.unix_seconds(), end.nanos())
                .unwrap_or_else(|| end.clone())
        } else {
            start.at(closes, 0)?
        };
        Some(opens..closes)
    }
}

#[inline(always)]
fn parts(time: &impl TimePoint) -> (i64, u32) {
    (time.unix_seconds(), time.nanos())
}

impl<M: Matcher + ?Sized, T: TimePoint> Iterator for Spans<'_, M, T> {
    type Item = Range<T>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Range<T>> {
        if self.seconds.is_empty() {
            return None;
        }
        // Unless a span is found, this is the end.
        let from = core::mem::replace(&mut self.seconds.start, self.seconds.end);
        let open = OpenSeconds::new::<T>(self.schedule);
        let start = open
            .first_from(from)
            .filter(|&start| start < self.seconds.end)?;
        let end = open.exact_span_end(start, self.seconds.end);
        let span = self.cut(start..end)?;
        self.seconds.start = end;
        Some(span)
    }
}

impl<M: Matcher + ?Sized, T: TimePoint> FusedIterator for Spans<'_, M, T> {}

// Derived, this would ask for `M: Clone`.
impl<M: ?Sized, T: Clone> Clone for Spans<'_, M, T> {
    fn clone(&self) -> Self {
        Self {
            schedule: self.schedule,
            range: self.range.clone(),
            seconds: self.seconds.clone(),
        }
    }
}
