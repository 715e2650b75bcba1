//! The two forms of the macro's input.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Result, Token, parenthesized, token};

use crate::arguments::Arguments;
use crate::attributes::Attributes;
use crate::parsing::{expected, word};

pub enum Input {
    Expression(Arguments),
    Items(Vec<Item>),
}

/// `#[attributes] pub struct Name = "text", arguments;`
pub struct Item {
    pub attributes: Attributes,
    pub visibility: TokenStream,
    pub name: Ident,
    /// Its own error, so that the other items and its type are still there.
    pub arguments: Result<Arguments>,
}

impl Parse for Input {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let starts_item =
            input.peek(Token![#]) || input.peek(Token![pub]) || input.peek(Token![struct]);
        if !starts_item && !input.is_empty() {
            let arguments = input.parse()?;
            if !input.is_empty() {
                return Err(expected(input, "`,`"));
            }
            return Ok(Self::Expression(arguments));
        }
        let mut items = Vec::new();
        while !input.is_empty() {
            items.push(input.parse()?);
        }
        Ok(Self::Items(items))
    }
}

impl Parse for Item {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let attributes = input.parse()?;
        let visibility = visibility(input)?;
        if input.parse::<Option<Token![struct]>>()?.is_none() {
            let what = "`struct`, as in `pub struct Backup = \"hours(2)\";`";
            return Err(expected(input, what));
        }
        let name = word(input, "a name")?;
        // Wherever a mistake stops the reading, the next item starts after the `;`.
        let arguments = definition(&input.fork(), &name);
        while !input.is_empty() && input.parse::<Option<Token![;]>>()?.is_none() {
            input.parse::<TokenTree>()?;
        }
        Ok(Self {
            attributes,
            visibility,
            name,
            arguments,
        })
    }
}

/// Nothing, `pub` or `pub(...)`. The compiler checks what is in the parentheses.
fn visibility(input: ParseStream<'_>) -> Result<TokenStream> {
    if !input.peek(Token![pub]) {
        return Ok(TokenStream::new());
    }
    let keyword = Ident::parse_any(input)?;
    if !input.peek(token::Paren) {
        return Ok(quote!(#keyword));
    }
    let content;
    let span = parenthesized!(content in input).span.join();
    let restriction: TokenStream = content.parse()?;
    Ok(quote_spanned!(span=> #keyword(#restriction)))
}

/// What follows an item's name: `= "text", arguments`.
fn definition(input: ParseStream<'_>, name: &Ident) -> Result<Arguments> {
    if input.parse::<Option<Token![=]>>()?.is_none() {
        let message = format!(
            "expected `=` and a schedule, as in `struct {} = \"hours(2)\";`",
            name.unraw()
        );
        return Err(Error::new(name.span(), message));
    }
    input.parse()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::forwarded;

    fn items(tokens: TokenStream) -> Vec<Item> {
        match syn::parse2(tokens).unwrap() {
            Input::Items(items) => items,
            Input::Expression(_) => panic!("expected items"),
        }
    }

    fn error(tokens: TokenStream) -> String {
        syn::parse2::<Input>(tokens).err().unwrap().to_string()
    }

    #[test]
    fn no_input_is_no_items() {
        assert!(items(quote!()).is_empty());
    }

    #[test]
    fn a_visibility_is_kept_whether_written_or_passed_on() {
        for written in [
            quote!(),
            quote!(pub),
            quote!(pub(crate)),
            quote!(pub(in crate::jobs)),
        ] {
            for visibility in [written.clone(), forwarded(written.clone())] {
                let items = items(quote!(#visibility struct A = "a"; #visibility struct B = "b"));
                let kept: Vec<_> = items.iter().map(|it| it.visibility.to_string()).collect();
                assert_eq!(kept, [written.to_string(), written.to_string()]);
            }
        }
    }

    #[test]
    fn a_mistake_after_a_name_stays_in_its_item() {
        let items = items(quote! {
            struct A = "a", allow = [warnings; 1], tz = "UTC";
            struct r#B;
            struct C = "c",;
        });
        let outcomes = items.into_iter().map(|item| match item.arguments {
            Ok(arguments) => arguments.text.value(),
            Err(error) => error.to_string(),
        });
        let no_schedule = "expected `=` and a schedule, as in `struct B = \"hours(2)\";`";
        assert_eq!(Vec::from_iter(outcomes), ["expected `,`", no_schedule, "c"]);
    }

    #[test]
    fn a_mistake_before_a_name_ends_the_reading() {
        assert_eq!(error(quote!(struct = "a";)), "expected a name");
        assert_eq!(error(quote!(#![doc = ""])), "expected `[`");
        assert!(error(quote!(pub enum A = "a";)).starts_with("expected `struct`"));
    }

    #[test]
    fn an_expression_has_no_semicolon() {
        assert_eq!(error(quote!("a";)), "expected `,`");
    }
}
