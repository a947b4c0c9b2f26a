//! What a rule's signature says.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident};
use syn::visit_mut::{self, VisitMut};
use syn::{
    Error, FnArg, GenericArgument, Generics, Ident, Lifetime, Pat, PathArguments, Result,
    ReturnType, Signature, Type, TypeImplTrait, TypeParamBound, parse_quote, parse_quote_spanned,
};

const RETURN_TYPE: &str = "a rule returns `impl Parser<'s, Token, Output>`, \
    where `'s` is a lifetime parameter of the function";

pub struct RuleSignature {
    /// With a name for each elided lifetime and each `impl Trait` among the arguments.
    pub generics: Generics,
    pub patterns: Vec<Pat>,
    pub types: Vec<Type>,
    pub returned: TypeImplTrait,
    pub source: Lifetime,
    pub elem: Type,
    pub output: Type,
    pub state: Type,
}

impl RuleSignature {
    pub fn read(signature: &Signature) -> Result<Self> {
        let ReturnType::Type(_, returned) = &signature.output else {
            return Err(Error::new_spanned(signature, RETURN_TYPE));
        };
        let misshapen = || Error::new_spanned(returned, RETURN_TYPE);
        let Type::ImplTrait(returned) = &**returned else { return Err(misshapen()) };
        let (source, types) = parser_arguments(returned).ok_or_else(misshapen)?;
        let span: Span = signature.ident.span();
        let (elem, output, state) = match &types[..] {
            [elem, output] => (elem.clone(), output.clone(), parse_quote_spanned!(span=> ())),
            [elem, output, state] => (elem.clone(), output.clone(), state.clone()),
            _ => return Err(misshapen()),
        };

        let mut namer = Namer { generics: signature.generics.clone(), may_name_lifetimes: true };
        let (mut patterns, mut types) = (Vec::new(), Vec::new());
        for input in &signature.inputs {
            let FnArg::Typed(argument) = input else {
                return Err(Error::new_spanned(
                    input,
                    "a rule is a free function: it has no `self`",
                ));
            };
            let mut argument_type: Type = (*argument.ty).clone();
            namer.visit_type_mut(&mut argument_type);
            patterns.push((*argument.pat).clone());
            types.push(argument_type);
        }
        let (generics, returned) = (namer.generics, returned.clone());
        Ok(RuleSignature { generics, patterns, types, returned, source, elem, output, state })
    }

    /// Whether every use of the rule matches the same: it has no arguments and no constants.
    pub fn is_cached(&self) -> bool {
        self.types.is_empty() && self.generics.const_params().next().is_none() && self.is_plain()
    }

    /// Whether uses of the rule differ by constants and by arguments that borrow nothing. The
    /// macro cannot see whether their types are `Copy` and `Hash`, as flags must be.
    pub fn may_have_flags(&self) -> bool {
        let names: Vec<&Ident> = self.generics.type_params().map(|it| &it.ident).collect();
        let is_flag = |it: &Type| !borrows_or_names(it.to_token_stream(), &names);
        !self.is_cached() && self.is_plain() && self.types.iter().all(is_flag)
    }

    /// Whether it has no type parameter but a state about which it knows nothing.
    fn is_plain(&self) -> bool {
        let is_state =
            |bound: &TypeParamBound| last_segment(bound).is_some_and(|it| it.ident == "State");
        self.generics.type_params().all(|it| {
            is_named(&self.state, &it.ident)
                && it.bounds.iter().all(is_state)
                && self.generics.where_clause.is_none()
        })
    }
}

fn borrows_or_names(tokens: TokenStream, names: &[&Ident]) -> bool {
    tokens.into_iter().any(|tree| match tree {
        TokenTree::Punct(sign) => matches!(sign.as_char(), '&' | '\'' | '*'),
        TokenTree::Ident(name) => names.contains(&&name),
        TokenTree::Group(group) => borrows_or_names(group.stream(), names),
        TokenTree::Literal(_) => false,
    })
}

pub fn is_named(it: &Type, name: &syn::Ident) -> bool {
    matches!(it, Type::Path(it) if it.path.is_ident(name))
}

pub fn last_segment(bound: &TypeParamBound) -> Option<&syn::PathSegment> {
    match bound {
        TypeParamBound::Trait(bound) => bound.path.segments.last(),
        _ => None,
    }
}

/// The lifetime and the types in `Parser<'s, …>`.
fn parser_arguments(returned: &TypeImplTrait) -> Option<(Lifetime, Vec<Type>)> {
    let parser = returned.bounds.iter().filter_map(last_segment).find(|it| it.ident == "Parser")?;
    let PathArguments::AngleBracketed(list) = &parser.arguments else { return None };
    let mut arguments = list.args.iter().cloned();
    let GenericArgument::Lifetime(source) = arguments.next()? else { return None };
    let types = arguments.map(|argument| match argument {
        GenericArgument::Type(named) => Some(named),
        _ => None,
    });
    let types: Vec<Type> = types.collect::<Option<_>>()?;
    (source.ident != "_").then_some((source, types))
}

/// Turns what an argument's type leaves unnamed into generic parameters.
struct Namer {
    generics: Generics,
    may_name_lifetimes: bool,
}

impl Namer {
    /// In `Fn(&T)` and `fn(&T)`, an elided lifetime is not a parameter of the rule.
    fn within_function_type(&mut self, visit: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.may_name_lifetimes, false);
        visit(self);
        self.may_name_lifetimes = outer;
    }
}

impl VisitMut for Namer {
    fn visit_type_mut(&mut self, node: &mut Type) {
        if let Type::Reference(reference) = node {
            reference.lifetime.get_or_insert_with(|| parse_quote!('_));
        }
        if let Type::BareFn(function) = node {
            return self.within_function_type(|this| this.visit_type_bare_fn_mut(function));
        }
        visit_mut::visit_type_mut(self, node);
        if let Type::ImplTrait(TypeImplTrait { bounds, .. }) = node {
            let name = format_ident!("Argument{}", self.generics.params.len());
            self.generics.params.push(parse_quote!(#name: #bounds));
            *node = parse_quote!(#name);
        }
    }

    fn visit_parenthesized_generic_arguments_mut(
        &mut self,
        node: &mut syn::ParenthesizedGenericArguments,
    ) {
        self.within_function_type(|this| {
            visit_mut::visit_parenthesized_generic_arguments_mut(this, node)
        });
    }

    fn visit_lifetime_mut(&mut self, node: &mut Lifetime) {
        if self.may_name_lifetimes && node.ident == "_" {
            *node = Lifetime::new(
                &format!("'argument{}", self.generics.params.len()),
                Span::call_site(),
            );
            self.generics.params.insert(0, parse_quote!(#node));
        }
    }
}
