//! Code with holes in it.

use proc_macro::{Group, Literal, Span, TokenStream, TokenTree};

/// The code after the list, with each `#name` replaced by the listed variable of that name.
macro_rules! code {
    ([$($name:ident),*] $($code:tt)*) => {
        $crate::template::fill(
            $crate::template::parse(stringify!($($code)*)),
            &[$((stringify!($name), &$name)),*],
        )
    };
}
pub(crate) use code;

/// The tokens of code that this crate wrote. A user's text may be in it only as an escaped literal.
pub fn parse(code: &str) -> TokenStream {
    code.parse()
        .expect("generated code is made of whole tokens")
}

pub fn fill(template: TokenStream, values: &[(&str, &TokenStream)]) -> TokenStream {
    let mut filled = TokenStream::new();
    let mut tokens = template.into_iter().peekable();
    while let Some(token) = tokens.next() {
        match (&token, tokens.peek()) {
            (TokenTree::Punct(mark), Some(TokenTree::Ident(name))) if *mark == '#' => {
                let name = name.to_string();
                let value = values.iter().find(|(own, _)| *own == name);
                filled.extend([value.expect("each hole is listed").1.clone()]);
                tokens.next();
            }
            (TokenTree::Group(group), _) => {
                let group = Group::new(group.delimiter(), fill(group.stream(), values));
                filled.extend([TokenTree::from(group)]);
            }
            _ => filled.extend([token]),
        }
    }
    filled
}

pub fn string(text: &str) -> TokenStream {
    TokenTree::from(Literal::string(text)).into()
}

/// The same tokens, as if they were written at `span`.
pub fn placed_at(span: Span, tokens: TokenStream) -> TokenStream {
    let place = |mut token| {
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), placed_at(span, group.stream())).into();
        }
        token.set_span(span);
        token
    };
    tokens.into_iter().map(place).collect()
}
