use tandem_lexer::standard::{Lexicon, Token, Token::*};
use tandem_parser::{Sentences, Status, any_order, prelude::*};

use crate::{refusal, texts};

#[rule]
fn parts<'s>() -> impl Parser<'s, char, (char, Option<&'s str>, char)> {
    any_order(('a', ('b', 'x').text().optional(), 'c'))
}

#[test]
fn every_way_of_running_takes_just_the_permutations() {
    let valid = ["ac", "ca", "abxc", "acbx", "bxac", "bxca", "cabx", "cbxa"];
    for text in texts("abcx", 5) {
        let is_valid = valid.contains(&&*text);
        let value = is_valid.then(|| ('a', text.contains('b').then_some("bx"), 'c'));
        assert_eq!(parts().parse(&text).value, value, "{text}");
        assert_eq!(attempt(parts()).on(&text).memoise().parse().value, value, "{text}");
        let all: Vec<_> = parts().on(&text).all_parses().unwrap().values().collect();
        assert_eq!(all, Vec::from_iter(value), "{text}");
        let status = match valid.iter().any(|whole| whole.starts_with(&text)) {
            _ if is_valid => Status::Complete,
            true => Status::Incomplete,
            false => Status::Wrong,
        };
        assert_eq!(parts().on(&text).status(), status, "{text}");
    }
}

#[test]
fn errors_expect_what_has_not_come() {
    assert_eq!(refusal(parts().parse("aa")), ("expected `b` or `c`, found `a`".into(), 1..2));
    assert_eq!(refusal(parts().parse("cb!")), ("expected `x`, found `!`".into(), 2..3));
}

#[test]
fn parts_may_look_alike_or_match_nothing() {
    assert_eq!(any_order((any(), any())).parse("ab").value, Some(('a', 'b')));
    let runs = any_order(('a'.repeated(..).count(), 'b'.repeated(..).count()));
    assert_eq!(
        ["", "b", "bbaa"].map(|it| runs.parse(it).value),
        [(0, 0), (0, 1), (2, 2)].map(Some)
    );
    assert_eq!(refusal(runs.parse("aba")).1, 2..3);
    assert_eq!(any_order(('a', 'b')).repeated(..).count().parse("abba").value, Some(2));
}

fn word(text: &'static str) -> tandem_parser::combinator::Keyword<Token> {
    keyword(Ident, text).ignore_case()
}

#[rule]
fn column<'s>() -> impl Parser<'s, Token, (bool, Option<&'s str>)> {
    let default = word("default").ignore_then(Integer.text());
    let constraints = any_order(((word("not"), Null).optional(), default.optional(), PlainString));
    Ident.ignore_then(constraints).then_ignore(Semicolon).map(|it| (it.0.is_some(), it.1))
}

#[rule]
fn numbers<'s>() -> impl Parser<'s, Token, usize> {
    Integer.repeated(..).count()
}

#[test]
fn the_tools_see_the_parts() {
    let grammar = column().grammar();
    grammar.check().assert_clean();
    assert!(grammar.to_ebnf().contains("each once at most"), "{}", grammar.to_ebnf());
    let tokens = Lexicon::new().lex("a default 1 ");
    let next = column().on(&tokens).completions(12).next;
    let offers: Vec<String> = next.iter().map(|it| it.expected.to_string()).collect();
    assert_eq!(offers, ["a string", "`not`"]);
    assert_eq!(Sentences::new(&column(), 1).take(20).count(), 20);
    let tree = column().on(&Lexicon::new().lex("a \"b\" not null;")).tree();
    assert!(tree.errors().is_empty() && tree.root().text() == "a \"b\" not null;");
}

#[test]
fn each_mistake_is_one_error() {
    let valid = "a \"t\" not null default 1; ";
    for broken in
        ["b default 2;", "b \"t\" default;", "b default 1 default 2 \"t\";", "b \"t\" \"u\";"]
    {
        let source = format!("{valid}{broken} {valid}");
        let parsed = column().repeated(..).recover(&Lexicon::new().lex(&source));
        assert_eq!(parsed.errors.len(), 1, "{broken}: {:?}", parsed.errors);
        assert_eq!(parsed.value.unwrap().last(), Some(&(true, Some("1"))), "{broken}");
    }
}

#[test]
fn a_part_that_matches_nothing_causes_no_false_error() {
    let line = any_order((numbers(), True.optional().label("a flag"), Null)).then_ignore(Semicolon);
    let tokens = Lexicon::new().lex("null 1 2 true; true null; null ]; true 3 null;");
    let parsed = line.repeated(..).count().recover(&tokens);
    assert_eq!((parsed.value, refusal(parsed).1), (Some(4), 31..32));
}
