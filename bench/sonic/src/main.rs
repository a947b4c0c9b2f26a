//! sonic-rs, apart from the other peers because it is built for the native processor.

use std::hint::black_box;

use bench_harness::{Trial, clock, hash_text, json, number_digest, run};
use sonic_rs::{JsonNumberTrait, Value, ValueRef};

fn main() {
    run(&[("json-text/sonic-rs", json_text)], clock);
}

fn json_text(trial: &Trial) {
    let parse = || sonic_rs::from_str::<Value>(black_box(trial.source())).ok();
    trial.serve(parse, |value| number_digest(&hash(value)));
}

fn hash(value: &Value) -> u64 {
    match value.as_ref() {
        ValueRef::Null => json::NULL,
        ValueRef::Bool(value) => json::boolean(value),
        ValueRef::Number(number) => json::number(number.as_f64().unwrap_or(f64::NAN)),
        ValueRef::String(text) => hash_text(text),
        ValueRef::Array(items) => json::array(items.iter().map(hash)),
        ValueRef::Object(members) => {
            json::object(members.iter().map(|(key, value)| (key, hash(value))))
        }
    }
}
