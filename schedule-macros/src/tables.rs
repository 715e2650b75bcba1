//! Tables as constant expressions, in the names of the facade's `__private::prelude`.

use schedule_engine::civil::Unit;
use schedule_engine::{
    Calendar, CycleLength, Days, Dialect, Dst, Elapsed, Floating, Form, GapRule, Gaps, Grain,
    Group, Index, Listing, Metadata, Milli, Offset, OptionValues, Pattern, Piece, Pool, Range, Run,
    Shortcut, Slice, Slots, SteadyOffsets, Stride, Tables, TextLayout, Tick, Times, WeekdayMask,
    Zone,
};

/// Gives source code, in which any text is escaped.
pub trait Emit {
    fn emit(&self) -> String;
}

macro_rules! emit_literals {
    ($($type:ty),*) => {$(
        impl Emit for $type {
            fn emit(&self) -> String {
                format!("{self:?}")
            }
        }
    )*};
}
emit_literals!(bool, u32, i32, u64, i64, &str);

/// One token, however long: a bitmap as an array would cost the compiler a token for each byte.
impl Emit for &[u8] {
    fn emit(&self) -> String {
        format!("b\"{}\"", self.escape_ascii())
    }
}

impl<const N: usize> Emit for [u8; N] {
    fn emit(&self) -> String {
        format!("*{}", self.as_slice().emit())
    }
}

impl<T: Emit> Emit for &[T] {
    fn emit(&self) -> String {
        let items: Vec<_> = self.iter().map(T::emit).collect();
        format!("&[{}]", items.join(", "))
    }
}

impl<T: Emit> Emit for Option<T> {
    fn emit(&self) -> String {
        match self {
            Some(value) => format!("Some({})", value.emit()),
            None => "None".into(),
        }
    }
}

/// `Name { field: value, ... }` from variables named as the fields.
macro_rules! with_fields {
    ($($name:ident)::+ { $($field:ident),* }) => {{
        let fields = [$([stringify!($field), ": ", &$field.emit()].concat()),*];
        format!("{} {{ {} }}", stringify!($($name)::+), fields.join(", "))
    }};
}

/// Structs emit every field, or the name of a constant that they equal.
macro_rules! emit_structs {
    ($($name:ident $(<$lifetime:lifetime>)? { $($field:ident),* } $(or $constant:ident)?;)*) => {$(
        impl Emit for $name $(<$lifetime>)? {
            fn emit(&self) -> String {
                $(if *self == Self::$constant {
                    return stringify!($name::$constant).into();
                })?
                let Self { $($field),* } = self;
                with_fields!($name { $($field),* })
            }
        }
    )*};
}

emit_structs! {
    Tables<'_> { form, pool, zone, from, until };
    Pool<'_> { bytes, rules, pieces, ranges, runs, index, start_day } or EMPTY;
    Index<'_> { agenda, listed, envelopes } or EMPTY;
    Zone<'_> { history, offsets, rule_from, rule, outer_offset, inner_offset, steady };
    Shortcut { first, length, grain, pattern };
    Grain { reciprocal };
    Slots { last, reach, step, reciprocal };
    Group { days, times, first_day, last_day, dst, is_apart };
    Dst { repeats, gap };
    Stride { first, last, step };
    Elapsed { first, step, from, until };
    Calendar { bytes, cycle, is_sparse };
    Listing { bitmap, first_day, before, after };
    Run { first, last, step };
    Piece { start, end, period, ranges };
    Range { start, end };
    Slice { at, len };
    Gaps { min, max };
    Metadata<'_> { text, layout, dialect, zone, options, tags, floating };
    TextLayout { body, shows_dialect, shows_start };
    OptionValues { jitter, stagger, window, max, longest_interval, from, until } or NONE;
    Floating { from, until, once } or NONE;
}

/// `Name(value)`.
macro_rules! wrapping {
    ($($name:ident)::+, $value:expr) => {
        format!("{}({})", stringify!($($name)::+), $value.emit())
    };
}

impl Emit for Tick {
    fn emit(&self) -> String {
        wrapping!(Tick::new, self.get())
    }
}

impl Emit for Milli {
    fn emit(&self) -> String {
        wrapping!(Milli::new, self.get())
    }
}

impl Emit for Offset {
    fn emit(&self) -> String {
        wrapping!(Offset::new, self.seconds())
    }
}

impl Emit for SteadyOffsets<'_> {
    fn emit(&self) -> String {
        wrapping!(SteadyOffsets::new, self.pages())
    }
}

impl Emit for Pattern {
    fn emit(&self) -> String {
        match self {
            Self::Stride {
                phase,
                step,
                reciprocal,
            } => with_fields!(Pattern::Stride {
                phase,
                step,
                reciprocal
            }),
            Self::Weekdays { second, waits } => with_fields!(Pattern::Weekdays { second, waits }),
            Self::Dates { second, calendar } => with_fields!(Pattern::Dates { second, calendar }),
            Self::EachHour(slots) => wrapping!(Pattern::EachHour, slots),
            Self::EachDay(slots) => wrapping!(Pattern::EachDay, slots),
            Self::SlotsOfWeekdays { slots, waits } => {
                with_fields!(Pattern::SlotsOfWeekdays { slots, waits })
            }
            Self::SlotsOfDates { slots, calendar } => {
                with_fields!(Pattern::SlotsOfDates { slots, calendar })
            }
        }
    }
}

impl Emit for WeekdayMask {
    fn emit(&self) -> String {
        format!("WeekdayMask::from_bits({})", self.bits())
    }
}

impl Emit for Form<'_> {
    fn emit(&self) -> String {
        match self {
            Self::Stride { stride, dst } => with_fields!(Form::Stride { stride, dst }),
            Self::Groups(groups) => wrapping!(Form::Groups, groups),
            Self::Elapsed(elapsed) => wrapping!(Form::Elapsed, elapsed),
        }
    }
}

impl Emit for Days {
    fn emit(&self) -> String {
        match self {
            Self::Every => "Days::Every".into(),
            Self::Weekly(weekdays) => wrapping!(Days::Weekly, weekdays),
            Self::Calendar(calendar) => wrapping!(Days::Calendar, calendar),
            Self::Listing(listing) => wrapping!(Days::Listing, listing),
            Self::Series(pieces) => wrapping!(Days::Series, pieces),
            Self::Months(pieces) => wrapping!(Days::Months, pieces),
            Self::All(rules) => wrapping!(Days::All, rules),
            Self::Any(rules) => wrapping!(Days::Any, rules),
            Self::Started { unit, variants } => with_fields!(Days::Started { unit, variants }),
            Self::Ranked {
                positions,
                among,
                negated,
            } => {
                with_fields!(Days::Ranked {
                    positions,
                    among,
                    negated
                })
            }
        }
    }
}

impl Emit for Times {
    fn emit(&self) -> String {
        match self {
            Self::Once(second) => wrapping!(Times::Once, second),
            Self::Run(run) => wrapping!(Times::Run, run),
            Self::Clock {
                hours,
                minutes,
                seconds,
            } => {
                with_fields!(Times::Clock {
                    hours,
                    minutes,
                    seconds
                })
            }
            Self::Runs(runs) => wrapping!(Times::Runs, runs),
        }
    }
}

macro_rules! emit_plain_enums {
    ($($name:ident),*) => {$(
        impl Emit for $name {
            fn emit(&self) -> String {
                format!("{}::{self:?}", stringify!($name))
            }
        }
    )*};
}
emit_plain_enums!(CycleLength, Dialect, GapRule, Unit);
