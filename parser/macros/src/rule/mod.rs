//! `#[rule]`.

mod self_calls;
mod signature;

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::parse::Parser;
use syn::{
    Error, Expr, GenericParam, Ident, ItemFn, Result, Stmt, Type, TypeParamBound,
    parse_quote_spanned,
};

use self_calls::OwnFlags;
use signature::RuleSignature;

pub fn expand(settings: TokenStream, function: TokenStream) -> Result<TokenStream> {
    let mut memo = false;
    let read_setting = syn::meta::parser(|meta| {
        memo = meta.path.is_ident("memo");
        if memo { Ok(()) } else { Err(meta.error("expected `memo`")) }
    });
    read_setting.parse2(settings)?;

    let ItemFn { mut attrs, vis, sig, mut block } = syn::parse2(function)?;
    let is_inline =
        attrs.extract_if(.., |it| it.path().is_ident("inline")).any(|it| !is_never(&it));
    let backtracks: bool =
        matches!(block.stmts.last(), Some(Stmt::Expr(last, None)) if is_backtrack(last));
    let signature = RuleSignature::read(&sig)?;
    let (ident, is_cached) = (&sig.ident, signature.is_cached());
    let has_flags: bool = signature.may_have_flags();
    if memo && !is_cached && !has_flags {
        return Err(Error::new_spanned(
            &sig,
            "a rule with type parameters, or with arguments that are not flags, cannot be memoised",
        ));
    }
    // All that is generated gets this span. With the macro's own, the compiler would check each
    // rule again after any edit that moves it by a byte. It also tells the rule where it stands.
    let span: Span = ident.span();
    let this = Ident::new("__this", span);
    let constants: Vec<&Ident> = sig.generics.const_params().map(|it| &it.ident).collect();
    let own = OwnFlags { arguments: &signature.patterns, constants: constants.clone() };
    let calls_itself = (is_cached || has_flags) && self_calls::bind(&mut block, ident, &own, &this);

    let RuleSignature { mut generics, patterns, types, returned, source, elem, output, state } =
        signature;
    let mut generic_arguments: Vec<&Type> = types.iter().collect();
    generic_arguments
        .retain(|it| generics.type_params().any(|name| signature::is_named(it, &name.ident)));
    for argument in generic_arguments {
        generics
            .make_where_clause()
            .predicates
            .push(parse_quote_spanned!(span=> #argument: ::core::clone::Clone));
    }
    let (parameters, _, bounds) = generics.split_for_impl();
    let names: Vec<Ident> = patterns.iter().enumerate().map(argument_name).collect();
    let (declaration, captures) = (declaration(&generics, span), captures(&generics));
    let copies = if types.is_empty() {
        quote_spanned!(span=> ::core::marker::Copy)
    } else {
        quote_spanned!(span=> ::core::clone::Clone)
    };
    let returned =
        returned.bounds.iter().filter(|it| !matches!(it, TypeParamBound::PreciseCapture(_)));
    let parser_bound = returned.clone().filter(|it| is_parser_bound(it));

    let private = quote_spanned!(span=> ::tandem_parser::__private);
    let name = ident.to_string();
    let name = name.trim_start_matches("r#");
    let info = quote_spanned! {span=>
        ::tandem_parser::__private::RuleInfo::new(::std::borrow::Cow::Borrowed(#name), #memo, #is_cached)
    };
    let instance = if has_flags {
        let (flags, size) = (
            quote_spanned!(span=> &(_arguments, (#(#constants,)*))),
            // With the user's span on it, a `0 +` would draw a lint.
            match types.is_empty() {
                true => quote_spanned!(span=> 0),
                false => quote_spanned!(span=> #(::core::mem::size_of::<#types>())+*),
            },
        );
        // A rule that asks for a memo must get one, so there the traits of flags are demanded.
        let packed = match memo {
            true => quote_spanned!(span=> #private::pack(#flags, #size)),
            false => quote_spanned!(span=> (&#private::Flags(#flags)).pack(#size)),
        };
        quote_spanned! {span=>
            #[allow(unused_imports)]
            use #private::{AreFlags as _, AreNoFlags as _};
            static INSTANCES: #private::Instances = #private::Instances::new();
            INSTANCES.get(#packed, &INFO)
        }
    } else {
        quote_spanned!(span=> &INFO)
    };
    // A flag may be used only in the calls that were just replaced.
    let unused =
        (has_flags && calls_itself).then(|| quote_spanned!(span=> #[allow(unused_variables)]));
    let key = (!is_cached).then(|| {
        quote_spanned! {span=>
            fn key(arguments: &Self::Arguments) -> ::core::option::Option<#private::RuleKey> {
                #[allow(unused_imports)]
                use #private::{HasKey as _, LacksKey as _};
                (&#private::Arguments(arguments, ::core::any::type_name::<Self>())).key()
            }
        }
    });

    Ok(quote_spanned! {span=>
        #(#attrs)*
        #[inline]
        #vis fn #ident #parameters(#(#names: #types),*)
            -> impl #(#returned +)* #copies + use<#(#captures),*>
        #bounds
        {
            struct __Rule #declaration;

            impl #parameters #private::Rule<#source> for __Rule<#(#captures),*> #bounds {
                type Elem = #elem;
                type Output = #output;
                type State = #state;
                type Arguments = (#(#types,)*);
                const CALLS_ITSELF: bool = #calls_itself;
                const INLINE: bool = #is_inline;
                const BACKTRACKS: bool = #backtracks;
                const IS_CACHED: bool = #is_cached;

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn info(_arguments: &Self::Arguments) -> &'static #private::RuleInfo {
                    static INFO: #private::RuleInfo = #info;
                    #instance
                }

                #key

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn body(
                    #unused (#(#patterns,)*): Self::Arguments,
                    #[allow(unused_variables)]
                    #this: #private::SelfCall<'_, Self, Self::Arguments, Self::Output>,
                ) -> impl #(#parser_bound)+* #block
            }

            #private::Named::<__Rule<#(#captures),*>, (#(#types,)*)>::new((#(#names,)*))
        }
    })
}

fn is_never(inline: &syn::Attribute) -> bool {
    inline.parse_args::<Ident>().is_ok_and(|setting| setting == "never")
}

fn is_parser_bound(bound: &TypeParamBound) -> bool {
    signature::last_segment(bound).is_some_and(|segment| segment.ident == "Parser")
}

/// Whether `parser` is a call of `backtrack`, with or without methods after it.
fn is_backtrack(parser: &Expr) -> bool {
    match parser {
        Expr::MethodCall(call) => is_backtrack(&call.receiver),
        Expr::Call(call) => is_backtrack(&call.func),
        Expr::Path(name) => name.path.segments.last().is_some_and(|it| it.ident == "backtrack"),
        _ => false,
    }
}

/// The argument's own name where it has one, for the documentation.
fn argument_name((index, pattern): (usize, &syn::Pat)) -> Ident {
    match pattern {
        syn::Pat::Ident(named) => named.ident.clone(),
        _ => format_ident!("argument{index}"),
    }
}

/// The parameters of the type that stands for the rule, without bounds, and a field that uses them.
fn declaration(generics: &syn::Generics, span: Span) -> TokenStream {
    let parameters = generics.params.iter().zip(captures(generics)).map(|pair| match pair {
        (GenericParam::Const(syn::ConstParam { ty, .. }), name) => {
            quote_spanned!(span=> const #name: #ty)
        }
        (GenericParam::Type(_), name) => quote_spanned!(span=> #name: ?Sized),
        (GenericParam::Lifetime(_), name) => name,
    });
    let lifetimes = generics.lifetimes().map(|it| &it.lifetime);
    let types = generics.type_params().map(|it| &it.ident);
    quote_spanned!(span=> <#(#parameters),*>(::core::marker::PhantomData<(#(&#lifetimes (),)* #(*const #types,)*)>))
}

fn captures(generics: &syn::Generics) -> Vec<TokenStream> {
    let name = |parameter: &GenericParam| match parameter {
        GenericParam::Lifetime(syn::LifetimeParam { lifetime, .. }) => quote!(#lifetime),
        GenericParam::Type(syn::TypeParam { ident, .. })
        | GenericParam::Const(syn::ConstParam { ident, .. }) => quote!(#ident),
    };
    generics.params.iter().map(name).collect()
}
