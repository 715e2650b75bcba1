//! What every matcher provides, in the engine's types.

#[cfg(feature = "scheduler")]
use alloc::{string::String, vec::Vec};

use schedule_engine::{
    Elapsed, Metadata, Milli, Point, ShortcutRef, Tables, Tick, WallMilli, WholeDays,
};

use crate::Matcher;

/// All that [`Matcher`] asks for. It has one method, since generic code sees those of a supertrait.
pub trait HasSource {
    #[doc(hidden)]
    fn __source(&self) -> &impl Source;
}

/// The general search behind [`Matcher`]. The defaults fold into constant tables.
#[allow(
    missing_docs,
    reason = "each is the method of `Tables` with the same name"
)]
pub trait Source {
    fn tables(&self) -> Tables<'_>;

    fn about(&self) -> Metadata<'_>;

    /// The instant that a relative schedule counts from.
    fn start(&self) -> Option<Milli>;

    /// The quick way through the tables, if they have one. Only `fast_path` asks for it.
    #[inline(always)]
    fn shortcut(&self) -> Option<ShortcutRef<'_>> {
        None
    }

    /// The quick way to its dates, if it has one, with the bytes that that reads.
    #[inline(always)]
    fn whole_days(&self) -> Option<(WholeDays, &[u8])> {
        if self.about().shown_zone.is_some() {
            return None;
        }
        let tables = self.tables();
        Some((tables.whole_days()?, tables.pool.bytes))
    }

    fn has_zone(&self) -> bool {
        self.about().zone.is_some()
    }

    #[inline(always)]
    fn first_from(&self, tick: Tick) -> Option<Tick> {
        self.tables().first_from(tick)
    }

    #[inline(always)]
    fn following(&self, known: Point) -> Option<Point> {
        self.tables().following(known)
    }

    #[inline(always)]
    fn last_until(&self, tick: Tick) -> Option<Tick> {
        self.tables().last_until(tick)
    }

    #[inline(always)]
    fn contains(&self, tick: Tick) -> bool {
        self.tables().contains(tick)
    }

    #[inline(always)]
    fn count(&self, from: Tick, to: Tick) -> u64 {
        self.tables().count(from, to)
    }

    #[inline(always)]
    fn nth(&self, from: Tick, to: Tick, n: u64) -> Option<Tick> {
        self.tables().nth(from, to, n)
    }

    #[inline(always)]
    fn span_end(&self, from: Tick, limit: Tick) -> Tick {
        self.tables().span_end(from, limit)
    }

    /// Tables that have the zone in which its dates and times are shown.
    #[inline(always)]
    fn calendar(&self) -> Tables<'_> {
        let tables = self.tables();
        Tables {
            zone: self.about().shown_zone.or(tables.zone),
            ..tables
        }
    }

    fn first_showing(&self, wall: WallMilli) -> Milli {
        self.calendar().first_showing(wall)
    }

    /// The interval, if the schedule is one. Only then can occurrences fall between ticks.
    #[inline(always)]
    fn elapsed(&self) -> Option<Elapsed> {
        self.tables().form.as_elapsed()
    }

    /// The same schedule from another start, if that takes other tables.
    ///
    /// # Errors
    ///
    /// With the cause, if it has no tables from that start.
    #[cfg(feature = "scheduler")]
    fn restarted(&self, _start: Milli) -> Restarted {
        Ok(None)
    }

    /// The warnings that no compiler has shown.
    #[cfg(feature = "scheduler")]
    fn unreported_warnings(&self) -> Vec<String> {
        Vec::new()
    }
}

/// A matcher of any type.
#[cfg(feature = "scheduler")]
pub trait AnyMatcher: Send + Sync {
    fn __source(&self) -> &dyn Source;
}

#[cfg(feature = "scheduler")]
impl<M: Matcher + Send + Sync> AnyMatcher for M {
    fn __source(&self) -> &dyn Source {
        HasSource::__source(self)
    }
}

#[cfg(feature = "scheduler")]
pub type SharedMatcher = alloc::sync::Arc<dyn AnyMatcher>;

/// A schedule with new tables, or none if the old ones do; or why it has none from that start.
#[cfg(feature = "scheduler")]
pub type Restarted = Result<Option<SharedMatcher>, String>;

/// Makes a pointer to a matcher a matcher.
macro_rules! through_pointer {
    ($pointer:ty) => {
        impl<M: Matcher> Matcher for $pointer {}

        impl<M: Matcher> HasSource for $pointer {
            #[inline(always)]
            fn __source(&self) -> &impl Source {
                M::__source(self)
            }
        }
    };
}

/// Makes a source a matcher.
macro_rules! matcher {
    ($type:ty $(where $($generics:tt)*)?) => {
        impl<$($($generics)*)?> crate::Matcher for $type {}

        impl<$($($generics)*)?> crate::source::HasSource for $type {
            #[inline(always)]
            fn __source(&self) -> &impl Source {
                self
            }
        }
    };
}
pub(crate) use matcher;

through_pointer!(&M);
#[cfg(any(feature = "parse", feature = "std"))]
through_pointer!(alloc::boxed::Box<M>);
#[cfg(any(feature = "parse", feature = "std"))]
through_pointer!(alloc::rc::Rc<M>);
#[cfg(all(any(feature = "parse", feature = "std"), target_has_atomic = "ptr"))]
through_pointer!(alloc::sync::Arc<M>);

/// The queries of a source whose `in_zone()` gives it in the caller's zone, where that applies.
/// Otherwise they go to its field `$own`.
#[cfg(any(feature = "chrono", feature = "jiff", feature = "scheduler"))]
macro_rules! in_either_zone {
    ($own:ident) => {
        fn about(&self) -> Metadata<'_> {
            self.$own.__source().about()
        }

        fn start(&self) -> Option<Milli> {
            self.$own.__source().start()
        }

        fn whole_days(&self) -> Option<(schedule_engine::WholeDays, &[u8])> {
            (self.$own.__source().whole_days()).filter(|_| self.in_zone().is_none())
        }

        fn following(&self, known: Point) -> Option<Point> {
            self.first_from(known.tick.next()).map(Point::at)
        }

        in_either_zone! {
            $own:
            tables() -> Tables<'_>;
            first_from(tick: Tick) -> Option<Tick>;
            last_until(tick: Tick) -> Option<Tick>;
            contains(tick: Tick) -> bool;
            count(from: Tick, to: Tick) -> u64;
            nth(from: Tick, to: Tick, n: u64) -> Option<Tick>;
            span_end(from: Tick, limit: Tick) -> Tick;
            first_showing(wall: WallMilli) -> Milli;
        }
    };
    ($own:ident: $($name:ident($($argument:ident: $type:ty),*) -> $answer:ty;)*) => {$(
        fn $name(&self, $($argument: $type),*) -> $answer {
            match self.in_zone() {
                Some(in_zone) => in_zone.$name($($argument),*),
                None => self.$own.__source().$name($($argument),*),
            }
        }
    )*};
}

#[cfg(any(feature = "chrono", feature = "jiff", feature = "scheduler"))]
pub(crate) use in_either_zone;
