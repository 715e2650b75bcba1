//! The text that both the compiler and a scheduler without it write.

mod period;
mod printable;

pub use self::period::{NotAPeriod, Period, PeriodUnit};
pub use self::printable::{Printable, shown};
