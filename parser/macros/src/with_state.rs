//! `#[with_state]`.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::visit_mut::{self, VisitMut};
use syn::{Error, GenericArgument, Item, PathArguments, Result, TraitBound, Type};

pub fn expand(state: TokenStream, item: TokenStream) -> Result<TokenStream> {
    if state.is_empty() {
        return Err(Error::new_spanned(state, "name the state's type: `#[with_state(Names)]`"));
    }
    let mut filler = Filler { state: syn::parse2(state)? };
    let mut item: Item = syn::parse2(item)?;
    filler.visit_item_mut(&mut item);
    Ok(item.into_token_stream())
}

/// Adds the state to each `Parser<'s, Token, Output>`.
struct Filler {
    state: Type,
}

impl VisitMut for Filler {
    fn visit_trait_bound_mut(&mut self, bound: &mut TraitBound) {
        visit_mut::visit_trait_bound_mut(self, bound);
        if let Some(last) = bound.path.segments.last_mut().filter(|it| it.ident == "Parser")
            && let PathArguments::AngleBracketed(list) = &mut last.arguments
            && list.args.len() == 3
        {
            list.args.push(GenericArgument::Type(self.state.clone()));
        }
    }

    /// A module with a state of its own is left to that.
    fn visit_item_mod_mut(&mut self, module: &mut syn::ItemMod) {
        let is_ours = |it: &syn::Attribute| {
            it.path().segments.last().is_some_and(|last| last.ident == "with_state")
        };
        if !module.attrs.iter().any(is_ours) {
            visit_mut::visit_item_mod_mut(self, module);
        }
    }
}
