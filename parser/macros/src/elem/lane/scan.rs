//! The automaton as nested `match`es and loops, in which a state that loops reads a run at once.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::bytes::{constant, ranges};
use super::{Automaton, Outcome};
use crate::elem::variant::Variant;

/// How many states are written out for one first byte, and for all. A state that several paths
/// reach is written for each, so without a bound the code could grow exponentially.
const MOST_FOR_A_BYTE: usize = 48;
const MOST_FOR_ALL: usize = 320;

struct Writer<'a> {
    automaton: &'a Automaton<'a>,
    variants: &'a [Variant<'a>],
    /// Whether each state can lead to an outcome that needs no logos.
    is_useful: Vec<bool>,
    /// The states whose code encloses that being written.
    path: Vec<usize>,
    allowance: usize,
}

/// The body of `Elem::scan`. Words that start with `word_starts` are looked up in the tables.
pub fn body(automaton: &Automaton<'_>, variants: &[Variant<'_>], word_starts: u128) -> TokenStream {
    let is_useful: Vec<bool> = useful_states(automaton);
    let mut writer = Writer { automaton, variants, is_useful, path: Vec::new(), allowance: 0 };
    let mut left: usize = MOST_FOR_ALL;
    // Signs come first, so that it is a long list of keywords that goes short.
    let mut edges: Vec<(u128, usize)> = automaton.dfa.states[0].edges.clone();
    edges.sort_by_key(|(bytes, _)| (bytes.trailing_zeros() as u8).is_ascii_alphabetic());
    let mut arms: Vec<TokenStream> = Vec::new();
    for (bytes, target) in edges.into_iter().filter(|(bytes, _)| bytes & !word_starts != 0) {
        let granted: usize = left.min(MOST_FOR_A_BYTE);
        writer.allowance = granted;
        arms.push(writer.arm(bytes & !word_starts, false, target));
        left -= granted - writer.allowance;
    }
    let words = (word_starts != 0).then(|| pattern(word_starts, false)).into_iter();
    quote! {
        match text.get(at) {
            #(#arms)*
            #(__Byte(#words) => __Scan::Word,)*
            _ => __Scan::Unknown,
        }
    }
}

impl Writer<'_> {
    fn arm(&mut self, bytes: u128, has_beyond: bool, target: usize) -> TokenStream {
        let pattern: TokenStream = pattern(bytes, has_beyond);
        if self.path.contains(&target) {
            let label: Lifetime = label(target);
            return quote!(__Byte(#pattern) => { at += 1; continue #label; });
        }
        if !self.is_useful[target] || self.allowance == 0 {
            return quote!(__Byte(#pattern) => __Scan::Unknown,);
        }
        self.allowance -= 1;
        self.path.push(target);
        let code: TokenStream = self.state(target);
        self.path.pop();
        quote!(__Byte(#pattern) => { at += 1; #code })
    }

    fn state(&mut self, index: usize) -> TokenStream {
        let state = &self.automaton.dfa.states[index];
        let end: TokenStream = match self.automaton.outcomes[index] {
            Outcome::Token(kind) => {
                let variant = self.variants[kind].ident;
                let token = quote!(__Scan::Token(Self::#variant {}, at));
                match self.automaton.noted_before(kind).map(|bytes| pattern(bytes, true)) {
                    Some(next) => {
                        quote!(if let __Byte(#next) = text.get(at) { __Scan::Unknown } else { #token })
                    }
                    None => token,
                }
            }
            Outcome::Skip => quote!(__Scan::Skip(at)),
            Outcome::Logos => quote!(__Scan::Unknown),
        };
        if state.edges.is_empty() && state.beyond.is_empty() {
            return end;
        }
        let own: u128 = state.edges.iter().find(|edge| edge.1 == index).map_or(0, |edge| edge.0);
        let run = (own != 0 || self.loops_beyond_ascii(index)).then(|| {
            let set: TokenStream = constant(own, self.loops_beyond_ascii(index));
            let run = quote!(at = __R::end_of_run(text, at, #set););
            if self.automaton.outcomes[index] != Outcome::Skip {
                return run;
            }
            // A space mostly stands alone, and a branch that says so spares the wait for a vector.
            let more: TokenStream = pattern(own, self.loops_beyond_ascii(index));
            quote!(if let __Byte(#more) = text.get(at) { #run })
        });
        let edges = state.edges.iter().filter(|edge| edge.1 != index);
        let mut arms: Vec<TokenStream> =
            edges.map(|&(bytes, to)| self.arm(bytes, false, to)).collect();
        arms.extend(match state.beyond[..] {
            [] => None,
            _ if self.loops_beyond_ascii(index) => None,
            // This reads only a character's first byte, and the target's run the rest.
            [target] if self.loops_beyond_ascii(target) => Some(self.arm(0, true, target)),
            _ => Some(quote!(__Byte(128..) => __Scan::Unknown,)),
        });
        let label: Lifetime = label(index);
        quote!(#label: loop { #run break match text.get(at) { #(#arms)* _ => #end }; })
    }

    fn loops_beyond_ascii(&self, index: usize) -> bool {
        let state = &self.automaton.dfa.states[index];
        state.beyond == [index] && !state.is_unsure
    }
}

fn useful_states(automaton: &Automaton<'_>) -> Vec<bool> {
    let mut is_useful: Vec<bool> =
        automaton.outcomes.iter().map(|it| *it != Outcome::Logos).collect();
    let mut is_growing = true;
    while std::mem::take(&mut is_growing) {
        for (index, state) in automaton.dfa.states.iter().enumerate().rev() {
            if !is_useful[index] && !state.is_unsure && state.edges.iter().any(|it| is_useful[it.1])
            {
                (is_useful[index], is_growing) = (true, true);
            }
        }
    }
    is_useful
}

fn pattern(bytes: u128, has_beyond: bool) -> TokenStream {
    let (lows, highs): (Vec<u8>, Vec<u8>) = ranges(bytes, has_beyond).into_iter().unzip();
    quote!(#(#lows..=#highs)|*)
}

fn label(state: usize) -> Lifetime {
    Lifetime::new(&format!("'state{state}"), Span::call_site())
}
