//! The two forms of the macro's input.

use proc_macro::{Delimiter, Ident, TokenStream, TokenTree};

use crate::arguments::Arguments;
use crate::reader::{Error, Reader, Result, unraw};

pub enum Input {
    Expression(Arguments),
    Items(Vec<Item>),
}

/// `#[attributes] pub struct Name = "text", arguments;`
pub struct Item {
    pub attributes: TokenStream,
    pub visibility: TokenStream,
    pub name: Ident,
    /// Its own error, so that the other items and its type are still there.
    pub arguments: Result<Arguments>,
}

impl Input {
    pub fn read(mut input: Reader) -> Result<Self> {
        if !["#", "pub", "struct"]
            .iter()
            .any(|start| input.is_at(start))
        {
            return Arguments::read(input).map(Self::Expression);
        }
        let mut items = Vec::new();
        while !input.is_done() {
            items.push(Item::read(&mut input)?);
        }
        Ok(Self::Items(items))
    }
}

impl Item {
    fn read(input: &mut Reader) -> Result<Self> {
        let mut attributes = TokenStream::new();
        while let Some(mark) = input.take("#") {
            let attribute =
                (input.group(Delimiter::Bracket)).ok_or_else(|| input.expected("`[`"))?;
            attributes.extend([mark, attribute.into()]);
        }
        let mut visibility = TokenStream::new();
        if let Some(keyword) = input.take("pub") {
            visibility.extend([keyword]);
            visibility.extend(input.group(Delimiter::Parenthesis).map(TokenTree::from));
        }
        if input.take("struct").is_none() {
            return Err(input.expected("`struct`, as in `pub struct Backup = \"hours(2)\";`"));
        }
        let name = input.word().ok_or_else(|| input.expected("a name"))?;
        let arguments = definition(input.statement(), &name);
        Ok(Self {
            attributes,
            visibility,
            name,
            arguments,
        })
    }
}

/// What follows an item's name: `= "text", arguments`.
fn definition(mut input: Reader, name: &Ident) -> Result<Arguments> {
    if input.take("=").is_none() {
        let message = format!(
            "expected `=` and a schedule, as in `struct {} = \"hours(2)\";`",
            unraw(name)
        );
        return Err(Error::new(name.span(), message));
    }
    Arguments::read(input)
}
