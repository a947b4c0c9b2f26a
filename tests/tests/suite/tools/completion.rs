use tandem_calc::syntax::program;
use tandem_json::grammar::value;
use tandem_lexer::standard::Token::*;
use tandem_lua::chunk;
use tandem_parser::Status::{Complete, Incomplete, Wrong};
use tandem_parser::prelude::*;
use tandem_parser::{Completion, Completions, Expected};

use super::lex;

fn names(completions: &[Completion]) -> String {
    let mut names: Vec<String> = completions.iter().map(|it| it.expected.to_string()).collect();
    names.dedup();
    names.join(", ")
}

/// The completions where `source` has a `|`.
fn in_json(source: &str) -> Completions {
    let text = source.replace('|', "");
    value().on(&tandem_json::lex(&text)).completions(source.find('|').unwrap())
}

fn in_lua(source: &str) -> Completions {
    let text = source.replace('|', "");
    chunk().on(&tandem_lexer::lex(text.as_bytes())).completions(source.find('|').unwrap())
}

#[test]
fn tokens_and_labels_at_an_offset() {
    assert_eq!(names(&in_json("{| 1").next), "`}`, a string, a key");
    assert_eq!(names(&in_json("[1 |]").next), "`,`, `]`");
    assert_eq!(names(&in_json("[1] |").next), Expected::End.to_string());
    assert_eq!(names(&in_lua("local x <|").next), "`close`, `const`");
    assert_eq!(in_json("[1 2 |"), Completions::default());
    assert_eq!(in_json("[? |"), Completions::default());
    assert_eq!(in_lua("x = --[[ |  ]] 1"), Completions::default());
    assert_eq!(names(&'a'.on("").completions(99).next), "`a`");
}

#[test]
fn a_half_typed_token_may_become_another() {
    let [then] = &in_lua("if x th|").unfinished[..] else { panic!() };
    assert_eq!((then.text.as_deref(), then.span), (Some("then"), Span::new(5, 7)));
    assert_eq!(names(&in_lua("x = f|").unfinished), "`false`, `function`, a name");
    assert_eq!(names(&in_lua("local x <co|").unfinished), "`const`");
    let inside = in_json("[tr|ue]");
    assert_eq!((names(&inside.next), names(&inside.unfinished)), ("".into(), "`true`".into()));
    assert_eq!(names(&in_json(r#"["a"|"#).unfinished), "");
}

#[test]
fn an_editor_gets_completions_past_errors() {
    let source = r#"[1 2, ?, {"a": tr"#;
    let at = |offset| value().on(&tandem_json::lex(source)).completions_past_errors(offset);
    assert_eq!(names(&at(13).next), "`:`");
    assert_eq!(names(&at(source.len()).unfinished), "`true`");
}

#[test]
fn what_would_be_refused_is_not_offered() {
    let offers_less = |source: &str| {
        let completions = program().on(&tandem_calc::syntax::lex(source)).completions(source.len());
        completions.next.iter().any(|it| it.text.as_deref() == Some("<"))
    };
    assert!(offers_less("1 + 2 ") && !offers_less("1 < 2 + 3 "));
    assert_eq!(names(&(not('a'), one_of("ab")).on("").completions(0).next), "`b`");
    assert_eq!(names(&(not("--"), '+').on("").completions(0).next), "`+`");
    let digit = one_of("a1").filter("a digit", char::is_ascii_digit);
    assert_eq!(names(&digit.on("").completions(0).next), "`1`");
    let hint = choice((('a', fail("write `b`")).map(|(_, it)| it), 'b'));
    assert_eq!(names(&hint.on("").completions(0).next), "`b`");
}

#[test]
fn gaps_are_judged_by_the_space_before_the_offset() {
    let call = (Ident, (same_line(), keyword(Ident, "as")).optional(), Semicolon);
    assert_eq!(names(&call.on(&lex("f ")).completions(2).next), "`;`, `as`");
    assert_eq!(names(&call.on(&lex("f\n")).completions(2).next), "`;`");
    assert_eq!((Ident, same_line(), keyword(Ident, "as")).on(&lex("f ")).status(), Incomplete);
}

#[test]
fn parsers_made_from_values_are_followed() {
    let tag = one_of('a'..='z').repeated(1..).text().between('<', '>');
    let element = tag.bind(|name: &str| literal(format!("</{name}>")));
    let offers = element.on("<em>").completions(4).next;
    assert!(offers.iter().any(|it| it.text.as_deref() == Some("</em>")));
    assert_eq!(
        (element.on("<em></e").status(), element.on("<em></x").status()),
        (Incomplete, Wrong)
    );
}

#[test]
fn incomplete_is_told_from_wrong() {
    let json = |source: &str| value().on(&tandem_json::lex(source)).status();
    assert_eq!(["[1]", " 0 "].map(json), [Complete; 2]);
    assert_eq!(["", "[1,", r#"{"a""#, "[tru", r#"["a\"b"#].map(json), [Incomplete; 5]);
    assert_eq!(["[1,]", "[1] 2", "[tru ", "[1 tru", r#"[1 "a"#, "[?"].map(json), [Wrong; 6]);

    let lua = |source: &str| chunk().on(&tandem_lexer::lex(source.as_bytes())).status();
    assert_eq!(["if x then", "x = 1 +", "for i", "if x the", "x = \"a"].map(lua), [Incomplete; 5]);
    assert_eq!(["if x the\n", "x = )", "end"].map(lua), [Wrong; 3]);

    let calc = |source: &str| program().on(&tandem_calc::syntax::lex(source)).status();
    assert_eq!(["1 < 2", "1 < ", "1 < 2 < "].map(calc), [Complete, Incomplete, Wrong]);

    let name = (not(("if", not(one_of('a'..='z')))), one_of('a'..='z').repeated(1..));
    assert_eq!(["iffy", "if", "if "].map(|it| name.on(it).status()), [Complete, Incomplete, Wrong]);
}

#[test]
fn every_start_of_a_valid_file_leads_on_to_its_next_token() {
    let source = b"local t <const> = {a = 1, [2] = f'x'} for i, v in t:g() do t.b[i] = -v ^ 2 end";
    let tokens = tandem_lexer::lex::<tandem_lua::Token>(source.as_slice());
    for (token, span) in tokens.iter() {
        let is_token = |offer: &Completion| match &offer.expected {
            Expected::Element { kind, .. } => *kind == token.kind(),
            _ => offer.text.as_deref().is_some_and(|it| it.as_bytes() == &source[span.range()]),
        };
        assert!(
            chunk().on(&tokens).completions(span.start()).next.iter().any(is_token),
            "{span:?}"
        );
        assert_ne!(chunk().on(&tandem_lexer::lex(&source[..span.end()])).status(), Wrong);
    }
}
