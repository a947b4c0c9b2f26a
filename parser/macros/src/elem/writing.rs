//! How each kind is written, by its patterns and by what its `#[elem(…)]` says.

use proc_macro2::TokenStream;
use quote::quote;

use super::logos::{Nfa, Pattern};
use super::samples::{all_matches, delimiters, samples};
use super::variant::{Variant, words};

/// The fields of `tandem_parser`'s type of the same name.
#[derive(Default)]
pub struct Writing {
    name: String,
    is_named: bool,
    pub spellings: Vec<String>,
    is_spelled: bool,
    ignores_case: bool,
    placeholder: Option<String>,
    pub delimiters: Vec<(String, String)>,
    /// Matches that a callback may extend, so that only a trial tells whether they are whole tokens.
    pub openers: Vec<String>,
}

impl Writing {
    pub fn of(variant: &Variant<'_>, kind: usize, nfa: &Nfa<'_>) -> Writing {
        let mut writing = Writing::default();
        let patterns: Vec<&Pattern> = nfa.definition.patterns_of(kind).collect();
        let mut has_free_text = false;
        for pattern in &patterns {
            let enclosing: Vec<(String, String)> = delimiters(&pattern.as_written);
            let matches: Option<Vec<String>> = all_matches(&pattern.as_written);
            if enclosing.is_empty() && may_extend(pattern) {
                let starts =
                    matches.clone().unwrap_or_else(|| samples(&pattern.hir).take(1).collect());
                writing.openers.extend(starts.into_iter().filter(|text| may_open(text)));
            }
            writing.delimiters.extend(enclosing);
            match matches.filter(|texts| pattern.is_token || are_spellings(pattern, texts)) {
                Some(texts) => {
                    writing.ignores_case |= pattern.hir != pattern.as_written;
                    writing.spellings.extend(texts);
                }
                None => has_free_text = true,
            }
        }
        // Spellings that give different payloads are different tokens, and none stands for all.
        let has_variety = writing.spellings.len() > 1
            && (!variant.fields.is_empty() || !patterns.iter().any(|it| it.is_token));
        writing.is_spelled = !writing.spellings.is_empty() && !has_free_text && !has_variety;
        if !writing.is_spelled || !patterns.iter().all(|it| it.is_token) {
            let mut candidates = patterns.iter().flat_map(|pattern| samples(&pattern.as_written));
            writing.placeholder = candidates.find(|text| nfa.kind_of(text) == Some(kind));
        }
        writing.overrule(variant);
        writing
    }

    fn overrule(&mut self, variant: &Variant<'_>) {
        if let Some(spelling) = &variant.spelling {
            self.spellings.retain(|other| other != spelling);
            self.spellings.insert(0, spelling.clone());
            self.is_spelled = true;
            self.openers.clear();
        }
        if !variant.delimiters.is_empty() {
            self.delimiters.clone_from(&variant.delimiters);
            self.openers.clear();
            self.is_spelled = variant.spelling.is_some();
            self.spellings = variant.spelling.iter().cloned().collect();
            let (opener, closer) = &self.delimiters[0];
            if self.placeholder.as_ref().is_none_or(|text| text == opener) {
                self.placeholder = Some(opener.clone() + closer.trim_end_matches('\n'));
            }
        }
        self.placeholder = variant.placeholder.clone().or(self.placeholder.take());
        self.is_named = variant.name.is_some();
        self.name = variant.name.clone().unwrap_or_else(|| match self.spellings.first() {
            Some(spelling) if self.is_spelled => {
                let visible =
                    spelling.replace('\n', "\\n").replace('\r', "\\r").replace('\t', "\\t");
                format!("`{visible}`")
            }
            _ => words(variant.ident, ' '),
        });
    }

    /// A constant expression of the type.
    pub fn constant(&self) -> TokenStream {
        let Writing { name, is_named, spellings, is_spelled, ignores_case, .. } = self;
        let placeholder = match &self.placeholder {
            Some(text) => quote!(::core::option::Option::Some(#text)),
            None => quote!(::core::option::Option::None),
        };
        let delimiters = self.delimiters.iter().map(|(opener, closer)| quote!((#opener, #closer)));
        quote! {
            __Writing {
                name: #name,
                is_named: #is_named,
                spellings: &[#(#spellings),*],
                is_spelled: #is_spelled,
                ignores_case: #ignores_case,
                placeholder: #placeholder,
                delimiters: &[#(#delimiters),*],
            }
        }
    }
}

/// Whether the few matches of a regular expression are keywords or signs, rather than values.
fn are_spellings(pattern: &Pattern, texts: &[String]) -> bool {
    let is_plain = |text: &String| {
        text.chars().all(|it| it.is_ascii_graphic())
            && !text.starts_with(|it: char| it.is_numeric())
    };
    pattern.callback.is_none() && texts.iter().all(is_plain)
}

/// Whether a callback can move the lexer on: it is not a closure that only reads the lexer's fields.
fn may_extend(pattern: &Pattern) -> bool {
    let Some(callback) = &pattern.callback else { return false };
    let code: String = callback.to_string();
    let Some((lexer, body)) = code.strip_prefix('|').and_then(|rest| rest.split_once('|')) else {
        return true;
    };
    let lexer: &str = lexer.trim();
    let body: String = body.split_whitespace().collect();
    let is_harmless =
        |after: &str| [".slice(", ".extras", ".span("].iter().any(|it| after.starts_with(it));
    lexer != "_" && !body.split(lexer).skip(1).all(is_harmless)
}

/// Whether a string or a comment could start with this text.
fn may_open(text: &str) -> bool {
    text.ends_with(|last: char| {
        !last.is_alphanumeric() && !last.is_whitespace() && !")]},".contains(last)
    })
}
