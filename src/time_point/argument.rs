//! Taking an instant by reference, without losing what the compiler infers for one by value.

use super::TimePoint;

/// The compiler blames either of two traits for an argument of the wrong type.
macro_rules! with_advice {
    ($message:tt, $blamed:item) => {
        #[diagnostic::on_unimplemented(
            message = $message,
            label = "expected an instant",
            note = "pass `i64` Unix seconds, `UnixMillis`, `SystemTime`, \
                    or an instant of chrono, jiff or time, with that feature on",
            note = "a date and time needs a zone first: chrono's `.and_utc()` or \
                    `.and_local_timezone(zone)`, jiff's `.in_tz(name)`, time's `.assume_utc()` or \
                    `.assume_offset(offset)`, or `CivilTime`'s `.to_unix()`",
            note = "only jiff's `ZonedDateTime` is taken by reference; for others, write `time.clone()`"
        )]
        $blamed
    };
}

with_advice! {
    "`{Self}` is not an instant that a schedule can be asked about",
    /// What a query takes: any [`TimePoint`], or a reference to jiff's `ZonedDateTime`, which is not
    /// `Copy`. Other types cannot implement it.
    ///
    /// ```
    /// # use const_schedule::{Matcher, schedule};
    /// let now = jiff::civil::date(2030, 1, 1).in_tz("Asia/Tokyo")?;
    /// let next = schedule!("@hourly").next(&now).unwrap();
    /// assert_eq!((now.hour(), next.hour()), (0, 1));
    /// # Ok::<(), jiff::Error>(())
    /// ```
    pub trait AsTimePoint: Sized {
        /// The instant itself.
        type Owned: TimePoint + AnswerTo<Self>;

        #[doc(hidden)]
        fn as_time_point(&self) -> &Self::Owned;

        #[doc(hidden)]
        fn into_time_point(self) -> Self::Owned;
    }
}

#[diagnostic::do_not_recommend]
impl<T: TimePoint> AsTimePoint for T {
    type Owned = T;

    #[inline(always)]
    fn as_time_point(&self) -> &T {
        self
    }

    #[inline(always)]
    fn into_time_point(self) -> T {
        self
    }
}

/// The type in which a query answers `T`: that is `T`, less any `&`.
pub type Answer<T> = <Query as Answered<T>>::Answer;

// Were `Answer` just `T::Owned`, the compiler could not work back from the type of a result to that
// of the argument, as in `let t: Option<DateTime<Utc>> = schedule.next(text.parse()?)`. Through
// `AnswerTo` it can, for each type that answers only one. So a `Copy` type gets no second.

#[derive(Debug)]
pub struct Query;

with_advice! {
    "`{T}` is not an instant that a schedule can be asked about",
    pub trait Answered<T> {
        type Answer;
    }
}

#[diagnostic::do_not_recommend]
impl<T: AsTimePoint<Owned = A>, A: AnswerTo<T>> Answered<T> for Query {
    type Answer = A;
}

pub trait AnswerTo<T> {}

impl<T: TimePoint> AnswerTo<T> for T {}
