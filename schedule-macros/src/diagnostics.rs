//! Diagnostics as compiler errors and warnings.

use proc_macro::{Span, TokenStream};
use schedule_core::diagnostic::Diagnostic;

use crate::arguments::Arguments;
use crate::reader::Error;
use crate::template::{self, code, placed_at};

/// The argument that a diagnostic is about.
pub fn span_of(diagnostic: &Diagnostic, arguments: &Arguments) -> Span {
    let mut defines = arguments.defines.iter();
    let argument = match (diagnostic.span(), diagnostic.field()) {
        (None, "timezone") => arguments.tz.as_ref().map(|text| text.span),
        (None, "start") => arguments.start.as_ref().map(|text| text.span),
        (None, "define") => defines
            .find(|define| define.name == diagnostic.value())
            .map(|define| define.name_span),
        _ => enclosing_name(diagnostic)
            .and_then(|name| defines.find(|define| define.name == name))
            .map(|define| define.literal.span),
    };
    argument.unwrap_or(arguments.text.span)
}

/// The name whose text has the fault.
fn enclosing_name(diagnostic: &Diagnostic) -> Option<&str> {
    let (_, name) = diagnostic.message().rsplit_once(", in the text of `")?;
    name.strip_suffix('`')
}

/// An expression of any type that fails with each of `errors`.
pub fn failure(errors: impl IntoIterator<Item = Error>) -> TokenStream {
    let mut all = TokenStream::new();
    for error in errors {
        if !all.is_empty() {
            all.extend([code!([] ;)]);
        }
        all.extend([compile_error(&error)]);
    }
    code!([all] { #all })
}

/// Code that fails with `error`, as an item or as an expression.
pub fn compile_error(error: &Error) -> TokenStream {
    let message = template::string(&error.message);
    placed_at(
        error.span,
        code!([message] ::core::compile_error! { #message }),
    )
}

/// A statement that makes the compiler warn. On stable Rust only a deprecation can.
pub fn warning(span: Span, diagnostic: &Diagnostic) -> TokenStream {
    let note = format!("{diagnostic}\n  note: `allow = [warnings]` silences this");
    let note = template::string(&note);
    let usage = placed_at(span, code!([] SCHEDULE_WARNING));
    code!([note, usage]
        const _: () = {
            #[deprecated(note = #note)]
            const SCHEDULE_WARNING: () = ();
            #usage
        };
    )
}
