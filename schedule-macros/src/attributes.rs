//! What an item's own attributes mean for the code that is added to it.

use proc_macro2::{Ident, Punct, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::parse::{Parse, ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Result, Token, bracketed, parenthesized, token};

use crate::parsing::{expected, last_of_path};

/// The traits that an item gets, each with its module in `core`.
const DERIVED: [(&str, &str); 7] = [
    ("clone", "Clone"),
    ("marker", "Copy"),
    ("fmt", "Debug"),
    ("default", "Default"),
    ("cmp", "PartialEq"),
    ("cmp", "Eq"),
    ("hash", "Hash"),
];

/// An item's attributes, with each `cfg_attr` opened. Only the compiler can tell which of those hold.
#[derive(Default)]
pub struct Attributes {
    written: TokenStream,
    /// The predicate under which each `cfg` is there, and its own.
    cfgs: Vec<(TokenStream, TokenStream)>,
    /// The name of each derived trait, likewise.
    derives: Vec<(TokenStream, Ident)>,
}

impl Parse for Attributes {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let mut attributes = Self::default();
        while input.peek(Token![#]) {
            let pound: Punct = input.parse()?;
            if !input.peek(token::Bracket) {
                return Err(expected(input, "`[`"));
            }
            let content;
            let span = bracketed!(content in input).span.join();
            let attribute: TokenStream = content.parse()?;
            quote_spanned!(span=> #pound[#attribute]).to_tokens(&mut attributes.written);
            attributes.add(attribute, &quote!(all()));
        }
        Ok(attributes)
    }
}

impl ToTokens for Attributes {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.written.to_tokens(tokens);
    }
}

impl Attributes {
    /// An attribute of any other shape means nothing here, and is left for the compiler to check.
    fn add(&mut self, attribute: TokenStream, predicate: &TokenStream) {
        let Ok(Call { name, arguments }) = syn::parse2(attribute) else {
            return;
        };
        let mut arguments = arguments.into_iter();
        if name == "cfg" {
            self.cfgs.push((predicate.clone(), quote!(#(#arguments),*)));
        } else if name == "derive" {
            let names = arguments.filter_map(|path| last_of_path.parse2(path).ok());
            self.derives
                .extend(names.map(|name| (predicate.clone(), name)));
        } else if name == "cfg_attr" {
            let own = arguments.next();
            for attribute in arguments {
                self.add(attribute, &quote!(all(#predicate, #own)));
            }
        }
    }

    /// Attributes that keep another item exactly when this one is kept.
    pub fn conditions(&self) -> TokenStream {
        let cfgs = self.cfgs.iter();
        cfgs.map(|(predicate, own)| quote!(#[cfg_attr(#predicate, cfg(#own))]))
            .collect()
    }

    /// Attributes that derive those of [`DERIVED`] that the item does not.
    pub fn missing_derives(&self) -> TokenStream {
        let derive = |(module, name): (&str, &str)| {
            let own = self.derives.iter().filter(|(_, own)| own == name);
            let predicates = own.map(|(predicate, _)| predicate);
            let (module, name) = (format_ident!("{module}"), format_ident!("{name}"));
            quote!(#[cfg_attr(not(any(#(#predicates),*)), derive(::core::#module::#name))])
        };
        DERIVED.into_iter().map(derive).collect()
    }
}

/// `name(argument, argument)`
struct Call {
    name: Ident,
    arguments: Punctuated<TokenStream, Token![,]>,
}

impl Parse for Call {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let name = last_of_path(input)?;
        let content;
        parenthesized!(content in input);
        let arguments = content.parse_terminated(up_to_comma, Token![,])?;
        Ok(Self { name, arguments })
    }
}

fn up_to_comma(input: ParseStream<'_>) -> Result<TokenStream> {
    let mut tokens = TokenStream::new();
    while !input.is_empty() && !input.peek(Token![,]) {
        input.parse::<TokenTree>()?.to_tokens(&mut tokens);
    }
    Ok(tokens)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::forwarded;

    fn parse(tokens: TokenStream) -> Attributes {
        syn::parse2(tokens).unwrap()
    }

    fn unspaced(tokens: impl ToTokens) -> String {
        tokens.to_token_stream().to_string().replace(' ', "")
    }

    #[test]
    fn attributes_are_written_back_as_they_came() {
        let written = quote! {
            #[doc = concat!("a", "b")]
            #[other(cfg(a)) and more]
            #[cfg(a) b]
        };
        let attributes = parse(written.clone());
        assert_eq!(unspaced(&attributes), unspaced(written));
        assert!(attributes.conditions().is_empty());
    }

    #[test]
    fn a_condition_keeps_the_predicates_around_it() {
        let attributes = parse(quote! {
            #[cfg(feature = "a")]
            #[cfg_attr(any(b, c), inline, cfg_attr(d, cfg(e)))]
        });
        let expected = quote! {
            #[cfg_attr(all(), cfg(feature = "a"))]
            #[cfg_attr(all(all(all(), any(b, c)), d), cfg(e))]
        };
        assert_eq!(unspaced(attributes.conditions()), unspaced(expected));
    }

    #[test]
    fn a_trait_is_derived_unless_the_item_derives_it() {
        let passed_on = forwarded(quote!(derive(::std::clone::Clone, Ord,)));
        let attributes = parse(quote!(#[#passed_on] #[cfg_attr(a, derive(Hash))]));
        let derives = unspaced(attributes.missing_derives());
        for expected in [
            quote!(#[cfg_attr(not(any(all())), derive(::core::clone::Clone))]),
            quote!(#[cfg_attr(not(any(all(all(), a))), derive(::core::hash::Hash))]),
            quote!(#[cfg_attr(not(any()), derive(::core::marker::Copy))]),
        ] {
            assert!(derives.contains(&unspaced(expected)), "{derives}");
        }
    }
}
