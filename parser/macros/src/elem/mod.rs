//! `#[derive(Elem)]`.

mod contextual;
mod lane;
mod lexing;
mod logos;
mod samples;
mod variant;
mod writing;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{Attribute, Data, DeriveInput, Error, Fields, Result};

use logos::{Definition, Dfa, Nfa, Overshoot};
use variant::Variant;
use writing::Writing;

pub fn expand(input: &DeriveInput) -> Result<TokenStream> {
    let Data::Enum(data) = &input.data else {
        let message = "`Elem` can be derived for an enum only; implement it by hand for this type";
        return Err(Error::new_spanned(&input.ident, message));
    };
    let variants: Vec<Variant> = data.variants.iter().map(Variant::read).collect::<Result<_>>()?;
    let definition = Definition::read(&input.attrs, data);
    let (elem, parsers) = (elem_impl(input, &variants, &definition)?, parsers(input, &variants));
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

fn elem_impl(
    input: &DeriveInput,
    variants: &[Variant],
    definition: &Definition,
) -> Result<TokenStream> {
    let ident = &input.ident;
    let (parameters, arguments, bounds) = input.generics.split_for_impl();
    let Settings { reads_bytes, line_breaks } = Settings::read(&input.attrs)?;
    let reads_bytes = reads_bytes || definition.reads_bytes;
    let source = if reads_bytes { quote!([u8]) } else { quote!(str) };
    let count = variants.len();
    let kinds: Vec<usize> = (0..count).collect();
    let idents: Vec<_> = variants.iter().map(|variant| variant.ident).collect();
    let costs = variants.iter().map(|variant| variant.cost);
    let trivia = variants.iter().map(|variant| variant.is_trivia);
    let inexact = kinds.iter().filter(|&&kind| !variants[kind].fields.is_empty());
    let resume_points = kinds.iter().filter(|&&kind| variants[kind].is_resume_point);
    let nfa = Nfa::new(definition);
    let writings: Vec<Writing> =
        kinds.iter().map(|&kind| Writing::of(&variants[kind], kind, &nfa)).collect();
    let examples = kinds.iter().map(|&kind| example(&variants[kind], kind));
    let written = writing_method(variants, &writings);
    let (lexing, beside) = lexing::methods(input, variants, definition, &source);
    let contextual = contextual::items(input, variants, &writings, definition, &source)?;
    let dfa: Option<Dfa> = Dfa::new(&nfa);
    let lane: Option<TokenStream> = dfa.map(|dfa| {
        let overshoot = Overshoot::of(&dfa);
        [lexing::lookahead(&overshoot), lane::items(&dfa, &overshoot, variants)]
            .into_iter()
            .collect()
    });
    Ok(quote! {
        const _: () = {
            use ::tandem_parser::__private::{self, Writing as __Writing};

            #beside

            #[automatically_derived]
            impl #parameters ::tandem_parser::Elem for #ident #arguments #bounds {
                type Source = #source;
                const KINDS: usize = #count;
                const LINE_BREAKS: &'static [&'static str] = &[#(#line_breaks),*];

                #[inline(always)]
                fn kind(&self) -> usize {
                    match *self { #(Self::#idents { .. } => #kinds,)* }
                }

                #[inline(always)]
                fn is_exact(_kind: usize) -> bool {
                    true #(&& _kind != #inexact)*
                }

                fn example(kind: usize) -> ::core::option::Option<Self> {
                    #[allow(unused_imports)]
                    use __private::{HasDefault as _, LacksDefault as _};
                    match kind { #(#kinds => #examples,)* _ => ::core::option::Option::None }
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

                #written
                #contextual
                #lexing
                #lane
            }
        };
    })
}

fn writing_method(variants: &[Variant], writings: &[Writing]) -> TokenStream {
    let count = writings.len();
    let constants = writings.iter().map(Writing::constant);
    let trials = writings.iter().enumerate().filter(|(_, writing)| !writing.openers.is_empty());
    let trials = trials.map(|(kind, Writing { openers, .. })| {
        let words = variant::words(variants[kind].ident, ' ');
        let is_given = variants[kind].placeholder.is_some();
        quote! {
            if kind == #kind {
                static TRIAL: __private::Trial =
                    __private::Trial::new(&[#(#openers),*], #words, #is_given);
                return ::core::option::Option::Some(TRIAL.writing::<Self>(kind, &WRITINGS[kind]));
            }
        }
    });
    quote! {
        fn writing(kind: usize) -> ::core::option::Option<&'static __Writing> {
            static WRITINGS: [__Writing; #count] = [#(#constants),*];
            #(#trials)*
            WRITINGS.get(kind)
        }
    }
}

/// An element of the variant: the one given, or one made of its text or its payloads' defaults.
fn example(variant: &Variant, kind: usize) -> TokenStream {
    if let Some(example) = &variant.example {
        return quote!(::core::option::Option::Some(#example));
    }
    let ident = variant.ident;
    if variant.fields.is_empty() {
        return quote!(::core::option::Option::Some(Self::#ident {}));
    }
    let members = variant.fields.members();
    let types = Fields::iter(variant.fields).map(|field| &field.ty);
    quote! {
        __private::example_of(#kind, || ::core::option::Option::Some(Self::#ident {
            #(#members: (&__private::Payload::<#types>::NEW).default_payload()?,)*
        }))
    }
}

/// What `#[elem(…)]` says about the enum.
#[derive(Default)]
struct Settings {
    reads_bytes: bool,
    line_breaks: Vec<String>,
}

impl Settings {
    fn read(attributes: &[Attribute]) -> Result<Settings> {
        let mut read = Settings::default();
        for attribute in attributes.iter().filter(|it| it.path().is_ident("elem")) {
            attribute.parse_nested_meta(|meta| {
                if meta.path.is_ident("bytes") {
                    read.reads_bytes = true;
                } else if meta.path.is_ident("line_breaks") {
                    let characters: String = meta.value()?.parse::<syn::LitStr>()?.value();
                    read.line_breaks.extend(characters.chars().map(String::from));
                } else {
                    return Err(meta.error("expected `bytes` or `line_breaks`"));
                }
                Ok(())
            })?;
        }
        Ok(read)
    }
}
