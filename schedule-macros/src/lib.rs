//! The procedural macro behind [`const-schedule`](https://docs.rs/const-schedule).
//!
//! Depend on that crate: its `schedule!` passes this one the path to itself.

mod arguments;
mod attributes;
mod define;
mod diagnostics;
mod expand;
mod input;
mod parsing;
mod scope;
mod tables;
#[cfg(test)]
mod testing;

use proc_macro::TokenStream;
use quote::quote;
use schedule_core::zones::BUNDLED_VERSION;

/// Takes `$crate`, and then whatever `schedule!` was given.
#[proc_macro]
pub fn expand(input: TokenStream) -> TokenStream {
    expand::input(input.into()).into()
}

/// Takes what `schedule!` takes, and gives the code and position of each error that it would
/// report, so that a conformance test of a rejected expression can still compile.
#[proc_macro]
pub fn errors(input: TokenStream) -> TokenStream {
    expand::errors(input.into()).into()
}

/// The release of the IANA database that `expand!` embeds zones from, as a string literal.
#[proc_macro]
pub fn tzdb_version(_: TokenStream) -> TokenStream {
    quote!(#BUNDLED_VERSION).into()
}
