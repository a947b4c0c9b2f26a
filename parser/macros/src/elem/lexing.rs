//! The methods by which generic code runs an enum's lexer on text of any lifetime.
//!
//! `lex` knows only that the enum lexes text which lives as long as its source. Here the enum is
//! named, so the compiler can see that it lexes any text: an edited copy, or a placeholder.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::DeriveInput;

use super::logos::{Definition, Overshoot};
use super::variant::Variant;

/// Items of the `Elem` impl, and what must stand beside it.
pub fn methods(
    input: &DeriveInput,
    variants: &[Variant<'_>],
    definition: &Definition,
    source: &TokenStream,
) -> (TokenStream, TokenStream) {
    let is_generic = input.generics.lifetimes().count() < input.generics.params.len();
    let (Some(logos), false) = (&definition.logos, is_generic) else { return Default::default() };
    let ident = &input.ident;
    let inferred = input.generics.lifetimes().map(|_| quote!('_));
    let any = quote!(#ident<#(#inferred),*>);
    let borrows: bool = variants.iter().any(|variant| borrows(input, variant));
    let own =
        if input.generics.params.is_empty() { quote!(token) } else { detach(input, variants) };
    let methods = quote! {
        const BORROWS: bool = #borrows;

        fn lex_each(
            source: &#source,
            offset: usize,
            each: &mut __private::EachToken<'_, Self>,
        ) -> bool {
            (&__private::Payload::<#any>::NEW).__run(source, offset, &mut |outcome, span| {
                let own = |token: #any| -> ::core::result::Result<Self, __private::LexFault> {
                    ::core::result::Result::Ok(#own)
                };
                each(outcome.and_then(own), span)
            })
        }

        fn lex_static(
            text: &'static str,
            offset: usize,
        ) -> ::core::option::Option<(::core::option::Option<Self>, ::tandem_parser::Span)> {
            let mut first = ::core::option::Option::None;
            let source = <#source as ::tandem_parser::Source>::from_text(text);
            (&__private::Payload::<Self>::NEW).__run(source, offset, &mut |outcome, span| {
                first = ::core::option::Option::Some((outcome.ok(), span));
                false
            });
            first
        }
    };
    // Method lookup prefers the first trait, where the enum meets its bounds.
    let beside = quote! {
        trait __Lexes<'x, T> {
            fn __run(&self, source: &'x #source, offset: usize, each: &mut __private::EachToken<'_, T>) -> bool;
        }

        impl<'x, T> __Lexes<'x, T> for __private::Payload<T>
        where
            T: #logos::Logos<'x, Source = #source>,
            T::Extras: ::core::default::Default,
            T::Error: __private::LexError,
        {
            fn __run(&self, source: &'x #source, offset: usize, each: &mut __private::EachToken<'_, T>) -> bool {
                let mut lexer = #logos::Lexer::<T>::new(source);
                lexer.bump(offset);
                while let ::core::option::Option::Some(outcome) = ::core::iter::Iterator::next(&mut lexer) {
                    if !each(outcome.map_err(__private::LexFault::of), lexer.span().into()) {
                        break;
                    }
                }
                true
            }
        }

        trait __CannotLex<T> {
            fn __run(&self, _: &#source, _: usize, _: &mut __private::EachToken<'_, T>) -> bool {
                false
            }
        }

        impl<T> __CannotLex<T> for &__private::Payload<T> {}
    };
    (methods, beside)
}

/// Turns `token`, which may borrow other text, into one of the enum's own lifetime.
fn detach(input: &DeriveInput, variants: &[Variant<'_>]) -> TokenStream {
    let ident = &input.ident;
    let arms = variants.iter().enumerate().map(|(kind, variant)| {
        let name = variant.ident;
        match variant.fields.members().next() {
            _ if variant.fields.len() > 1 || borrows(input, variant) => {
                quote!(#ident::#name { .. } => __private::stand_in::<Self>(#kind)?)
            }
            Some(member) => quote!(#ident::#name { #member: it } => Self::#name { #member: it }),
            None => quote!(#ident::#name {} => Self::#name {}),
        }
    });
    quote!(match token { #(#arms,)* })
}

fn borrows(input: &DeriveInput, variant: &Variant<'_>) -> bool {
    fn mentions(code: TokenStream, input: &DeriveInput) -> bool {
        code.into_iter().any(|tree| match tree {
            TokenTree::Group(group) => mentions(group.stream(), input),
            TokenTree::Ident(name) => {
                name == "Self" || input.generics.lifetimes().any(|it| it.lifetime.ident == name)
            }
            _ => false,
        })
    }
    let has_lifetime = input.generics.lifetimes().next().is_some();
    has_lifetime && variant.fields.iter().any(|field| mentions(field.ty.to_token_stream(), input))
}

/// The items that say how far past a token logos may have looked.
pub fn lookahead(overshoot: &Overshoot) -> TokenStream {
    let Overshoot { after, is_untraceable } = overshoot;
    let (kinds, bytes): (Vec<usize>, Vec<u128>) = after.iter().copied().unzip();
    quote! {
        const TRACES_LOOKAHEAD: bool = !#is_untraceable;

        #[inline(always)]
        fn looks_past_line(_kind: usize, _next: u8) -> bool {
            false #(|| _kind == #kinds && (_next > 127 || #bytes >> _next & 1 == 1))*
        }
    }
}
