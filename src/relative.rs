//! A schedule that is still waiting for its start.

use core::fmt;

use crate::__private::HasStart;
use crate::time_point::as_start;
use crate::{AsTimePoint, RunOptions, Schedule};

/// A schedule that counts from a start that its text does not give: `@every` without `from`,
/// `@once +20m`, or a Guira query with `nth` in its outermost selector.
///
/// It has no queries until [`starting_at`](Self::starting_at) makes it a [`Schedule`].
///
/// ```
/// use const_schedule::{Matcher, Relative, schedule};
///
/// const POLL: Relative = schedule!("@every 30m");
///
/// let poll = POLL.starting_at(1000);
/// assert_eq!(poll.next(1000), Some(2800));
/// ```
#[derive(Clone, Copy)]
pub struct Relative(Schedule);

impl Relative {
    #[doc(hidden)]
    #[must_use]
    pub const fn __new(unstarted: Schedule) -> Self {
        Self(unstarted)
    }

    /// The schedule that counts from `start`, rounded up to a millisecond. It needs no allocator.
    ///
    /// For Guira, day 1 is the date of `start` in the schedule's zone. With a start outside
    /// the years 1 to 9999, it never fires.
    ///
    /// ```
    /// # use const_schedule::{Matcher, schedule};
    /// let third_day = schedule!("(day (nth 3))").starting_at(3600);
    /// assert!(third_day.fires_on(1970, 1, 3));
    /// ```
    #[must_use]
    #[inline(always)]
    pub fn starting_at(&self, start: impl AsTimePoint) -> Schedule {
        self.0.started(as_start(start.as_time_point()))
    }

    /// As [`Matcher::options`](crate::Matcher::options).
    ///
    /// ```
    /// # use const_schedule::schedule;
    /// assert_eq!(schedule!("@every 1h {max:10}").options().max(), Some(10));
    /// ```
    #[must_use]
    pub fn options(&self) -> RunOptions<'_> {
        crate::Matcher::options(&self.0)
    }

    /// As [`Schedule::describe`].
    ///
    /// ```
    /// # use const_schedule::schedule;
    /// assert_eq!(schedule!("@every 90m").describe(), "Every 1 hour 30 minutes after the start");
    /// ```
    #[cfg(feature = "describe")]
    #[must_use]
    pub const fn describe(&self) -> &'static str {
        self.0.describe()
    }
}

/// Queries that cannot be called, so that calling one says what to do.
macro_rules! queries_that_need_a_start {
    ($($name:ident($($argument:ty),*) -> $answer:ty;)*) => {
        #[doc(hidden)]
        impl Relative {$(
            pub fn $name<T: HasStart>(&self, $(_: $argument),*) -> $answer {
                unreachable!()
            }
        )*}
    };
}

queries_that_need_a_start! {
    matches(T) -> bool;
    next(T) -> Option<T>;
    previous(T) -> Option<T>;
    after(T) -> core::iter::Empty<T>;
    before(T) -> core::iter::Empty<T>;
    between(T, T) -> core::iter::Empty<T>;
    count_between(T, T) -> u64;
    next_change(T) -> Option<T>;
    spans_between(T, T) -> core::iter::Empty<core::ops::Range<T>>;
    deadline(T, core::time::Duration) -> Option<T>;
    fires_on(T, u32, u32) -> bool;
    matches_unix(T) -> bool;
    next_unix(T) -> Option<i64>;
    previous_unix(T) -> Option<i64>;
}

impl fmt::Display for Relative {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Debug for Relative {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Relative")
            .field(&crate::source::Source::about(&self.0).text)
            .finish()
    }
}
