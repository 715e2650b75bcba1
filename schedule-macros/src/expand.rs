//! From the macro's input to its output.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use schedule_core::analysis;
use schedule_core::diagnostic::code;
use schedule_core::tools::{doc_code, doc_prose};
use schedule_core::{Compiled, Definition, Refusal, says_never_fires};
use syn::Error;

use crate::arguments::Arguments;
use crate::define::Define;
use crate::diagnostics::{failure, span_of, warning};
use crate::input::{Input, Item};
use crate::scope::Scope;
use crate::tables::Emit;

pub fn input(tokens: TokenStream) -> TokenStream {
    let mut tokens = tokens.into_iter();
    let facade: TokenStream = tokens.next().into_iter().collect();
    match syn::parse2(tokens.collect()) {
        Ok(Input::Expression(arguments)) => expression(&facade, &arguments),
        Ok(Input::Items(items)) => {
            let mut scope = Scope::before(&items);
            let items = items.into_iter();
            items.map(|one| item(&facade, one, &mut scope)).collect()
        }
        Err(error) => error.into_compile_error(),
    }
}

pub fn errors(tokens: TokenStream) -> TokenStream {
    let arguments = match syn::parse2(tokens) {
        Ok(arguments) => arguments,
        Err(error) => return error.into_compile_error(),
    };
    let refusal = match definitions(&arguments) {
        Ok(own) => Scope::default().compile(&arguments, &own).err(),
        Err(failure) => return failure,
    };
    let errors = refusal.into_iter().flat_map(|refusal| refusal.errors);
    let entries = errors.map(|error| {
        let (code, position) = (error.code(), error.position());
        let position = position.emit();
        quote!((#code, #position))
    });
    quote!(&[#(#entries),*])
}

/// `Err` fails for each file that cannot be read.
fn definitions(arguments: &Arguments) -> Result<Vec<Definition>, TokenStream> {
    let mut definitions = Vec::new();
    let mut errors = Vec::new();
    for define in &arguments.defines {
        match define.load() {
            Ok(definition) => definitions.push(definition),
            Err(error) => errors.push(error),
        }
    }
    if errors.is_empty() {
        Ok(definitions)
    } else {
        Err(failure(errors))
    }
}

/// `expression`, whether it fails or not, made to depend on the files that were read for it.
fn watching_files(arguments: &Arguments, expression: TokenStream) -> TokenStream {
    let watches: TokenStream = arguments.defines.iter().filter_map(Define::watch).collect();
    if watches.is_empty() {
        return expression;
    }
    quote!({ #watches #expression })
}

/// A compiled schedule and its constant.
struct Expansion {
    compiled: Compiled,
    description: String,
    /// An expression of type `Schedule`, even if the schedule still awaits its start.
    value: TokenStream,
}

/// `Err` holds an expression that fails to compile.
fn schedule(
    facade: &TokenStream,
    arguments: &Arguments,
    scope: &Scope,
) -> Result<Expansion, TokenStream> {
    let compiled = scope
        .compile(arguments, &definitions(arguments)?)
        .map_err(|refusal| refused(&refusal, arguments))?;
    let warnings = warnings(&compiled, arguments)?;
    let description = compiled.describe();
    let value = constant(facade, &compiled, &description, &warnings);
    Ok(Expansion {
        compiled,
        description,
        value,
    })
}

fn refused(refusal: &Refusal, arguments: &Arguments) -> TokenStream {
    let errors = refusal.errors.iter();
    failure(errors.map(|error| Error::new(span_of(error, arguments), error)))
}

/// A statement for each warning that is not allowed. That a schedule never fires is an error.
fn warnings(compiled: &Compiled, arguments: &Arguments) -> Result<TokenStream, TokenStream> {
    let mut statements = TokenStream::new();
    let mut errors = Vec::new();
    for diagnostic in compiled.warnings() {
        if says_never_fires(diagnostic) {
            if !arguments.allows_never_fires {
                let note = "if that is what you mean, add `allow = [never_fires]`";
                // The compiler shows no warning beside an error, and this one may be its cause.
                let causes: Vec<_> = (compiled.warnings().iter())
                    .filter(|warning| warning.code() == code::BORROWED_ZONE)
                    .map(|warning| format!("\n  note: {warning}"))
                    .collect();
                let message = format!("{diagnostic}{}\n  note: {note}", causes.concat());
                errors.push(Error::new(arguments.text.span(), message));
            }
        } else if !arguments.allows_warnings {
            statements.extend([warning(span_of(diagnostic, arguments), diagnostic)]);
        }
    }
    if errors.is_empty() {
        Ok(statements)
    } else {
        Err(failure(errors))
    }
}

fn constant(
    facade: &TokenStream,
    compiled: &Compiled,
    description: &str,
    warnings: &TokenStream,
) -> TokenStream {
    let tables = compiled.tables();
    let gaps = if compiled.awaits_start() {
        None
    } else {
        Some(analysis::gaps(&tables))
    };
    let with_shortcut = compiled.shortcut().map(|found| {
        let (shortcut, uneven) = (found.shortcut.emit(), found.uneven.emit());
        quote!(.__with_shortcut(&const { (#shortcut, #uneven) }))
    });
    let (tables, metadata, start) = (
        compiled.trimmed_tables(),
        compiled.metadata(),
        compiled.start(),
    );
    let (tables, metadata, gaps, start) =
        (tables.emit(), metadata.emit(), gaps.emit(), start.emit());
    quote!({
        use #facade::__private::prelude::*;
        #warnings
        const SCHEDULE: Schedule = Schedule::__new(
            #tables,
            &Facts {
                metadata: #metadata,
                gaps: #gaps,
                description: #facade::__description!(#description)
            },
            #start,
        )
        #with_shortcut;
        SCHEDULE
    })
}

fn expression(facade: &TokenStream, arguments: &Arguments) -> TokenStream {
    let expression = match schedule(facade, arguments, &Scope::default()) {
        Ok(Expansion {
            compiled, value, ..
        }) if compiled.awaits_start() => quote!(#facade::__relative!(#value)),
        Ok(expansion) => expansion.value,
        Err(failure) => failure,
    };
    watching_files(arguments, expression)
}

/// The type is there even if its schedule is not, so that one mistake gives one error.
fn item(facade: &TokenStream, item: Item, scope: &mut Scope) -> TokenStream {
    let Item {
        attributes,
        visibility,
        name,
        arguments,
    } = item;
    let expansion = match &arguments {
        Ok(arguments) => item_schedule(facade, arguments, scope),
        Err(error) => Err(failure(error.clone())),
    };
    scope.add(&name, expansion.as_ref().ok().map(|done| &done.compiled));
    let doc = expansion.as_ref().map(documentation).unwrap_or_default();
    let mut value = match expansion {
        Ok(expansion) => expansion.value,
        Err(failure) => failure,
    };
    if let Ok(arguments) = &arguments {
        value = watching_files(arguments, value);
    }
    let (conditions, derives) = (attributes.conditions(), attributes.missing_derives());
    quote! {
        #attributes
        #[doc = ""]
        #[doc = #doc]
        #derives
        #visibility struct #name;

        #conditions
        #facade::__matcher!(#name, #value);
    }
}

/// As [`schedule`], but a type has nowhere to keep a start that comes later.
fn item_schedule(
    facade: &TokenStream,
    arguments: &Arguments,
    scope: &Scope,
) -> Result<Expansion, TokenStream> {
    let expansion = schedule(facade, arguments, scope)?;
    if expansion.compiled.awaits_start() {
        return Err(relative_item(arguments.text.span()));
    }
    Ok(expansion)
}

fn documentation(expansion: &Expansion) -> String {
    let description = doc_prose(&expansion.description);
    let text = doc_code(expansion.compiled.metadata().text);
    format!(" {description}.\n\n Schedule: {text}")
}

fn relative_item(span: Span) -> TokenStream {
    let message = "this schedule counts from a start, so it cannot be a type of its own\n  \
        help: add `start = \"2030-01-01\"`, \
        or declare a `Relative` constant and call `starting_at` on it";
    failure([Error::new(span, message)])
}
