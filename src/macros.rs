//! `schedule!`, and the pieces of its expansion that are the same for every schedule.

/// Checks a schedule at compile time and turns it into constant tables.
///
/// # As an expression
///
/// It gives a [`Schedule`](crate::Schedule); or a [`Relative`](crate::Relative), if the text
/// counts from a start and none is given.
///
/// ```
/// use const_schedule::{Relative, Schedule, schedule};
///
/// const LUNCH: Schedule = schedule!("hours(12), dates(!12/25)");
/// const OPEN: Schedule = schedule!("TZ=America/New_York 30 9 * * MON-FRI");
/// const PAYDAY: Schedule = schedule!("M-F-[1] noon", dialect = retime, tz = "Europe/Berlin");
/// const SPRINT: Schedule = schedule!("(day (nth (eq (mod n 14) 1)))", start = "2026-01-05");
/// const POLL: Relative = schedule!("@every 30m");
/// ```
///
/// # As items
///
/// Each gives a zero-sized type that implements [`Matcher`](crate::Matcher) and has the
/// constant `SCHEDULE`. Its documentation says in English when it fires.
///
/// ```
/// use const_schedule::{Matcher, schedule};
///
/// schedule! {
///     /// The weekly backup.
///     pub struct Backup = "hours(2), days(sun)";
///     struct Report = "0 8 1 * *", tz = "Asia/Tokyo";
/// }
///
/// assert_eq!(size_of::<Backup>(), 0);
/// assert_eq!(Backup.next(0), Backup::SCHEDULE.next_unix(0));
/// ```
///
/// # Arguments
///
/// | Argument | Meaning |
/// |---|---|
/// | `dialect = quartz` | The name of a [`Dialect`](crate::Dialect), which is otherwise guessed |
/// | `tz = "Europe/Berlin"` | The zone, which is embedded. Otherwise that of `TZ=`, or UTC |
/// | `start = "2026-01-05"` | The date or RFC 3339 instant that a relative schedule counts from |
/// | `define = [lunch = "hours(12)", closed = file("closed.csv")]` | [Names](#names) for schedules and lists of dates |
/// | `never_during = "nyse_hours"` | Refuses a schedule that [fires in that time](crate::_documentation::time_zones#never-during) |
/// | `allow = [never_fires, warnings, broken_events]` | Accepts a schedule that never fires; silences warnings; leaves out the events of a calendar that have errors |
///
/// # Names
///
/// A name stands for an entry of `define`, or else an earlier item of the same call, or else a
/// built-in calendar. A file holds a schedule, a list of dates, or with feature `icalendar` a
/// calendar. Its path starts at the folder of `Cargo.toml`, and editing it rebuilds the crate.
///
/// ```
/// use const_schedule::{Matcher, schedule};
///
/// schedule! {
///     struct Workdays = "days(mon..fri) except closed", define = [closed = "2030-10-25"];
///     struct Payday = "0 9 25 * * roll previous in Workdays";
/// }
///
/// assert!(Payday.fires_on(2030, 10, 24));
/// ```
///
/// # Errors
///
/// Every mistake in the text is a compile error, and so is a schedule that never fires.
///
/// ```compile_fail
/// # use const_schedule::{Schedule, schedule};
/// const NEVER: Schedule = schedule!("dom(31) dates(2/1..2/29)");
/// ```
#[macro_export]
macro_rules! schedule {
    ($($input:tt)*) => {
        $crate::__private::expand! { $crate $($input)* }
    };
}

/// Makes a unit struct a matcher.
#[doc(hidden)]
#[macro_export]
macro_rules! __matcher {
    ($name:ident, $schedule:expr) => {
        impl $name {
            /// The same schedule as a value.
            pub const SCHEDULE: $crate::Schedule = $schedule;
        }

        impl $crate::__private::HasSource for $name {
            #[inline(always)]
            fn __source(&self) -> &impl $crate::__private::Source {
                &Self::SCHEDULE
            }
        }

        impl $crate::Matcher for $name {}
    };
}

/// A `Relative`, by way of a trait whose message explains a declaration of any other type.
///
/// The compiler must learn the declared type before it learns `Text`, or it would infer
/// `Relative` from the only implementation and report a bare mismatch.
#[doc(hidden)]
#[macro_export]
macro_rules! __relative {
    ($unstarted:expr) => {
        'value: {
            struct Text;
            impl $crate::__private::DeclaredAs<$crate::Relative> for Text {
                const VALUE: $crate::Relative = $crate::Relative::__new($unstarted);
            }
            // Hides any constant of the caller's that has this name, which would make it a pattern.
            fn text() {}
            let _ = text;
            let text = ::core::marker::PhantomData;
            if true {
                break 'value $crate::__private::declared(text);
            }
            let _: ::core::marker::PhantomData<Text> = text;
            ::core::unreachable!()
        }
    };
}

/// The description, if the feature asks for its bytes.
#[cfg(feature = "describe")]
#[doc(hidden)]
#[macro_export]
macro_rules! __description {
    ($text:literal) => {
        $text
    };
}

/// The description, if the feature asks for its bytes.
#[cfg(not(feature = "describe"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __description {
    ($text:literal) => {
        ""
    };
}
