//! `#[derive(Elem)]`.

mod sample;
mod variant;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{Attribute, Data, DeriveInput, Error, Fields, Result};

use variant::Variant;

pub fn expand(input: &DeriveInput) -> Result<TokenStream> {
    let Data::Enum(data) = &input.data else {
        let message = "`Elem` can be derived for an enum only; implement it by hand for this type";
        return Err(Error::new_spanned(&input.ident, message));
    };
    let variants: Vec<Variant> = data.variants.iter().map(Variant::read).collect::<Result<_>>()?;
    let (elem, parsers) = (elem_impl(input, &variants)?, parsers(input, &variants));
    Ok(quote!(#elem #parsers))
}

/// Makes each value a parser, and writes an extractor for each variant with a payload.
fn parsers(input: &DeriveInput, variants: &[Variant]) -> TokenStream {
    let (ident, visibility) = (&input.ident, &input.vis);
    let (parameters, arguments, bounds) = input.generics.split_for_impl();
    let parameter_list = input.generics.params.iter();
    let with_payload = variants.iter().enumerate().filter(|(_, it)| !it.fields.is_empty());
    let extractors = with_payload.map(|(kind, Variant { ident: variant, fields, .. })| {
        let name = match variant::words(variant, '_').as_str() {
            reserved @ ("self" | "super" | "crate") => format_ident!("{reserved}_"),
            name => format_ident!("r#{name}", span = variant.span()),
        };
        let doc = format!("A parser of `{variant}` that gives its payload.");
        let members = fields.members();
        let types = fields.iter().map(|field| &field.ty);
        let values: Vec<_> = (0..fields.len()).map(|index| format_ident!("value{index}")).collect();
        quote! {
            #[doc = #doc]
            #[inline]
            #visibility fn #name() -> ::tandem_parser::combinator::Extract<Self, (#(#types),*)> {
                ::tandem_parser::combinator::Extract::new(#kind, |element| match element {
                    Self::#variant { #(#members: #values),* } => {
                        ::core::option::Option::Some((#(::core::clone::Clone::clone(#values)),*))
                    }
                    _ => ::core::option::Option::None,
                })
            }
        }
    });
    quote! {
        ::tandem_parser::__element_is_parser!([#(#parameter_list,)*] #ident #arguments [#bounds]);

        #[allow(dead_code, unused_parens, unreachable_patterns, clippy::all)]
        impl #parameters #ident #arguments #bounds {
            #(#extractors)*
        }
    }
}

fn elem_impl(input: &DeriveInput, variants: &[Variant]) -> Result<TokenStream> {
    let ident = &input.ident;
    let (parameters, arguments, bounds) = input.generics.split_for_impl();
    let source = if reads_bytes(&input.attrs)? { quote!([u8]) } else { quote!(str) };
    let count = variants.len();
    let kinds: Vec<usize> = (0..count).collect();
    let idents: Vec<_> = variants.iter().map(|variant| variant.ident).collect();
    let names = variants.iter().map(|variant| &variant.name);
    let costs = variants.iter().map(|variant| variant.cost);
    let trivia = variants.iter().map(|variant| variant.is_trivia);
    let spellings = variants.iter().map(|variant| option(variant.spelling.as_ref()));
    let placeholders = variants.iter().map(|variant| option(variant.placeholder.as_ref()));
    let examples = variants.iter().map(example);
    let inexact = kinds.iter().filter(|&&kind| !variants[kind].fields.is_empty());
    let resume_points = kinds.iter().filter(|&&kind| variants[kind].is_resume_point);
    let text = quote!(::core::option::Option<&'static str>);
    Ok(quote! {
        #[automatically_derived]
        impl #parameters ::tandem_parser::Elem for #ident #arguments #bounds {
            type Source = #source;
            const KINDS: usize = #count;

            #[inline(always)]
            fn kind(&self) -> usize {
                match *self { #(Self::#idents { .. } => #kinds,)* }
            }

            fn kind_name(kind: usize) -> ::std::borrow::Cow<'static, str> {
                ::std::borrow::Cow::Borrowed(match kind { #(#kinds => #names,)* _ => "an element" })
            }

            #[inline(always)]
            fn is_exact(_kind: usize) -> bool {
                true #(&& _kind != #inexact)*
            }

            fn example(kind: usize) -> ::core::option::Option<Self> {
                #[allow(unused_imports)]
                use ::tandem_parser::__private::{HasDefault as _, LacksDefault as _};
                match kind { #(#kinds => #examples,)* _ => ::core::option::Option::None }
            }

            fn spelling(kind: usize) -> #text {
                match kind { #(#kinds => #spellings,)* _ => ::core::option::Option::None }
            }

            fn placeholder(kind: usize) -> #text {
                match kind { #(#kinds => #placeholders,)* _ => ::core::option::Option::None }
            }

            fn cost(kind: usize) -> u32 {
                match kind { #(#kinds => #costs,)* _ => 1 }
            }

            fn is_resume_point(_kind: usize) -> bool {
                false #(|| _kind == #resume_points)*
            }

            #[inline(always)]
            fn is_trivia(&self) -> bool {
                match *self { #(Self::#idents { .. } => #trivia,)* }
            }
        }
    })
}

fn option(text: Option<&String>) -> TokenStream {
    match text {
        Some(text) => quote!(::core::option::Option::Some(#text)),
        None => quote!(::core::option::Option::None),
    }
}

/// An element of the variant: the one given, or one whose payloads are their types' defaults.
fn example(variant: &Variant) -> TokenStream {
    if let Some(example) = &variant.example {
        return quote!(::core::option::Option::Some(#example));
    }
    let ident = variant.ident;
    let members = variant.fields.members();
    let types = Fields::iter(variant.fields).map(|field| &field.ty);
    quote! {
        ::core::option::Option::Some(Self::#ident {
            #(#members: (&::tandem_parser::__private::Payload::<#types>::NEW).default_payload()?,)*
        })
    }
}

/// Whether the enum says `#[elem(bytes)]`, or tells logos `utf8 = false`.
fn reads_bytes(attributes: &[Attribute]) -> Result<bool> {
    let mut bytes = false;
    for attribute in attributes {
        if attribute.path().is_ident("elem") {
            attribute.parse_nested_meta(|meta| {
                bytes = meta.path.is_ident("bytes");
                if bytes { Ok(()) } else { Err(meta.error("expected `bytes`")) }
            })?;
        } else if attribute.path().is_ident("logos") {
            let list = attribute.meta.require_list()?.tokens.clone();
            let words: Vec<String> = list.into_iter().map(|tree| tree.to_string()).collect();
            bytes |= words.windows(3).any(|setting| setting == ["utf8", "=", "false"]);
        }
    }
    Ok(bytes)
}
