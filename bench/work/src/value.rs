//! The tree that JSON tokens become.

use bench_harness::{hash_text, json, number_digest};

/// A JSON value whose leaves are the source's text, so that only parsing and the lists are timed.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub enum Json<'s> {
    Null,
    Bool(bool),
    Number(&'s str),
    Text(&'s str),
    Array(Vec<Json<'s>>),
    Object(Vec<(&'s str, Json<'s>)>),
}

impl Json<'_> {
    /// What contestants' trees are compared by.
    pub fn digest(&self) -> String {
        number_digest(&self.hash())
    }

    fn hash(&self) -> u64 {
        match self {
            Json::Null => json::NULL,
            Json::Bool(value) => json::boolean(*value),
            Json::Number(text) | Json::Text(text) => hash_text(text),
            Json::Array(items) => json::array(items.iter().map(Json::hash)),
            Json::Object(members) => {
                json::object(members.iter().map(|(key, value)| (*key, value.hash())))
            }
        }
    }
}
