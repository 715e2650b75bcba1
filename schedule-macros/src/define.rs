//! The argument `define = [name = "text", other = file("path")]`.

use std::collections::HashSet;
use std::env;
use std::path::PathBuf;

use proc_macro2::{Span, TokenStream};
use quote::quote;
use schedule_core::Definition;
use schedule_core::diagnostic::printable;
use schedule_core::tools::{Legacy, read_file};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Error, LitStr, Result, Token, parenthesized, token};

use crate::parsing::{expected, list, string, word};

syn::custom_keyword!(file);

const EXPECTED_LIST: &str =
    "a list in brackets, such as `[closed = file(\"closed.csv\"), lunch = \"hours(12)\"]`";
const EXPECTED_NAME: &str = "a name without quotes, as in `lunch = \"hours(12)\"`";
const EXPECTED_VALUE: &str = "a schedule in quotes, or `file(\"path\")`";
const EXPECTED_PATH: &str = "a path in quotes, from the folder of Cargo.toml";

/// One entry of the list.
pub struct Define {
    pub name: String,
    pub name_span: Span,
    /// The text, or the path of the file that has it.
    pub literal: LitStr,
    is_file: bool,
}

pub fn entries(input: ParseStream<'_>) -> Result<Vec<Define>> {
    let entries = list(input, EXPECTED_LIST, Define::parse)?;
    let mut names = HashSet::new();
    if let Some(again) = entries.iter().find(|entry| !names.insert(&entry.name)) {
        let message = format!("`{}` is defined twice", again.name);
        return Err(Error::new(again.name_span, message));
    }
    Ok(entries)
}

impl Parse for Define {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let name = word(input, EXPECTED_NAME)?;
        input.parse::<Token![=]>()?;
        let is_file = input.peek(file) && input.peek2(token::Paren);
        let literal = if is_file {
            file_path(input)?
        } else {
            string(input, EXPECTED_VALUE)?
        };
        Ok(Self {
            name: name.unraw().to_string(),
            name_span: name.span(),
            literal,
            is_file,
        })
    }
}

/// `file("path")`
fn file_path(input: ParseStream<'_>) -> Result<LitStr> {
    input.parse::<file>()?;
    let content;
    parenthesized!(content in input);
    let path = string(&content, EXPECTED_PATH)?;
    if !content.is_empty() {
        return Err(expected(&content, "`)` after the path"));
    }
    Ok(path)
}

impl Define {
    /// Reads the file, if it names one.
    pub fn load(&self) -> Result<Definition> {
        let text = match self.path() {
            None => self.literal.value(),
            Some(path) => read_file(&path, Legacy::Guess).map_err(|problem| {
                let written = printable(&self.literal.value());
                let mut message = format!("cannot read `{written}`: {problem}");
                if !path.exists() {
                    message += "\n  note: a relative path starts at the folder of Cargo.toml";
                }
                Error::new(self.literal.span(), message)
            })?,
        };
        Ok(Definition {
            name: self.name.clone(),
            text,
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
        Some(quote! {
            const _: &[::core::primitive::u8] = ::core::include_bytes!(#argument);
        })
    }

    fn path(&self) -> Option<PathBuf> {
        let folder = || PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
        self.is_file.then(|| folder().join(self.literal.value()))
    }
}
