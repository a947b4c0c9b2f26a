//! The fast lane of an enum's lexer: tables and code for the tokens that need no help from logos.
//!
//! Everything here is read off the automaton that logos runs. Whatever that automaton does not
//! settle on ASCII alone, without going back and without a callback, is left to logos.

mod bytes;
mod keywords;
mod scan;
mod tables;
mod words;

use proc_macro2::TokenStream;
use quote::quote;

use super::logos::{Dfa, Overshoot};
use super::variant::Variant;
use words::Words;

/// What becomes of a text that ends in some state.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Token(usize),
    Skip,
    /// Only logos can tell, or make the token.
    Logos,
}

/// An automaton, and the outcome of each of its states.
struct Automaton<'a> {
    dfa: &'a Dfa<'a>,
    outcomes: Vec<Outcome>,
    overshoot: &'a Overshoot,
}

/// Items of the `Elem` impl.
pub fn items(dfa: &Dfa<'_>, overshoot: &Overshoot, variants: &[Variant<'_>]) -> TokenStream {
    if dfa.states[0].is_unsure || variants.len() > usize::from(u16::MAX) {
        return TokenStream::new();
    }
    let is_unit = |kind: usize| variants[kind].fields.is_empty();
    let outcome = |state: usize| match dfa.pattern(state) {
        Some(pattern) if pattern.callback.is_none() && !dfa.states[state].is_unsure => {
            match pattern.kind {
                Some(kind) if is_unit(kind) => Outcome::Token(kind),
                Some(_) => Outcome::Logos,
                None => Outcome::Skip,
            }
        }
        _ => Outcome::Logos,
    };
    let outcomes: Vec<Outcome> = (0..dfa.states.len()).map(outcome).collect();
    let automaton = Automaton { dfa, outcomes, overshoot };
    let words: Words = Words::find(&automaton).unwrap_or_default();
    let (lane, word_starts) = match tables::tables(&automaton, &words) {
        Some(tables) => (quote!(::core::option::Option::Some(&#tables)), words.starts()),
        None => (quote!(::core::option::Option::None), 0),
    };
    let scan: TokenStream = scan::body(&automaton, variants, word_starts);
    let kinds: Vec<usize> = (0..variants.len()).filter(|&kind| is_unit(kind)).collect();
    let units = kinds.iter().map(|&kind| variants[kind].ident);
    let fallback: TokenStream = match units.clone().next_back() {
        Some(unit) => quote!(::core::option::Option::Some(Self::#unit {})),
        None => quote!(::core::option::Option::None),
    };
    quote! {
        const WORD_TABLES: ::core::option::Option<&'static __private::WordTables> = #lane;

        #[cfg_attr(not(debug_assertions), inline(always))]
        #[allow(unused_labels, unused_mut, unreachable_patterns, clippy::all)]
        fn scan<__R: __private::Runs>(text: &[u8], mut at: usize) -> __private::Scan<Self> {
            use ::core::option::Option::Some as __Byte;
            use __private::Scan as __Scan;
            #scan
        }

        // Optimised by itself, this `match` becomes arithmetic. Merged into its caller, it jumps.
        #[inline]
        fn unit(kind: usize) -> ::core::option::Option<Self> {
            match kind {
                #(#kinds => ::core::option::Option::Some(Self::#units {}),)*
                _ => #fallback,
            }
        }
    }
}

impl Automaton<'_> {
    /// The ASCII bytes before which a buffer notes a token of this kind as far-reaching, if it ever
    /// does. Only logos's tokens are noted, so there, and before any other byte, the lane stands back.
    fn noted_before(&self, kind: usize) -> Option<u128> {
        self.overshoot.after.iter().find(|it| it.0 == kind).map(|it| it.1)
    }

    /// The states that these bytes lead to from `state`, in any number of steps, and `state` itself.
    fn reachable(&self, state: usize, bytes: u128) -> Vec<usize> {
        let (mut found, mut visited): (Vec<usize>, usize) = (vec![state], 0);
        while let Some(&next) = found.get(visited) {
            for &(edge, target) in &self.dfa.states[next].edges {
                if edge & bytes != 0 && !found.contains(&target) {
                    found.push(target);
                }
            }
            visited += 1;
        }
        found
    }

    fn after(&self, state: usize, byte: u8) -> Option<usize> {
        let edges = self.dfa.states[state].edges.iter();
        edges.copied().find(|&(set, _)| bytes::holds(set, byte)).map(|(_, target)| target)
    }

    /// The ASCII bytes with which a token can go on from `state`.
    fn live(&self, state: usize) -> u128 {
        self.dfa.states[state].edges.iter().fold(0, |live, (bytes, _)| live | bytes)
    }
}
