//! What each piece of a file is, for colouring it.

use tandem_parser::Span;
use tandem_parser::grammar::Kind as TokenKind;
use tandem_parser::marks::Kind;
use tandem_parser::tree::{Role, Syntax};

use super::kinds::look_of;
use crate::walk::{Visitor, is_word, is_word_character, walk};
use crate::{File, Name};

/// How a token is coloured. See [`Language::highlight`](crate::Language::highlight).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each is the protocol's token type of that name")]
pub enum Highlight {
    Keyword,
    Comment,
    String,
    Number,
    Regexp,
    Operator,
    Variable,
    Parameter,
    Function,
    Method,
    /// The protocol's `property`.
    Field,
    Type,
    /// The protocol's `enumMember`.
    Variant,
    /// The protocol's `namespace`.
    Module,
    Label,
    /// No colour, as for brackets and separators.
    Plain,
}

pub struct Piece {
    pub span: Span,
    pub highlight: Highlight,
    pub is_definition: bool,
    pub is_constant: bool,
}

/// The coloured pieces that overlap `range`, in order.
pub fn pieces(file: &File<'_>, range: Span, emit: &mut dyn FnMut(Piece)) {
    let by_kind = file.language.grammar().kinds().iter().map(of_kind).collect();
    walk(file.root(), &mut Painter { file, range, by_kind, rules: Vec::new(), emit });
}

struct Painter<'p> {
    file: &'p File<'p>,
    range: Span,
    /// None where only a token's text can tell.
    by_kind: Vec<Option<Highlight>>,
    /// The open rules, and the root.
    rules: Vec<Syntax>,
    emit: &'p mut dyn FnMut(Piece),
}

impl Visitor for Painter<'_> {
    fn enter(&mut self, part: &Syntax) -> bool {
        let span: Span = part.span();
        if span.is_empty() || span.end() <= self.range.start() || self.range.end() <= span.start() {
            return false;
        }
        match part.role() {
            Role::Root | Role::Rule => self.rules.push(part.clone()),
            Role::Token | Role::Comment | Role::Invalid => self.leaf(part),
            _ => {}
        }
        true
    }

    fn leave(&mut self, node: &Syntax) {
        self.rules.pop_if(|_| node.role() == Role::Rule);
    }
}

impl Painter<'_> {
    fn leaf(&mut self, leaf: &Syntax) {
        let (span, text) = (leaf.span(), self.file.text_at(leaf.span()));
        let highlight: Highlight = match (self.file.language.classify)(leaf) {
            Some(chosen) => chosen,
            None if leaf.role() == Role::Comment => Highlight::Comment,
            // A string is invalid until its closing quote is typed.
            None if leaf.role() == Role::Invalid && of_text(text) == Highlight::String => {
                Highlight::String
            }
            None if leaf.role() == Role::Invalid => Highlight::Plain,
            None => match leaf.kind() {
                Some(kind) => {
                    let highlight: Highlight = match self.by_kind[kind] {
                        Some(Highlight::Keyword) if self.is_name(kind) => Highlight::Variable,
                        known => known.unwrap_or_else(|| of_text(text)),
                    };
                    return self.token(span, highlight);
                }
                None => return self.characters(span),
            },
        };
        self.paint(span, highlight);
    }

    fn is_name(&self, kind: usize) -> bool {
        let words = &self.file.language.facts().words;
        self.rules.last().is_some_and(|rule| words.is_name(rule.name(), kind))
    }

    /// In a grammar over characters, a leaf is all the text between two rules.
    fn characters(&mut self, span: Span) {
        let by_rule = self.rules.iter().rev().take(2).find_map(|rule| of_name(rule.name()));
        if let Some(highlight) = by_rule {
            return self.paint(span, highlight);
        }
        let mut start: usize = span.start();
        while let rest = self.file.text_at(Span::new(start, span.end()))
            && let Some(first) = rest.chars().next()
        {
            let length: Option<usize> = match of_text(rest) {
                Highlight::Plain | Highlight::Operator => Some(first.len_utf8()),
                Highlight::String => {
                    rest[first.len_utf8()..].find(first).map(|at| at + 2 * first.len_utf8())
                }
                _ => rest.find(|it| !is_word_character(it)).filter(|&at| at > 0),
            };
            let word = Span::new(start, start + length.unwrap_or(rest.len()));
            self.token(word, of_text(self.file.text_at(word)));
            start = word.end();
        }
    }

    fn token(&mut self, span: Span, highlight: Highlight) {
        let (facts, text) = (self.file.language.facts(), self.file.text_at(span));
        if matches!(highlight, Highlight::Variable | Highlight::Keyword)
            && let Some(piece) = self.as_name(span)
        {
            return (self.emit)(piece);
        }
        let is_keyword: bool = highlight == Highlight::Variable
            && self.rules.last().is_some_and(|rule| facts.words.is_keyword(rule.name(), text));
        self.paint(span, if is_keyword { Highlight::Keyword } else { highlight });
    }

    fn as_name(&self, span: Span) -> Option<Piece> {
        let names = self.file.index();
        let mut around = names.around(span.start());
        let innermost: &Name = around.next()?;
        // The last part of a compound name, as in `function module.f`, is what that defines.
        let mut candidates =
            [innermost].into_iter().chain(around.filter(|it| it.span().end() == span.end()));
        let known =
            candidates.find_map(|name| Some((name, name.kind().or(names.bound(name)?.kind())?)));
        let kind: Kind = match known {
            Some((_, kind)) => kind,
            None => self.file.language.facts().usual_kind(innermost.namespace()),
        };
        Some(Piece {
            span,
            highlight: look_of(kind).highlight,
            is_definition: known.is_some_and(|(name, _)| name.kind().is_some()),
            is_constant: kind == Kind::Constant,
        })
    }

    fn paint(&mut self, span: Span, highlight: Highlight) {
        if highlight != Highlight::Plain {
            (self.emit)(Piece { span, highlight, is_definition: false, is_constant: false });
        }
    }
}

fn of_kind(kind: &TokenKind) -> Option<Highlight> {
    match kind.spelling {
        Some(spelling) if spelling.contains(char::is_alphabetic) => Some(Highlight::Keyword),
        Some(spelling) => Some(of_text(spelling)),
        None if kind.name.contains("reserved") => Some(Highlight::Keyword),
        None => match kind.name.rsplit(' ').next() {
            Some("name" | "identifier" | "variable") => Some(Highlight::Variable),
            Some("parameter") => Some(Highlight::Parameter),
            Some("blob" | "character") => Some(Highlight::String),
            _ => of_name(&kind.name),
        },
    }
}

/// By the words in the name of a kind of token, or of a rule.
fn of_name(name: &str) -> Option<Highlight> {
    if name.contains("regular expression") {
        return Some(Highlight::Regexp);
    }
    name.split([' ', '_']).find_map(|word| match word {
        "comment" => Some(Highlight::Comment),
        "string" | "text" | "escape" | "template" => Some(Highlight::String),
        "number" | "integer" | "float" => Some(Highlight::Number),
        "regex" | "regexp" => Some(Highlight::Regexp),
        _ => None,
    })
}

/// By how a text starts.
fn of_text(text: &str) -> Highlight {
    let mut characters = text.chars();
    match characters.next() {
        Some('"' | '\'' | '`' | '“' | '‘') => Highlight::String,
        Some('0'..='9') => Highlight::Number,
        _ if is_word(text) => Highlight::Variable,
        Some('$' | '@' | '#' | '%') if is_word(characters.as_str()) => Highlight::Variable,
        Some(sign) if !sign.is_whitespace() && !"()[]{},;.:".contains(sign) => Highlight::Operator,
        Some('.' | ':') if text.len() > 1 && !text.contains(is_word_character) => {
            Highlight::Operator
        }
        _ => Highlight::Plain,
    }
}
