//! Highlighting, in the protocol's encoding: five numbers a token, relative to the token before.

use serde_json::{Value, json};
use tandem_parser::Span;

use super::Context;
use super::highlight::{Piece, pieces};
use crate::protocol::{Failure, Params, Position};

/// In the order of the variants of `Highlight`.
const TYPES: [&str; 15] = [
    "keyword",
    "comment",
    "string",
    "number",
    "regexp",
    "operator",
    "variable",
    "parameter",
    "function",
    "method",
    "property",
    "type",
    "enumMember",
    "namespace",
    "label",
];

/// By bit, from the lowest.
const MODIFIERS: [&str; 2] = ["declaration", "readonly"];

type Token = [u32; 5];

pub fn legend() -> Value {
    json!({"tokenTypes": TYPES, "tokenModifiers": MODIFIERS})
}

pub fn range(context: &mut Context<'_>, params: Params<'_>) -> Result<String, Failure> {
    let tokens: Vec<Token> = encode(context, context.text.span(params.range()?));
    Ok(format!(r#"{{"data":{}}}"#, numbers(&tokens)))
}

pub fn full(context: &mut Context<'_>, _: Params<'_>) -> Result<String, Failure> {
    renew(context);
    let (id, tokens) = (context.memory.highlightings, &context.memory.last_tokens);
    Ok(format!(r#"{{"resultId":"{id}","data":{}}}"#, numbers(tokens)))
}

pub fn delta(context: &mut Context<'_>, params: Params<'_>) -> Result<String, Failure> {
    let last: u64 = context.memory.highlightings;
    if last == 0 || params.string("previousResultId")? != last.to_string() {
        return full(context, params);
    }
    let old: Vec<Token> = renew(context);
    let (id, new) = (context.memory.highlightings, &context.memory.last_tokens);
    let head: usize = old.iter().zip(new).take_while(|(a, b)| a == b).count();
    let tails = old[head..].iter().rev().zip(new[head..].iter().rev());
    let tail: usize = tails.take_while(|(a, b)| a == b).count();
    let (start, deleted) =
        (old[..head].as_flattened().len(), old[head..old.len() - tail].as_flattened().len());
    let data: String = numbers(&new[head..new.len() - tail]);
    let edit: String = format!(r#"{{"start":{start},"deleteCount":{deleted},"data":{data}}}"#);
    Ok(format!(r#"{{"resultId":"{id}","edits":[{}]}}"#, if old == *new { "" } else { &edit }))
}

/// Encodes the whole file, and gives the tokens that were sent before.
fn renew(context: &mut Context<'_>) -> Vec<Token> {
    let tokens: Vec<Token> = encode(context, Span::new(0, context.file.text().len()));
    context.memory.highlightings += 1;
    std::mem::replace(&mut context.memory.last_tokens, tokens)
}

fn numbers(tokens: &[Token]) -> String {
    serde_json::to_string(tokens.as_flattened()).unwrap_or_default()
}

/// A piece of several lines becomes a token for each, which every client can take.
fn encode(Context { file, text, .. }: &Context<'_>, range: Span) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut previous = Position { line: 0, column: 0 };
    pieces(file, range, &mut |Piece { span, highlight, is_definition, is_constant }| {
        let modifiers: usize = usize::from(is_definition) | usize::from(is_constant) << 1;
        let (first, last) = (text.position(span.start()), text.position(span.end()));
        for line in first.line..=last.line {
            let start: usize = if line == first.line { first.column } else { 0 };
            let end: Position =
                if line == last.line { last } else { text.position(text.line(line).end()) };
            if start < end.column {
                let from: usize = if line == previous.line { previous.column } else { 0 };
                let token = [
                    line - previous.line,
                    start - from,
                    end.column - start,
                    highlight as usize,
                    modifiers,
                ];
                tokens.push(token.map(|number| number as u32));
                previous = Position { line, column: start };
            }
        }
    });
    tokens
}
