//! Diagnostics as compiler errors and warnings.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use schedule_core::NEVER_DURING;
use schedule_core::diagnostic::{self, Diagnostic, Origin};
use syn::{Error, LitStr};

use crate::arguments::Arguments;

/// The argument that a diagnostic is about.
pub fn span_of(diagnostic: &Diagnostic, arguments: &Arguments) -> Span {
    let define = |name: &str| arguments.defines.iter().find(|define| define.name == name);
    let argument = match diagnostic::origin(diagnostic) {
        Origin::Text => None,
        Origin::Zone => arguments.tz.as_ref().map(LitStr::span),
        Origin::Start => arguments.start.as_ref().map(LitStr::span),
        Origin::Name(name) => define(name).map(|define| define.name_span),
        Origin::Definition(name) if name == NEVER_DURING => {
            arguments.never_during.as_ref().map(LitStr::span)
        }
        Origin::Definition(name) => define(name).map(|define| define.literal.span()),
    };
    argument.unwrap_or(arguments.text.span())
}

/// An expression of any type that fails with each of `errors`.
pub fn failure(errors: impl IntoIterator<Item = Error>) -> TokenStream {
    let errors = errors.into_iter().map(Error::into_compile_error);
    quote!({ #(#errors);* })
}

/// A statement that makes the compiler warn. On stable Rust only a deprecation can.
pub fn warning(span: Span, diagnostic: &Diagnostic) -> TokenStream {
    let note = format!("{diagnostic}\n  note: `allow = [warnings]` silences this");
    let usage = quote_spanned!(span=> SCHEDULE_WARNING);
    quote! {
        const _: () = {
            #[deprecated(note = #note)]
            const SCHEDULE_WARNING: () = ();
            #usage
        };
    }
}
