//! The JSON library.

use std::hint::black_box;

use bench_harness::{Contestant, Trial, examine, hash_text, json, number_digest};
use tandem_json::{Dialect, Value};

use crate::findings;

pub const CONTESTANTS: &[Contestant] =
    &[("json-text/tandem", tree), ("json-mutants/tandem", mutants)];

fn tree(trial: &Trial) {
    let parse = || tandem_json::parse(black_box(trial.source())).ok().inspect(convert_numbers);
    trial.serve(parse, |value| number_digest(&hash(value)));
}

/// The library keeps a number's digits, where serde_json converts them as it parses.
fn convert_numbers(value: &Value<'_>) {
    match value {
        Value::Number(number) => _ = black_box(number.to_native()),
        Value::Array(items) => items.iter().for_each(convert_numbers),
        Value::Object(members) => members.iter().for_each(|member| convert_numbers(&member.value)),
        _ => {}
    }
}

fn hash(value: &Value<'_>) -> u64 {
    match value {
        Value::Null => json::NULL,
        Value::Bool(value) => json::boolean(*value),
        Value::Number(number) => json::number(number.as_f64().unwrap_or(f64::NAN)),
        Value::String(text) => hash_text(text),
        Value::Array(items) => json::array(items.iter().map(hash)),
        Value::Object(members) => {
            json::object(members.iter().map(|member| (&*member.key, hash(&member.value))))
        }
    }
}

fn mutants(_: &Trial) {
    let inspect = |source: &str| {
        let recovered = tandem_json::recover(source, Dialect::Json);
        findings(recovered.value.is_some(), &recovered.errors)
    };
    examine(|source| drop(black_box(tandem_json::recover(source, Dialect::Json))), inspect);
}
