//! What an item's own attributes mean for the code that is added to it.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{format_ident, quote};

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

/// An item's attributes with each `cfg_attr` opened. Only the compiler can tell which of those hold.
#[derive(Default)]
pub struct Attributes {
    /// Each `cfg`, and the predicate under which it is there.
    cfgs: Vec<(TokenStream, Group)>,
    /// The name of each derived trait, likewise.
    derives: Vec<(TokenStream, String)>,
}

impl Attributes {
    pub fn of(bracketed: &[Group]) -> Self {
        let mut attributes = Self::default();
        for attribute in bracketed {
            attributes.add(&flattened(attribute.stream()), &quote!(all()));
        }
        attributes
    }

    fn add(&mut self, attribute: &[TokenTree], predicate: &TokenStream) {
        let [.., TokenTree::Ident(name), TokenTree::Group(arguments)] = attribute else {
            return;
        };
        let tokens = flattened(arguments.stream());
        let is_comma =
            |token: &TokenTree| matches!(token, TokenTree::Punct(mark) if mark.as_char() == ',');
        let mut parts = tokens.split(is_comma);
        if name == "cfg" {
            self.cfgs.push((predicate.clone(), arguments.clone()));
        } else if name == "derive" {
            let names = parts.filter_map(<[_]>::last);
            self.derives
                .extend(names.map(|name| (predicate.clone(), name.to_string())));
        } else if name == "cfg_attr" {
            let own = parts.next().unwrap_or_default();
            for part in parts {
                self.add(part, &quote!(all(#predicate, #(#own)*)));
            }
        }
    }

    /// Attributes that keep another item exactly when this one is kept.
    pub fn conditions(&self) -> TokenStream {
        let cfgs = self.cfgs.iter();
        cfgs.map(|(predicate, arguments)| quote!(#[cfg_attr(#predicate, cfg #arguments)]))
            .collect()
    }

    /// Attributes that derive those of [`DERIVED`] that the item does not.
    pub fn missing_derives(&self) -> TokenStream {
        let derive = |(module, name): (&str, &str)| {
            let own = self.derives.iter().filter(|(_, own)| own == name);
            let predicates = own.map(|(predicate, _)| predicate);
            let [module, name] = [module, name].map(|word| format_ident!("{word}"));
            quote!(#[cfg_attr(not(any(#(#predicates),*)), derive(::core::#module::#name))])
        };
        DERIVED.into_iter().map(derive).collect()
    }
}

/// The tokens, without the invisible groups that another macro puts around its `$meta` or `$path`.
fn flattened(stream: TokenStream) -> Vec<TokenTree> {
    let opened = |token| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            flattened(group.stream())
        }
        other => vec![other],
    };
    stream.into_iter().flat_map(opened).collect()
}
