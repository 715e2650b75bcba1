//! Tables as constant expressions, in the names of the facade's `__private::prelude`.

use proc_macro2::{Ident, Literal, Span};
use quote::{ToTokens, quote};
use schedule_engine::civil::Unit;
use schedule_engine::{
    Calendar, CycleLength, Days, Dialect, Dst, Elapsed, Floating, Form, GapRule, Gaps, Grain,
    Group, Index, KnownYears, Listing, Metadata, Milli, Offset, OptionValues, Pattern, Piece, Pool,
    Range, Repeat, Run, Shortcut, Slice, Slots, SteadyOffsets, Stride, Tables, TextLayout, Tick,
    Times, Timetable, WeekdayMask, Zone,
};

/// [`ToTokens`] for the engine's types, which this crate cannot implement it for.
pub trait Emit {
    /// An expression that equals `self`.
    fn emit(&self) -> impl ToTokens;
}

/// Numbers have no suffix, since their places give them their types.
macro_rules! emit_literals {
    ($($type:ty => $literal:ident),* $(,)?) => {$(
        impl Emit for $type {
            fn emit(&self) -> impl ToTokens {
                Literal::$literal(*self)
            }
        }
    )*};
}

emit_literals! {
    u32 => u32_unsuffixed,
    i32 => i32_unsuffixed,
    u64 => u64_unsuffixed,
    i64 => i64_unsuffixed,
    usize => usize_unsuffixed,
    &str => string,
    // One token, however long: a bitmap as an array would cost the compiler a token for each byte.
    &[u8] => byte_string,
}

impl Emit for bool {
    fn emit(&self) -> impl ToTokens {
        self
    }
}

impl<const N: usize> Emit for [u8; N] {
    fn emit(&self) -> impl ToTokens {
        let bytes = Literal::byte_string(self);
        quote!(*#bytes)
    }
}

impl<T: Emit> Emit for &[T] {
    fn emit(&self) -> impl ToTokens {
        let items = self.iter().map(T::emit);
        quote!(&[#(#items),*])
    }
}

impl<T: Emit> Emit for Option<T> {
    fn emit(&self) -> impl ToTokens {
        match self.as_ref().map(T::emit) {
            Some(value) => quote!(Some(#value)),
            None => quote!(None),
        }
    }
}

/// Structs emit every field, or the name of a constant that they equal.
macro_rules! emit_structs {
    ($($name:ident $(<$lifetime:lifetime>)? { $($field:ident),* } $(or $constant:ident)?;)*) => {$(
        impl Emit for $name $(<$lifetime>)? {
            fn emit(&self) -> impl ToTokens {
                $(if *self == Self::$constant {
                    return quote!($name::$constant);
                })?
                let Self { $($field),* } = self;
                $(let $field = $field.emit();)*
                quote!($name { $($field: #$field),* })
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
    Pattern { slots, repeat };
    Slots { last, reach, step, reciprocal };
    Timetable { first_day, numbers_at };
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
    Metadata<'_> { text, layout, dialect, zone, shown_zone, options, tags, floating, known_years };
    KnownYears { first, last };
    TextLayout { body, shows_dialect, shows_start };
    OptionValues { jitter, stagger, window, max, longest_interval, from, until } or NONE;
    Floating { from, until, once } or NONE;
}

/// Enums list every variant as a pattern.
macro_rules! emit_enums {
    ($($name:ident $(<$lifetime:lifetime>)? {
        $($variant:ident $(($value:ident))? $({ $($field:ident),* })?,)*
    })*) => {$(
        impl Emit for $name $(<$lifetime>)? {
            fn emit(&self) -> impl ToTokens {
                match self {$(
                    Self::$variant $(($value))? $({ $($field),* })? => {
                        $(let $value = $value.emit();)?
                        $($(let $field = $field.emit();)*)?
                        quote!($name::$variant $((#$value))? $({ $($field: #$field),* })?)
                    }
                )*}
            }
        }
    )*};
}

emit_enums! {
    Form<'_> {
        Stride { stride, dst },
        Groups(groups),
        Elapsed(elapsed),
    }
    Days {
        Every,
        Weekly(weekdays),
        Calendar(calendar),
        Listing(listing),
        Series(pieces),
        Months(pieces),
        All(rules),
        Any(rules),
        Started { unit, variants },
        Ranked { positions, among, negated },
    }
    Times {
        Once(second),
        Run(run),
        Clock { hours, minutes, seconds },
        Runs(runs),
    }
    Repeat {
        Stride { phase, step, reciprocal },
        Hourly,
        Daily,
        Weekly { ahead, behind },
        Calendar(calendar),
        Listed(first_day),
        ByDay(timetable),
    }
}

/// Enums without data, whose `Debug` is the name of the variant.
macro_rules! emit_plain_enums {
    ($($name:ident),*) => {$(
        impl Emit for $name {
            fn emit(&self) -> impl ToTokens {
                let variant = Ident::new(&format!("{self:?}"), Span::call_site());
                quote!($name::#variant)
            }
        }
    )*};
}

emit_plain_enums!(CycleLength, Dialect, GapRule, Unit);

/// Types with one private field name their constructor, and the method that gives its argument.
macro_rules! emit_wrappers {
    ($($name:ident $(<$lifetime:lifetime>)? { $constructor:ident($getter:ident) };)*) => {$(
        impl Emit for $name $(<$lifetime>)? {
            fn emit(&self) -> impl ToTokens {
                let value = self.$getter();
                let value = value.emit();
                quote!($name::$constructor(#value))
            }
        }
    )*};
}

emit_wrappers! {
Tick { new(get) };
Milli { new(get) };
Offset { new(seconds) };
SteadyOffsets<'_> { new(pages) };
}

/// `u8` is not [`Emit`], so that a slice of bytes can be one token.
impl Emit for WeekdayMask {
    fn emit(&self) -> impl ToTokens {
        let bits = Literal::u8_unsuffixed(self.bits());
        quote!(WeekdayMask::from_bits(#bits))
    }
}

#[cfg(test)]
mod tests {
    use proc_macro2::TokenStream;

    use super::*;

    #[track_caller]
    fn check(value: impl Emit, expected: TokenStream) {
        assert_eq!(
            value.emit().to_token_stream().to_string(),
            expected.to_string()
        );
    }

    #[test]
    fn numbers_keep_their_sign_and_have_no_suffix() {
        check(u64::MAX, quote!(18446744073709551615));
        check([-1_i32, 0].as_slice(), quote!(&[-1, 0]));
        check(Some(Offset::new(-3600)), quote!(Some(Offset::new(-3600))));
    }

    #[test]
    fn text_and_bytes_are_one_literal_each() {
        let text = "\"); panic!(\"\\ \n\u{202e}";
        let literal: syn::LitStr = syn::parse2(text.emit().to_token_stream()).unwrap();
        assert_eq!(literal.value(), text);

        let bytes: Vec<u8> = (0..=u8::MAX).collect();
        let tokens = bytes.as_slice().emit().to_token_stream();
        assert_eq!(
            syn::parse2::<syn::LitByteStr>(tokens).unwrap().value(),
            bytes
        );
        check(*b"ab", quote!(*b"ab"));
    }

    #[test]
    fn a_struct_has_its_fields_or_the_name_of_its_constant() {
        check(
            Range { start: 1, end: 2 },
            quote!(Range { start: 1, end: 2 }),
        );
        check(Pool::EMPTY, quote!(Pool::EMPTY));
    }

    #[test]
    fn each_shape_of_variant_is_written_as_it_is_declared() {
        check(Days::Every, quote!(Days::Every));
        check(Dialect::Cron, quote!(Dialect::Cron));
        check(
            Days::Weekly(WeekdayMask::from_bits(31)),
            quote!(Days::Weekly(WeekdayMask::from_bits(31))),
        );
        let clock = Times::Clock {
            hours: 1,
            minutes: 2,
            seconds: 4,
        };
        check(
            clock,
            quote!(Times::Clock {
                hours: 1,
                minutes: 2,
                seconds: 4
            }),
        );
    }
}
