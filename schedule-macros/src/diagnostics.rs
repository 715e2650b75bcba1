//! Diagnostics as compiler errors and warnings.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use schedule_core::diagnostic::Diagnostic;
use syn::{Error, LitStr};

use crate::arguments::Arguments;

/// The argument that a diagnostic is about.
pub fn span_of(diagnostic: &Diagnostic, arguments: &Arguments) -> Span {
    let mut defines = arguments.defines.iter();
    let argument = match (diagnostic.span(), diagnostic.field()) {
        (None, "timezone") => arguments.tz.as_ref().map(LitStr::span),
        (None, "start") => arguments.start.as_ref().map(LitStr::span),
        (None, "define") => defines
            .find(|define| define.name == diagnostic.value())
            .map(|define| define.name_span),
        _ => enclosing_name(diagnostic)
            .and_then(|name| defines.find(|define| define.name == name))
            .map(|define| define.literal.span()),
    };
    argument.unwrap_or(arguments.text.span())
}

/// The name whose text has the fault.
fn enclosing_name(diagnostic: &Diagnostic) -> Option<&str> {
    let (_, name) = diagnostic.message().rsplit_once(", in the text of `")?;
    name.strip_suffix('`')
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
