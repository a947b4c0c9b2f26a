//! pest, with silent and atomic rules wherever they fit, and a walk from its pairs to a tree.

use std::borrow::Cow;
use std::hint::black_box;

use bench_harness::{Contestant, Trial, hash_text, json, number_digest};
use pest::Parser;
use pest::iterators::Pair;

pub const CONTESTANTS: &[Contestant] = &[("json-text/pest", json_text)];

#[derive(pest_derive::Parser)]
#[grammar = "../grammars/json.pest"]
struct Grammar;

enum Value<'s> {
    Null,
    Bool(bool),
    Number(f64),
    Text(Cow<'s, str>),
    Array(Vec<Value<'s>>),
    Object(Vec<(Cow<'s, str>, Value<'s>)>),
}

fn json_text(trial: &Trial) {
    let parse = || value(Grammar::parse(Rule::document, black_box(trial.source())).ok()?.next()?);
    trial.serve(parse, |value| number_digest(&hash(value)));
}

fn value(pair: Pair<'_, Rule>) -> Option<Value<'_>> {
    Some(match pair.as_rule() {
        Rule::yes => Value::Bool(true),
        Rule::no => Value::Bool(false),
        Rule::number => Value::Number(pair.as_str().parse().ok()?),
        Rule::string => Value::Text(unescape(pair.as_str())?),
        Rule::array => Value::Array(pair.into_inner().map(value).collect::<Option<_>>()?),
        Rule::object => {
            let mut pairs = pair.into_inner();
            let mut members = Vec::with_capacity(pairs.len() / 2);
            while let Some(key) = pairs.next() {
                members.push((unescape(key.as_str())?, value(pairs.next()?)?));
            }
            Value::Object(members)
        }
        _ => Value::Null,
    })
}

fn unescape(literal: &str) -> Option<Cow<'_, str>> {
    if literal.contains('\\') {
        serde_json::from_str(literal).ok().map(Cow::Owned)
    } else {
        Some(Cow::Borrowed(&literal[1..literal.len() - 1]))
    }
}

fn hash(value: &Value<'_>) -> u64 {
    match value {
        Value::Null => json::NULL,
        Value::Bool(value) => json::boolean(*value),
        Value::Number(number) => json::number(*number),
        Value::Text(text) => hash_text(text),
        Value::Array(items) => json::array(items.iter().map(hash)),
        Value::Object(members) => {
            json::object(members.iter().map(|(key, value)| (&**key, hash(value))))
        }
    }
}
