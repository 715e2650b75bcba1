//! A second of the day as a clock shows it.

use core::fmt;

use crate::SECONDS_PER_HOUR;

/// Hours, minutes and seconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TimeOfDay {
    /// From 0.
    pub hour: u32,
    /// 0 to 59.
    pub minute: u32,
    /// 0 to 59.
    pub second: u32,
}

impl TimeOfDay {
    /// The time that is this many seconds after midnight.
    #[inline(always)]
    pub const fn of(seconds: u32) -> Self {
        Self {
            hour: seconds / SECONDS_PER_HOUR,
            minute: seconds / 60 % 60,
            second: seconds % 60,
        }
    }

    /// The hour, the minute and the second.
    pub const fn fields(self) -> [u32; 3] {
        [self.hour, self.minute, self.second]
    }

    /// The seconds from midnight to a time.
    #[inline(always)]
    pub const fn seconds(hour: u32, minute: u32, second: u32) -> u32 {
        hour * SECONDS_PER_HOUR + minute * 60 + second
    }
}

/// `09:30:00`.
impl fmt::Display for TimeOfDay {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:02}:{:02}:{:02}", self.hour, self.minute, self.second)
    }
}
