//! Reading `#[logos]`, `#[token]` and `#[regex]`. A fault in them is for logos to report.

use std::fmt::Write;

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Hir, HirKind};
use syn::{Attribute, DataEnum, Lit};

/// All that an enum tells logos.
pub struct Definition {
    pub patterns: Vec<Pattern>,
    /// Whether every attribute was understood, so that the patterns are all that logos has.
    pub is_complete: bool,
    pub reads_bytes: bool,
    /// The path of the logos crate, if the enum has any of its attributes.
    pub logos: Option<TokenStream>,
    subpatterns: Vec<(String, String)>,
}

/// One `#[token]`, `#[regex]` or `skip`.
pub struct Pattern {
    /// The index of its variant; `None` for a `skip`.
    pub kind: Option<usize>,
    pub hir: Hir,
    /// The same, with each letter in the case in which it was written.
    pub as_written: Hir,
    pub priority: usize,
    pub is_token: bool,
    pub callback: Option<TokenStream>,
}

#[derive(Clone, Copy)]
enum Form {
    Token(usize),
    Regex(usize),
    Skip,
}

impl Definition {
    pub fn read(attributes: &[Attribute], data: &DataEnum) -> Definition {
        let mut definition = Definition {
            patterns: Vec::new(),
            is_complete: true,
            reads_bytes: false,
            logos: None,
            subpatterns: Vec::new(),
        };
        let mut sources: Vec<(Form, TokenStream)> = Vec::new();
        for setting in lists(attributes, "logos").flat_map(arguments) {
            definition.logos.get_or_insert(quote!(::logos));
            sources.extend(definition.apply(&setting).map(|skip| (Form::Skip, skip)));
        }
        for (kind, variant) in data.variants.iter().enumerate() {
            sources.extend(lists(&variant.attrs, "token").map(|it| (Form::Token(kind), it)));
            sources.extend(lists(&variant.attrs, "regex").map(|it| (Form::Regex(kind), it)));
        }
        for (form, source) in sources {
            match definition.pattern(form, source) {
                Some(pattern) => definition.patterns.push(pattern),
                None => definition.is_complete = false,
            }
        }
        if !definition.patterns.is_empty() {
            definition.logos.get_or_insert(quote!(::logos));
        }
        definition
    }

    pub fn patterns_of(&self, kind: usize) -> impl Iterator<Item = &Pattern> {
        self.patterns.iter().filter(move |pattern| pattern.kind == Some(kind))
    }

    /// Takes one setting of `#[logos(…)]`. A `skip` is given back, as it may use later subpatterns.
    fn apply(&mut self, setting: &[TokenTree]) -> Option<TokenStream> {
        let (name, value) = setting.split_first()?;
        match (name.to_string().as_str(), value) {
            ("skip", [TokenTree::Group(group)]) => return Some(group.stream()),
            ("skip", literal) => return Some(stream(literal)),
            ("crate", [_, path @ ..]) => self.logos = Some(stream(path)),
            ("utf8", [_, flag @ ..]) => {
                self.reads_bytes = matches!(literal(flag), Some(Lit::Bool(flag)) if !flag.value);
            }
            ("subpattern", [name, _, body @ ..]) => match Text::read(body) {
                Some(text) => {
                    let flags = if text.is_unicode { "u" } else { "-u" };
                    let body = format!("(?{flags}:{})", self.expand(text.regex(false)));
                    self.subpatterns.push((format!("(?&{name})"), body));
                }
                None => self.is_complete = false,
            },
            ("error" | "extras" | "type" | "lifetime" | "export_dir", _) => {}
            _ => self.is_complete = false,
        }
        None
    }

    fn expand(&self, regex: String) -> String {
        self.subpatterns.iter().fold(regex, |regex, (call, body)| regex.replace(call, body))
    }

    fn pattern(&self, form: Form, source: TokenStream) -> Option<Pattern> {
        let mut arguments = arguments(source).into_iter();
        let text = Text::read(&arguments.next()?)?;
        let (mut priority, mut callback, mut ignores_case) = (None, None, false);
        for (position, argument) in arguments.enumerate() {
            let (name, value) = argument.split_first()?;
            let assigned = value.split_first().filter(|(sign, _)| sign.to_string() == "=");
            match (name.to_string().as_str(), assigned, value) {
                ("priority", Some((_, number)), _) => {
                    priority = Some(stream(number).to_string().parse::<usize>().ok()?);
                }
                ("callback", Some((_, function)), _) => callback = Some(stream(function)),
                ("allow_greedy", Some(_), _) => {}
                ("ignore", _, [TokenTree::Group(flag)])
                    if flag.stream().to_string().starts_with("case") =>
                {
                    // logos accepts the flag on a `skip`, and does not apply it.
                    ignores_case = !matches!(form, Form::Skip);
                }
                _ if position == 0 => callback = Some(stream(&argument)),
                _ => return None,
            }
        }
        let is_token = matches!(form, Form::Token(_));
        let regex = if is_token { text.regex(true) } else { self.expand(text.regex(false)) };
        let parse = |regex: &str, ignores_case: bool| {
            let mut parser = ParserBuilder::new();
            parser.utf8(false).unicode(text.is_unicode).case_insensitive(ignores_case);
            parser.build().parse(regex).ok()
        };
        let exact = || Hir::literal(text.bytes.as_slice());
        let hir = if is_token && !ignores_case { exact() } else { parse(&regex, ignores_case)? };
        let as_written = match is_token {
            true => exact(),
            false if !ignores_case && !regex.contains("(?i") => hir.clone(),
            false => parse(&regex.replace("(?i)", "").replace("(?i:", "(?:"), false)?,
        };
        Some(Pattern {
            kind: match form {
                Form::Token(kind) | Form::Regex(kind) => Some(kind),
                Form::Skip => None,
            },
            priority: priority
                .unwrap_or_else(|| if is_token { 2 * text.bytes.len() } else { specificity(&hir) }),
            hir,
            as_written,
            is_token,
            callback,
        })
    }
}

/// A string or a byte string.
struct Text {
    bytes: Vec<u8>,
    is_unicode: bool,
}

impl Text {
    fn read(trees: &[TokenTree]) -> Option<Text> {
        match literal(trees)? {
            Lit::Str(text) => Some(Text { bytes: text.value().into_bytes(), is_unicode: true }),
            Lit::ByteStr(bytes) => Some(Text { bytes: bytes.value(), is_unicode: false }),
            _ => None,
        }
    }

    fn regex(&self, is_literal: bool) -> String {
        let quoted = |text: &str| if is_literal { regex_syntax::escape(text) } else { text.into() };
        if self.is_unicode {
            return quoted(&String::from_utf8_lossy(&self.bytes));
        }
        self.bytes.iter().fold(String::new(), |mut regex, &byte| {
            match byte.is_ascii() {
                true => regex += &quoted(char::from(byte).encode_utf8(&mut [0; 4])),
                false => drop(write!(regex, "\\x{byte:02X}")),
            }
            regex
        })
    }
}

/// The default priority of a regular expression: two for each character of its shortest match.
fn specificity(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Literal(it) => {
            2 * str::from_utf8(&it.0).map_or(it.0.len(), |it| it.chars().count())
        }
        HirKind::Class(_) => 2,
        HirKind::Repetition(it) => it.min as usize * specificity(&it.sub),
        HirKind::Capture(capture) => specificity(&capture.sub),
        HirKind::Concat(parts) => parts.iter().map(specificity).sum(),
        HirKind::Alternation(ways) => ways.iter().map(specificity).min().unwrap_or(0),
    }
}

fn lists(attributes: &[Attribute], name: &str) -> impl Iterator<Item = TokenStream> {
    let lists = attributes.iter().filter_map(|attribute| attribute.meta.require_list().ok());
    lists.filter(move |list| list.path.is_ident(name)).map(|list| list.tokens.clone())
}

fn arguments(list: TokenStream) -> Vec<Vec<TokenTree>> {
    let trees: Vec<TokenTree> = list.into_iter().collect();
    let is_comma = |tree: &TokenTree| matches!(tree, TokenTree::Punct(it) if it.as_char() == ',');
    trees.split(is_comma).filter(|it| !it.is_empty()).map(<[TokenTree]>::to_vec).collect()
}

/// syn looks through the invisible group in which `macro_rules!` hands on a literal.
fn literal(trees: &[TokenTree]) -> Option<Lit> {
    syn::parse2(stream(trees)).ok()
}

fn stream(trees: &[TokenTree]) -> TokenStream {
    trees.iter().cloned().collect()
}
