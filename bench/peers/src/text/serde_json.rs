//! serde_json to its own `Value`, with the default features, which are its fastest.

use std::hint::black_box;

use bench_harness::{Contestant, Trial, hash_text, json, number_digest};
use serde_json::Value;

pub const CONTESTANTS: &[Contestant] = &[("json-text/serde_json", json_text)];

fn json_text(trial: &Trial) {
    let parse = || serde_json::from_str::<Value>(black_box(trial.source())).ok();
    trial.serve(parse, |value| number_digest(&hash(value)));
}

fn hash(value: &Value) -> u64 {
    match value {
        Value::Null => json::NULL,
        Value::Bool(value) => json::boolean(*value),
        Value::Number(number) => json::number(number.as_f64().unwrap_or(f64::NAN)),
        Value::String(text) => hash_text(text),
        Value::Array(items) => json::array(items.iter().map(hash)),
        Value::Object(members) => {
            json::object(members.iter().map(|(key, value)| (key.as_str(), hash(value))))
        }
    }
}
