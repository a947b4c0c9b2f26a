//! `#[elem(contextual)]`: the tokens that the grammar may ask for in place of the lexer's.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{DeriveInput, Error, Result};

use super::logos::Definition;
use super::variant::Variant;
use super::writing::Writing;

/// Items of the `Elem` impl.
pub fn items(
    input: &DeriveInput,
    variants: &[Variant<'_>],
    writings: &[Writing],
    definition: &Definition,
    source: &TokenStream,
) -> Result<Option<TokenStream>> {
    let kinds: Vec<usize> = (0..variants.len()).filter(|&it| variants[it].is_contextual).collect();
    for &kind in &kinds {
        let Variant { ident, fields, scanner, is_trivia, .. } = &variants[kind];
        let fault: &str = if definition.logos.is_none() {
            "lexing must go on after a contextual token, so the enum needs logos's patterns"
        } else if !input.generics.params.is_empty() {
            "an enum with contextual tokens cannot borrow or be generic; read a token by `.text()`"
        } else if !fields.is_empty() || *is_trivia {
            "a contextual token has no payload and is not trivia; read it by `.text()`"
        } else if scanner.is_none() && writings[kind].spellings.is_empty() {
            "this token has no fixed text, so name a function that gives its length: `contextual = …`"
        } else {
            continue;
        };
        return Err(Error::new_spanned(ident, fault));
    }
    let scanned = kinds.iter().filter_map(|&kind| {
        let scanner = variants[kind].scanner.as_ref()?;
        Some(quote!(#kind => ::core::option::Option::Some(#scanner)))
    });
    Ok((!kinds.is_empty()).then(|| {
        quote! {
            const HAS_CONTEXTUAL: bool = true;

            fn is_contextual(kind: usize) -> bool {
                matches!(kind, #(#kinds)|*)
            }

            fn scanner(kind: usize) -> ::core::option::Option<fn(&#source) -> ::core::option::Option<usize>> {
                match kind { #(#scanned,)* _ => ::core::option::Option::None }
            }
        }
    }))
}
