//! The macros of `tandem-parser`, which re-exports and documents them.

mod elem;
mod rule;
mod with_state;

use proc_macro::TokenStream;
use syn::{DeriveInput, parse_macro_input};

#[allow(missing_docs, reason = "documented where it is re-exported")]
#[proc_macro_derive(Elem, attributes(elem))]
pub fn derive_elem(input: TokenStream) -> TokenStream {
    let input = parse_macro_input!(input as DeriveInput);
    elem::expand(&input).unwrap_or_else(syn::Error::into_compile_error).into()
}

#[allow(missing_docs, reason = "documented where it is re-exported")]
#[proc_macro_attribute]
pub fn rule(settings: TokenStream, function: TokenStream) -> TokenStream {
    rule::expand(settings.into(), function.clone().into()).map_or_else(
        // Keeping the function spares the user an error at each call to it.
        |error| [error.into_compile_error().into(), function].into_iter().collect(),
        TokenStream::from,
    )
}

#[allow(missing_docs, reason = "documented where it is re-exported")]
#[proc_macro_attribute]
pub fn with_state(state: TokenStream, item: TokenStream) -> TokenStream {
    with_state::expand(state.into(), item.into())
        .unwrap_or_else(syn::Error::into_compile_error)
        .into()
}
