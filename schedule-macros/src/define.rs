//! The argument `define = [name = "text", other = file("path")]`.

use std::collections::HashSet;
use std::env;
use std::path::PathBuf;

use proc_macro::{Delimiter, Span, TokenStream};
use schedule_core::tools::{Definition, Legacy, Origin, printable, read_file};

use crate::reader::{Error, Reader, Result, Text, unraw};
use crate::template::{self, code};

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
    pub literal: Text,
    is_file: bool,
}

pub fn list(input: &mut Reader) -> Result<Vec<Define>> {
    let list = (input.group(Delimiter::Bracket)).ok_or_else(|| input.expected(EXPECTED_LIST))?;
    let entries = Reader::inside(&list).list(Define::read)?;
    let mut names = HashSet::new();
    if let Some(again) = entries.iter().find(|entry| !names.insert(&entry.name)) {
        let message = format!("`{}` is defined twice", again.name);
        return Err(Error::new(again.name_span, message));
    }
    Ok(entries)
}

impl Define {
    fn read(input: &mut Reader) -> Result<Self> {
        let name = input.word().ok_or_else(|| input.expected(EXPECTED_NAME))?;
        input.require("=")?;
        let mut path = input.call("file").as_ref().map(Reader::inside);
        let literal = match &mut path {
            Some(path) => path.text(EXPECTED_PATH)?,
            None => input.text(EXPECTED_VALUE)?,
        };
        if let Some(path) = path.as_ref().filter(|path| !path.is_done()) {
            return Err(path.expected("`)` after the path"));
        }
        Ok(Self {
            name: unraw(&name),
            name_span: name.span(),
            literal,
            is_file: path.is_some(),
        })
    }

    /// Reads the file, if it names one.
    pub fn load(&self) -> Result<Definition> {
        let text = match self.path() {
            None => self.literal.value.clone(),
            Some(path) => read_file(&path, Legacy::Windows1252).map_err(|problem| {
                let written = printable(&self.literal.value);
                let mut message = format!("cannot read `{written}`: {problem}");
                if !path.exists() {
                    message += "\n  note: a relative path starts at the folder of Cargo.toml";
                }
                Error::new(self.literal.span, message)
            })?,
        };
        Ok(Definition {
            name: self.name.clone(),
            text,
            origin: Origin::Given,
        })
    }

    /// An item that makes Cargo build again when the file changes. Nothing uses its bytes.
    pub fn watch(&self) -> Option<TokenStream> {
        let path = self.path().filter(|path| path.is_file())?;
        let written = template::string(&self.literal.value);
        let argument = if path.as_os_str() == self.literal.value.as_str() {
            written
        } else {
            code!([written] ::core::concat!(::core::env!("CARGO_MANIFEST_DIR"), "/", #written))
        };
        Some(
            code!([argument] const _: &[::core::primitive::u8] = ::core::include_bytes!(#argument);),
        )
    }

    fn path(&self) -> Option<PathBuf> {
        let folder = || PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
        self.is_file.then(|| folder().join(&self.literal.value))
    }
}
