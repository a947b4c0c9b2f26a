//! Completion: what the grammar takes at the cursor, and the names that fit there.

mod names;

use std::borrow::Cow;

use serde_json::{Value, json};
use tandem_parser::tree::Role;
use tandem_parser::{Completion, Expected, Span};

use super::Context;
use crate::Language;
use crate::facts::Facts;
use crate::protocol::{Failure, Params};
use crate::walk::{is_word, is_word_character, tokens_before};

const KEYWORD: u8 = 14;
const OPERATOR: u8 = 24;

/// A longer list is cut, and the editor asks again at the next letter.
const MOST_ITEMS: usize = 200;

/// In the order in which they are listed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Group {
    Visible,
    Keyword,
    Suggested,
    UsedElsewhere,
    Sign,
}

struct Item<'i> {
    group: Group,
    label: Cow<'i, str>,
    /// A `CompletionItemKind`.
    kind: u8,
    /// Where the text that it replaces starts.
    start: usize,
}

/// The signs after which a member is named, in a language whose members are marked.
pub fn triggers(language: &Language) -> Vec<&'static str> {
    let (facts, signs) = (language.facts(), [".", ":"]);
    let leads_to_name = |sign: &&str| {
        let kind = facts.grammar.kinds().iter().position(|kind| kind.spelling == Some(sign));
        kind.is_some_and(|kind| !facts.predecessors.namespaces_after(Some((kind, sign))).is_empty())
    };
    signs.into_iter().filter(leads_to_name).collect()
}

pub fn items(context: &mut Context<'_>, params: Params<'_>) -> Result<Value, Failure> {
    let (source, cursor): (&str, usize) = (context.file.text(), context.cursor(params)?);
    let typed = Span::new(source[..cursor].trim_end_matches(is_word_character).len(), cursor);
    let leaf = cursor.checked_sub(1).and_then(|before| context.file.root().leaf_at(before));
    let is_in_comment = leaf
        .is_some_and(|it| it.role() == Role::Comment && it.span().end() >= cursor)
        && !source[..cursor].ends_with(['\n', '\r']);
    if is_in_comment || !(typed.is_empty() || is_word(&source[typed.range()])) {
        return Ok(json!({"isIncomplete": false, "items": []}));
    }

    // Asked at the start of the word, the grammar also offers `index` to one who has typed `in`.
    let completions = context.parse.completions(typed.start());
    let is_open = |it: &Completion| it.text.is_none() && it.expected != Expected::End;
    let takes_name: bool = completions.next.iter().any(|it| is_open(it) || is_letter(it));
    let offers = completions.next.into_iter().chain(completions.unfinished);
    let facts: &Facts = context.file.language.facts();
    let previous = tokens_before(&context.file.root(), typed.start()).next();
    let previous = previous.map(|it| (it.kind().unwrap_or(0), context.file.text_at(it.span())));
    let is_name = |offer: &Completion| match offer.expected {
        Expected::Element { kind, .. } if takes_name => {
            facts.predecessors.is_name_after(previous, kind)
        }
        _ => false,
    };
    let offers = offers.filter(|it| !is_letter(it) && !is_name(it));
    let mut items: Vec<Item<'_>> = offers.filter_map(spelled).collect();
    items.retain(|item| is_abbreviation(&source[item.start..cursor], &item.label));
    for item in items.iter_mut().filter(|it| facts.caseless_keywords.contains(&*it.label)) {
        item.label = in_case_of(&source[item.start..cursor], &item.label).into();
    }
    if takes_name && facts.has_names {
        items.extend(names::fitting(context, typed, previous));
    }
    // Signs are quicker typed than chosen, so they are not what a `.` calls up.
    items.retain(|it| it.group != Group::Sign || params.get("context.triggerCharacter").is_null());

    items.sort_by(|a, b| (&a.label, a.group).cmp(&(&b.label, b.group)));
    items.dedup_by(|a, b| a.label == b.label);
    items.sort_by_key(|item| item.group);
    let to_json = |item: &Item<'_>| {
        let range: Value = context.text.range(Span::new(item.start, cursor));
        json!({
            "label": item.label,
            "kind": item.kind,
            "sortText": format!("{}{}", item.group as u8, item.label),
            "textEdit": {"range": range, "newText": item.label},
        })
    };
    let listed: Value = items.iter().take(MOST_ITEMS).map(to_json).collect();
    Ok(Value::from_iter([("isIncomplete", (items.len() > MOST_ITEMS).into()), ("items", listed)]))
}

/// A grammar over characters offers each letter that may start a name.
fn is_letter(completion: &Completion) -> bool {
    let is_one = |text: &str| text.chars().count() == 1 && text.starts_with(is_word_character);
    completion.text.as_deref().is_some_and(is_one)
}

fn spelled(completion: Completion) -> Option<Item<'static>> {
    let label = completion.text.filter(|it| !it.trim().is_empty() && !it.contains(['\n', '\r']))?;
    let is_keyword: bool = label.contains(char::is_alphabetic);
    let (group, kind) =
        if is_keyword { (Group::Keyword, KEYWORD) } else { (Group::Sign, OPERATOR) };
    Some(Item { group, label, kind, start: completion.span.start() })
}

fn in_case_of(typed: &str, keyword: &str) -> String {
    match (typed.contains(char::is_lowercase), typed.contains(char::is_uppercase)) {
        (true, false) => keyword.to_ascii_lowercase(),
        (false, true) => keyword.to_ascii_uppercase(),
        _ => keyword.to_owned(),
    }
}

/// Whether `label` starts as `typed` does and has its other letters in order, in any case. Editors
/// match so loosely, and narrow the list themselves.
fn is_abbreviation(typed: &str, label: &str) -> bool {
    let mut typed = typed.chars().flat_map(char::to_lowercase);
    let mut label = label.chars().flat_map(char::to_lowercase);
    typed.next().is_none_or(|first| label.next() == Some(first))
        && typed.all(|letter| label.any(|it| it == letter))
}
