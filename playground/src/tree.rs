//! A syntax tree as a table, which is cheap to hand to the page however large or deep it is.

use std::collections::BTreeMap;

use serde_json::json;
use tandem_parser::tree::{Role, Syntax};
use wasm_bindgen::prelude::*;

use crate::offsets::Offsets;

/// The parts of a tree in source order, without whitespace and marks.
#[wasm_bindgen(getter_with_clone)]
pub struct Table {
    /// Four numbers a part: its kind, its depth, its start and its end.
    #[wasm_bindgen(readonly)]
    pub parts: Vec<u32>,
    /// The role and the name of each kind, in JSON.
    #[wasm_bindgen(readonly)]
    pub kinds: String,
}

impl Table {
    pub fn of(root: Syntax) -> Table {
        let offsets = Offsets::of(&root.text());
        let mut parts: Vec<u32> = Vec::new();
        let mut kinds: Vec<(&str, String)> = Vec::new();
        let mut numbers: BTreeMap<(&str, String), u32> = BTreeMap::new();
        let mut waiting: Vec<(Syntax, u32)> = vec![(root, 0)];
        while let Some((part, depth)) = waiting.pop() {
            let role: Option<&str> = shown_role(part.role());
            if let Some(role) = role {
                let kind =
                    numbers.entry((role, part.name().to_owned())).or_insert_with_key(|new| {
                        kinds.push(new.clone());
                        kinds.len() as u32 - 1
                    });
                let [from, to] = offsets.range(part.span());
                parts.extend([*kind, depth, from, to]);
            }
            let (first, below) = (waiting.len(), depth + u32::from(role.is_some()));
            waiting.extend(part.children().map(|child| (child, below)));
            waiting[first..].reverse();
        }
        Table { parts, kinds: json!(kinds).to_string() }
    }
}

fn shown_role(role: Role) -> Option<&'static str> {
    match role {
        Role::Root | Role::Rule | Role::Operator => Some("node"),
        Role::Error => Some("skipped"),
        Role::Token => Some("token"),
        Role::Missing => Some("missing"),
        Role::Comment => Some("comment"),
        Role::Invalid => Some("invalid"),
        _ => None,
    }
}
