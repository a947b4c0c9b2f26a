//! Seeded random documents, beside serde_json.

use fastrand::Rng;
use tandem_json::{Dialect, Style, fix, fix_by_guessing, parse, recover};

use crate::print::format;

const SCALARS: [&str; 9] =
    ["null", "true", "false", "0", "-12", "1.50e-3", r#""""#, r#""é /* ]""#, r#""\ud83d\ude00\n""#];
const JUNK: [&str; 30] = [
    ",",
    ":",
    "[",
    "]",
    "{",
    "}",
    "\"",
    "'",
    "\\",
    "-",
    ".",
    "0",
    "e",
    "x",
    "\n",
    "\r",
    "//",
    "/*",
    "*/",
    "#",
    "“",
    "\u{a0}",
    "\u{1b}",
    "None",
    "(",
    ")",
    "```",
    "\n```json\n",
    "So: ",
    "\\ud800",
];

/// Appends the tokens of a value. Keys are distinct, and not in order.
pub fn push_value(rng: &mut Rng, depth: u32, tokens: &mut Vec<String>) {
    let is_object = match rng.u32(if depth == 0 { 2..4 } else { 0..4 }) {
        _ if depth == 4 => None,
        0 | 1 => None,
        sort => Some(sort == 2),
    };
    let Some(is_object) = is_object else {
        return tokens.push(rng.choice(SCALARS).unwrap().to_owned());
    };
    tokens.push(if is_object { "{" } else { "[" }.to_owned());
    for index in 0..rng.u32(..4) {
        tokens.extend((index > 0).then(|| ",".to_owned()));
        if is_object {
            tokens.extend([format!("\"{}{index}\"", rng.lowercase()), ":".to_owned()]);
        }
        push_value(rng, depth + 1, tokens);
    }
    tokens.push(if is_object { "}" } else { "]" }.to_owned());
}

fn for_documents(count: u64, test: impl Fn(&mut Rng, Vec<String>)) {
    for seed in 0..count {
        let (mut rng, mut tokens) = (Rng::with_seed(seed), Vec::new());
        push_value(&mut rng, 0, &mut tokens);
        test(&mut rng, tokens);
    }
}

fn mutant(rng: &mut Rng, tokens: &[String]) -> String {
    let mut text: String = tokens.join(rng.choice(["", " ", "\n"]).unwrap());
    for _ in 0..rng.u32(1..4) {
        let start = text.floor_char_boundary(rng.usize(..=text.len()));
        let end = text.floor_char_boundary(start + rng.usize(..3));
        text.replace_range(start..end, if rng.bool() { rng.choice(JUNK).unwrap() } else { "" });
    }
    text
}

fn theirs(text: &str) -> Option<serde_json::Value> {
    serde_json::from_str(text).ok()
}

#[test]
fn mutants_are_judged_as_serde_json_judges_them() {
    for_documents(1500, |rng, tokens| {
        let text = mutant(rng, &tokens);
        let parsed = recover(&text, Dialect::Json);
        for error in &parsed.errors {
            assert!(text.get(error.span().range()).is_some(), "{text:?}");
            assert!(!error.render("a.json", &text).contains('\u{1b}'), "{text:?}");
        }
        let printed = parsed.value.as_ref().map(ToString::to_string);
        assert!(printed.as_ref().is_none_or(|printed| parse(printed).is_ok()), "{text:?}");
        let ours = printed.filter(|_| parsed.errors.is_empty());
        assert_eq!(ours.and_then(|printed| theirs(&printed)), theirs(&text), "{text:?}");
    });
}

#[test]
fn a_fix_is_valid_and_is_the_sum_of_its_listed_edits() {
    for_documents(1500, |rng, tokens| {
        let text = mutant(rng, &tokens);
        let Ok(fixed) = fix_by_guessing(&text) else {
            return assert!(parse(&text).is_err() && fix(&text).is_err(), "{text:?}");
        };
        assert!(fix(&text).ok().is_none_or(|safe| safe.text == fixed.text), "{text:?}");
        assert!(parse(&fixed.text).is_ok(), "{text:?} became {:?}", fixed.text);
        assert_eq!(fixed.changes.is_empty(), parse(&text).is_ok(), "{text:?}");
        let mut edited = text.clone();
        for edit in fixed.changes.iter().flat_map(|change| change.repair()).rev() {
            edited.replace_range(edit.span.range(), &edit.text);
        }
        assert_eq!(edited, fixed.text);
    });
}

#[test]
fn fix_restores_a_document_written_sloppily() {
    for_documents(300, |rng, tokens| {
        let mut text = String::new();
        for (index, token) in tokens.iter().enumerate() {
            let is_key = tokens.get(index + 1).is_some_and(|next| next == ":");
            let has_items = index > 0 && !matches!(&*tokens[index - 1], "[" | "{");
            text += &match &**token {
                _ if rng.bool() => token.clone(),
                "," => String::new(),
                "]" | "}" if has_items => format!(",{token}"),
                "null" => "None".to_owned(),
                "true" => "True".to_owned(),
                _ if is_key => token.replace('"', ""),
                _ => token.replace('"', "'"),
            };
            text += rng.choice([" ", " ", "\n", "/* c */", " // c\n"]).unwrap();
        }
        let fixed = fix(&text).unwrap_or_else(|errors| panic!("{text}: {}", errors[0]));
        assert_eq!(parse(&fixed.text), parse(&tokens.concat()), "{text}");
    });
}

#[test]
fn fix_finds_a_document_in_any_reply() {
    for_documents(300, |rng, tokens| {
        let document = tokens.join(rng.choice(["", " ", "\n"]).unwrap());
        let (before, after) = rng
            .choice([("", ""), ("```json\n", "\n```"), ("```\n", "```"), ("\n", "\n"), ("`", "`")])
            .unwrap();
        let text = format!("Here's \"it\" (for {{you}}): {before}{document}{after} That's [all].");
        let fixed = fix(&text).unwrap_or_else(|errors| panic!("{text}: {}", errors[0]));
        assert_eq!(fixed.text.trim(), document, "{text}");
    });
}

#[test]
fn fix_finishes_a_document_cut_anywhere() {
    for_documents(40, |_, tokens| {
        let whole = tokens.concat().replace(" ]", "");
        for (end, _) in whole.char_indices().skip(1) {
            let text = &whole[..end];
            let fixed = fix(text).unwrap_or_else(|errors| panic!("{text}: {}", errors[0]));
            assert!(parse(&fixed.text).is_ok(), "{text} became {}", fixed.text);
        }
    });
}

#[test]
fn formatting_keeps_every_comment_and_is_stable() {
    for_documents(300, |rng, tokens| {
        let mut text = String::new();
        for token in [&String::new()].into_iter().chain(&tokens) {
            text += token;
            for _ in 0..rng.u32(..3) {
                text += rng.choice([" ", "\n", "/*@*/", "/*@\n*/", "//@\n"]).unwrap();
            }
        }
        for style in [Style::compact(), Style::tabs(), Style::tabs().keep_blank_lines(true)] {
            for style in [style, style.sort_keys(true)] {
                let formatted = format(&text, style);
                assert_eq!(formatted.matches('@').count(), text.matches('@').count(), "{text}");
                assert_eq!(format(&formatted, style), formatted, "{text}");
                let value = recover(&formatted, Dialect::Jsonc).value.unwrap();
                assert_eq!(theirs(&value.to_string()), theirs(&tokens.concat()), "{text}");
            }
        }
    });
}
