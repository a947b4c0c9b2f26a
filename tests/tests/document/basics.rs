use std::panic::{AssertUnwindSafe, catch_unwind};

use tandem_parser::prelude::*;
use tandem_parser::tree::Document;

use super::language::*;
use super::{assert_fresh, replace};

#[rule]
fn statement<'s>() -> impl Parser<'s, Token, ()> {
    let name = Name.text().check(|name, _| assert_ne!(*name, "boom"));
    (name, Equal, Number, Semicolon).to(())
}

fn open(text: &str) -> Document<Token> {
    Document::new(text, plain, |tokens, request| request.run(statement().repeated(..).on(tokens)))
}

#[test]
fn an_edit_costs_its_surroundings_however_long_the_text_and_however_many_came_before() {
    const LINES: usize = 20_000;
    let mut document = open(&"a = 1;\n".repeat(LINES));
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let lines = document.text().len() / 7;
        let at = 7 * rng.usize(..lines);
        let (removed, inserted) = if rng.bool() { (7, "") } else { (0, "b = 2;\n") };
        document.edit(Span::new(at, at + removed), inserted).unwrap();
        let parsed = 4 * (document.text().len() / 7) - document.reused_tokens();
        assert!(parsed < 2_000, "{parsed}");
    }
    assert_fresh(&document, &statement().repeated(..).on(&plain(document.text())).tree());
}

#[test]
fn a_tree_that_was_kept_does_not_change() {
    let text = "a = 1;\n".repeat(100);
    let mut document = open(&text);
    let (kept, outline) = (document.tree().clone(), document.tree().to_string());
    replace(&mut document, "a", "longer");
    assert_eq!((kept.to_string(), kept.root().text()), (outline, text));
    assert_ne!(kept.root().leaf_at(600), document.tree().root().leaf_at(605));
}

#[test]
fn an_edit_outside_the_text_or_inside_a_character_is_refused() {
    let mut document = open("é = 1;");
    let mut refusal =
        |start, end| document.edit(Span::new(start, end), "x").unwrap_err().to_string();
    assert_eq!(refusal(1, 2), "the edit at 1..2 splits a character");
    assert_eq!(refusal(7, 8), "the edit at 7..8 goes past the text's end, at 7");
    assert!(document.edit_all([(Span::new(0, 2), "="), (Span::empty(9), "")]).is_err());
    assert_eq!((document.text(), document.errors().is_empty()), ("= = 1;", false));
}

#[test]
fn a_document_goes_on_after_a_panic_in_an_action() {
    let mut document = open(&"a = 1;\n".repeat(100));
    assert!(catch_unwind(AssertUnwindSafe(|| replace(&mut document, "a", "boom"))).is_err());
    assert_eq!(document.tokens().unwrap().spans()[0], Span::new(0, 4));
    replace(&mut document, "oo", "");
    assert_fresh(&document, &statement().repeated(..).on(&plain(document.text())).tree());
}

#[test]
fn a_document_completes_past_errors_and_describes_its_grammar() {
    let mut document = open("a = = 1; b = 2;");
    assert_eq!(document.completions(11).next[0].text.as_deref(), Some("="));
    assert!(document.grammar().rule_named("statement").is_some());
}

#[test]
fn a_grammar_over_characters_has_a_document_too() {
    let list = || one_of("ab").sep_by(',');
    let mut document =
        Document::<char>::from_text("a,b", move |text, request| request.run(list().on(text)));
    replace(&mut document, ",", ",,");
    assert_fresh(&document, &list().on("a,,b").tree());
    assert!(document.tokens().is_none() && document.errors().len() == 1);
}

#[test]
fn a_document_and_its_tree_can_go_to_another_thread() {
    let document = open("a = 1;");
    let tree = document.tree().clone();
    let texts = std::thread::spawn(move || (document.text().to_owned(), tree.root().text()));
    assert_eq!(texts.join().unwrap(), ("a = 1;".into(), "a = 1;".into()));
}

#[test]
fn mistakes_and_completions_far_into_a_long_text_are_those_of_a_fresh_parse() {
    let block = "function f(a)\n  if a then\n    g({ 1, 2, h(3, 4), 5, 6, 7 }, a)\n  end\nend\n";
    let mut document = Document::new(
        block.repeat(250).as_bytes(),
        |text| tandem_lexer::lex(text),
        |tokens, request| request.run(tandem_lua::chunk().on(tokens)),
    );
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..12 {
        let lost = ["end\n", "  if a then\n", ")", ",", "{"][rng.usize(..5)];
        let at = block.len() * rng.usize(..250) + block.find(lost).unwrap();
        for (removed, inserted) in [(lost.len(), ""), (0, lost)] {
            document.edit(Span::new(at, at + removed), inserted.as_bytes()).unwrap();
            let offset = block.len() * rng.usize(..249) + rng.usize(..block.len());
            let completions = document.completions(offset);
            let (tokens, chunk) = (tandem_lexer::lex(document.text()), tandem_lua::chunk());
            assert_eq!(completions, chunk.on(&tokens).completions_past_errors(offset));
            assert_eq!(document.errors(), chunk.recover(&tokens).errors);
            assert_fresh(&document, &chunk.on(&tokens).tree());
        }
    }
}
