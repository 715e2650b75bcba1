//! The argument `define = [name = "text", other = file("path")]`.

use std::collections::HashSet;
use std::env;
use std::path::PathBuf;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use schedule_core::compiler::tools::{Definition, Legacy, Origin, printable, read_file};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Error, LitStr, Result, Token};

use crate::arguments::string;

const EXPECTED_LIST: &str =
    "expected a list in brackets, such as `[closed = file(\"closed.csv\"), lunch = \"hours(12)\"]`";
const EXPECTED_NAME: &str = "expected a name without quotes, as in `lunch = \"hours(12)\"`";
const EXPECTED_VALUE: &str = "a schedule in quotes, or `file(\"path\")`";
const EXPECTED_PATH: &str = "a path in quotes, from the folder of Cargo.toml";

/// One entry of the list.
pub struct Define {
    pub name: Ident,
    /// The text, or the path of the file that has it.
    pub literal: LitStr,
    is_file: bool,
}

pub fn list(input: ParseStream<'_>) -> Result<Vec<Define>> {
    if !input.peek(syn::token::Bracket) {
        return Err(input.error(EXPECTED_LIST));
    }
    let list;
    syn::bracketed!(list in input);
    let entries = Punctuated::<Define, Token![,]>::parse_terminated(&list)?;
    let mut names = HashSet::new();
    if let Some(again) = entries.iter().find(|entry| !names.insert(&entry.name)) {
        let message = format!("`{}` is defined twice", again.name);
        return Err(Error::new(again.name.span(), message));
    }
    Ok(entries.into_iter().collect())
}

impl Parse for Define {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let name = Ident::parse_any(input)
            .map_err(|error| Error::new(error.span(), EXPECTED_NAME))?
            .unraw();
        input.parse::<Token![=]>()?;
        let is_file = input.peek2(syn::token::Paren)
            && input
                .fork()
                .parse::<Ident>()
                .is_ok_and(|word| word == "file");
        let literal = if is_file {
            input.parse::<Ident>()?;
            let path;
            syn::parenthesized!(path in input);
            string(&path, EXPECTED_PATH)?
        } else {
            string(input, EXPECTED_VALUE)?
        };
        Ok(Self {
            name,
            literal,
            is_file,
        })
    }
}

impl Define {
    /// Reads the file, if it names one.
    pub fn load(&self) -> std::result::Result<Definition, (Span, String)> {
        let text = match self.path() {
            None => self.literal.value(),
            Some(path) => read_file(&path, Legacy::Windows1252).map_err(|problem| {
                let written = printable(&self.literal.value());
                let mut message = format!("cannot read `{written}`: {problem}");
                if !path.exists() {
                    message += "\n  note: a relative path starts at the folder of Cargo.toml";
                }
                (self.literal.span(), message)
            })?,
        };
        Ok(Definition {
            name: self.name.to_string(),
            text,
            origin: Origin::Given,
        })
    }

    /// An item that makes Cargo build again when the file changes. Nothing uses its bytes.
    pub fn watch(&self) -> Option<TokenStream> {
        let path = self.path().filter(|path| path.is_file())?;
        let written = self.literal.value();
        let argument = if path.as_os_str() == written.as_str() {
            quote!(#written)
        } else {
            quote!(::core::concat!(::core::env!("CARGO_MANIFEST_DIR"), "/", #written))
        };
        Some(quote!(
            const _: &[::core::primitive::u8] = ::core::include_bytes!(#argument);
        ))
    }

    fn path(&self) -> Option<PathBuf> {
        let folder = || PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
        self.is_file.then(|| folder().join(self.literal.value()))
    }
}
