//! What the unit tests share.

use proc_macro2::{Delimiter, Group, TokenStream};
use quote::ToTokens;

/// The tokens as `macro_rules!` passes on an `$x:expr` or a `$v:vis`.
pub fn forwarded(tokens: TokenStream) -> TokenStream {
    Group::new(Delimiter::None, tokens).into_token_stream()
}
