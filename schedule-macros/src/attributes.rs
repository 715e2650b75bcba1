//! What an item's own attributes mean for the code that is added to it.

use proc_macro::{TokenStream, TokenTree};

use crate::reader::flattened;
use crate::template::{self, code};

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
    cfgs: Vec<(TokenStream, TokenStream)>,
    /// The name of each derived trait, likewise.
    derives: Vec<(TokenStream, String)>,
}

impl Attributes {
    pub fn of(written: &TokenStream) -> Self {
        let mut attributes = Self::default();
        for token in written.clone() {
            if let TokenTree::Group(bracketed) = token {
                attributes.add(&flattened(bracketed.stream()), &code!([] all()));
            }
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
        let name = name.to_string();
        if name == "cfg" {
            self.cfgs.push((predicate.clone(), arguments.stream()));
        } else if name == "derive" {
            let names = parts.filter_map(<[_]>::last);
            self.derives
                .extend(names.map(|name| (predicate.clone(), name.to_string())));
        } else if name == "cfg_attr" {
            let own = TokenStream::from_iter(parts.next().unwrap_or_default().to_vec());
            for part in parts {
                self.add(part, &code!([predicate, own] all(#predicate, #own)));
            }
        }
    }

    /// Attributes that keep another item exactly when this one is kept.
    pub fn conditions(&self) -> TokenStream {
        let cfgs = self.cfgs.iter();
        cfgs.map(|(predicate, arguments)| code!([predicate, arguments] #[cfg_attr(#predicate, cfg(#arguments))]))
            .collect()
    }

    /// Attributes that derive those of [`DERIVED`] that the item does not.
    pub fn missing_derives(&self) -> TokenStream {
        let derive = |(module, name): (&str, &str)| {
            let own = self.derives.iter().filter(|(_, own)| own == name);
            let predicates: TokenStream = own
                .map(|(predicate, _)| code!([predicate] #predicate,))
                .collect();
            let path = template::parse(&format!("::core::{module}::{name}"));
            code!([predicates, path] #[cfg_attr(not(any(#predicates)), derive(#path))])
        };
        DERIVED.into_iter().map(derive).collect()
    }
}
