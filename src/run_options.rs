//! The options block, as read from a schedule.

use core::time::Duration;

use schedule_engine::{Metadata, OptionValues};

use crate::UnixMillis;

/// A schedule's options block. See [`Matcher::options`](crate::Matcher::options).
///
/// `from` and `until` bound every query. The rest is for a [`Trigger`](crate::Trigger).
///
/// ```
/// use core::time::Duration;
/// use const_schedule::{Matcher, UnixMillis, schedule};
///
/// let poll = schedule!("@every 1h-2h {from:1970-01-02, jitter:30s, max:5, tag:a+b, window:1m}");
/// let options = poll.options();
/// assert_eq!(options.jitter(), Some(Duration::from_secs(30)));
/// assert_eq!(options.stagger(), None);
/// assert_eq!(options.window(), Some(Duration::from_secs(60)));
/// assert_eq!(options.max(), Some(5));
/// assert_eq!(options.longest_interval(), Some(Duration::from_secs(7200)));
/// assert_eq!((options.from(), options.until()), (Some(UnixMillis(86_400_000)), None));
/// assert!(options.tags().eq(["a", "b"]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RunOptions<'a> {
    values: OptionValues,
    tags: &'a str,
}

fn duration(millis: u64) -> Option<Duration> {
    (millis > 0).then(|| Duration::from_millis(millis))
}

impl<'a> RunOptions<'a> {
    pub(crate) fn new(metadata: &Metadata<'a>) -> Self {
        Self {
            values: metadata.options,
            tags: metadata.tags,
        }
    }

    /// Each run is delayed by a random time shorter than this.
    #[must_use]
    pub fn jitter(&self) -> Option<Duration> {
        duration(self.values.jitter)
    }

    /// Every run is delayed by the same time, shorter than this, that the trigger's id picks.
    #[must_use]
    pub fn stagger(&self) -> Option<Duration> {
        duration(self.values.stagger)
    }

    /// A run that would be later than this after its scheduled time is skipped.
    #[must_use]
    pub fn window(&self) -> Option<Duration> {
        duration(self.values.window)
    }

    /// The most runs.
    #[must_use]
    pub fn max(&self) -> Option<u64> {
        (self.values.max > 0).then_some(self.values.max)
    }

    /// The upper end of `@every 1h-2h`.
    #[must_use]
    pub fn longest_interval(&self) -> Option<Duration> {
        duration(self.values.longest_interval)
    }

    /// The first instant at which it may fire.
    #[must_use]
    pub fn from(&self) -> Option<UnixMillis> {
        self.values.from.map(UnixMillis::from_engine)
    }

    /// The last instant at which it may fire.
    #[must_use]
    pub fn until(&self) -> Option<UnixMillis> {
        self.values.until.map(UnixMillis::from_engine)
    }

    /// The tags, as written.
    pub fn tags(&self) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        self.tags.split_terminator('+')
    }
}
