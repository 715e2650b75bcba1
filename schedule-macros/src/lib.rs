//! The procedural macro behind [`const-schedule`](https://docs.rs/const-schedule).
//!
//! Depend on that crate: its `schedule!` passes this one the path to itself.

mod arguments;
mod attributes;
mod define;
mod diagnostics;
mod expand;
mod input;
mod reader;
mod scope;
mod string_literal;
mod tables;
mod template;

use proc_macro::{Literal, TokenStream, TokenTree};
use schedule_core::zones::BUNDLED_VERSION;

/// Takes `$crate`, and then whatever `schedule!` was given.
#[proc_macro]
pub fn expand(input: TokenStream) -> TokenStream {
    expand::input(input)
}

/// Takes what `schedule!` takes, and gives the code and position of each error that it would
/// report, so that a conformance test of a rejected expression can still compile.
#[proc_macro]
pub fn errors(input: TokenStream) -> TokenStream {
    expand::errors(input)
}

/// The release of the IANA database that `expand!` embeds zones from, as a string literal.
#[proc_macro]
pub fn tzdb_version(_: TokenStream) -> TokenStream {
    TokenTree::from(Literal::string(BUNDLED_VERSION)).into()
}
