//! A block-structured language, which the machine handles.

use logos::Logos;
use tandem_lexer::lex;
use tandem_parser::{Cause, Change, prelude::*};

use super::repaired;
use Token::*;

#[derive(Logos, Elem, Clone, Copy, PartialEq, Debug)]
#[logos(skip r"\s+")]
enum Token {
    #[token("if")]
    If,
    #[token("then")]
    Then,
    #[token("else")]
    Else,
    #[token("end")]
    End,
    #[token("let")]
    #[elem(resume)]
    Let,
    #[token("=")]
    Equal,
    #[token("<")]
    Less,
    #[token("-")]
    Minus,
    #[token(",")]
    Comma,
    #[token("[")]
    Open,
    #[token("]")]
    Close,
    #[regex("[a-z]+")]
    #[elem(name = "a name")]
    Name,
    #[regex("[0-9]+")]
    #[elem(name = "a number")]
    Number,
}

#[rule]
fn block<'s>() -> impl Parser<'s, Token, String> {
    statement().repeated(..).map(|statements| statements.join(" "))
}

#[rule]
fn statement<'s>() -> impl Parser<'s, Token, String> {
    let name = Name.map_with(|_, it| if it.is_missing() { "?" } else { it.text() });
    choice((
        (Let, keyword(Name, "mut").optional(), name, Equal, comparison())
            .map(|(_, _, name, _, value)| format!("{name}={value}")),
        (comparison(), Then, block(), Else.ignore_then(block()).optional())
            .between(If, End)
            .map(|(test, _, yes, no)| format!("if({test}|{yes}|{})", no.unwrap_or_default()))
            .scope("conditional"),
    ))
    .label("a statement")
}

#[rule]
fn comparison<'s>() -> impl Parser<'s, Token, String> {
    operators(difference()).non_assoc(1, Less, |a, _, b| format!("{a}<{b}"))
}

#[rule]
fn difference<'s>() -> impl Parser<'s, Token, String> {
    choice(((difference(), Minus, value()).map(|(a, _, b)| format!("({a}-{b})")), value()))
}

#[rule]
fn value<'s>() -> impl Parser<'s, Token, String> {
    let list = comparison().sep_by(Comma).between(Open, Close).scope("list");
    choice((
        Number.text().try_map(str::parse::<u8>).map(|number| number.to_string()),
        Name.text().map(String::from),
        list.map(|items| format!("[{}]", items.join(","))),
    ))
    .label("a value")
}

/// The value, the repaired source, and the text under each error.
fn recover(source: &str) -> (String, String, Vec<&str>) {
    let Parsed { value, errors, .. } = block().recover(&lex::<Token>(source));
    let text = repaired(source, &errors);
    assert_eq!(block().parse(&lex::<Token>(&text)).errors, [], "{source:?} became {text:?}");
    (value.unwrap(), text, errors.iter().map(|error| &source[error.span().range()]).collect())
}

#[test]
fn the_likeliest_single_edit_wins() {
    for (source, mended, place) in [
        ("let a = [1 2]", "let a = [1, 2]", "2"),
        ("let a = [1, 2,]", "let a = [1, 2]", "]"),
        ("let a = [1, 2 let b = 3", "let a = [1, 2] let b = 3", "let"),
        ("let a 1", "let a = 1", "1"),
        ("let a = 1 - - 2", "let a = 1 -  2", "-"),
        ("if a thne let b = 1 end", "if a then let b = 1 end", "thne"),
        ("let a = 1\nb < 2 - 1 - 1 - 1 then end", "let a = 1\nif b < 2 - 1 - 1 - 1 then end", "b"),
        ("let a = 1 $ let b = 2", "let a = 1  let b = 2", "$"),
        ("let a = [1, $]", "let a = [1, x]", "$"),
    ] {
        let (_, text, places) = recover(source);
        assert_eq!((text.as_str(), places), (mended, vec![place]));
    }
}

#[test]
fn a_misspelt_keyword_is_suggested() {
    let errors = block().recover(&lex::<Token>("let a = 1 lte b = 2")).errors;
    assert_eq!(errors[0].help(), ["did you mean `let`?"]);
}

#[test]
fn actions_can_tell_a_made_up_token() {
    assert_eq!(recover("let = 1").0, "?=1");
}

#[test]
fn a_cut_off_end_is_one_error() {
    let (value, text, places) = recover("if a then let b = [1, [2");
    assert_eq!((value.as_str(), places), ("if(a|b=[1,[2]]|)", vec![""]));
    assert_eq!(text, "if a then let b = [1, [2]] end");
    assert_eq!(recover("let b = [1, [2,").1, "let b = [1, [2]]");
}

#[test]
fn indentation_finds_the_opener_that_lacks_its_closer() {
    let source = "if a then\n  if b then\n    let c = 1\n  else\n    let d = 2\n  let e = 3\nend\nlet f = 4\n";
    let parsed = block().recover(&lex::<Token>(source));
    assert_eq!(parsed.value.unwrap(), "if(a|if(b|c=1|d=2) e=3|) f=4");
    let [error] = &parsed.errors[..] else { panic!("{:?}", parsed.errors) };
    assert!(error.is_incomplete());
    assert_eq!(error.opener().unwrap().span.start(), source.find("if b").unwrap());
}

#[test]
fn later_errors_are_those_that_a_parse_would_report() {
    for wrong in [
        "if a then let b = [1 2] end",
        "if a then let = 1 end",
        "let b = [[1], 2",
        "end",
        "let b = ?",
    ] {
        let alone = block().parse(&lex::<Token>(&format!("let a = 0 let z = 0 {wrong}"))).errors;
        let second = block().recover(&lex::<Token>(&format!("let a   0 let z = 0 {wrong}"))).errors;
        let facts = |it: &Error| {
            (
                it.span(),
                it.to_string(),
                it.expected().to_vec(),
                it.scopes().to_vec(),
                it.opener().cloned(),
            )
        };
        assert_eq!((second.len(), facts(&second[1])), (2, facts(&alone[0])), "{wrong}");
    }
}

#[test]
fn nonsense_is_skipped_to_where_a_list_goes_on() {
    let (value, _, places) = recover("let a = 1 ] ] then , , else = = ] let b = 2 let c = 3");
    assert_eq!((value.as_str(), places), ("a=1 b=2 c=3", vec!["]"]));
}

#[test]
fn each_stretch_of_invalid_text_is_one_error() {
    assert_eq!(recover("let a = 1 ] $$ ] = ] % ] let b = 2").2, ["]", "$$", "%"]);
}

#[test]
fn refused_values_and_chained_operators_are_repaired_among_syntax_errors() {
    let (_, _, places) = recover("let a = 999 let b = [1 2] let c = 1 < 2 < 3 let d = 300");
    assert_eq!(places, ["999", "2", "<", "300"]);
}

#[test]
fn recovery_stops_at_the_limit_and_says_so() {
    let source = "let a 1\n".repeat(150);
    let tokens = lex::<Token>(&source);
    let parsed = block().recover(&tokens);
    assert_eq!(
        (parsed.errors.len(), parsed.errors[100].cause()),
        (101, &Cause::TooManyErrors(100))
    );
    assert!(parsed.value.is_some());
    assert_eq!(block().on(&tokens).error_limit(150).recover().errors.len(), 150);
}

#[test]
fn repairs_can_be_restricted() {
    let tokens = lex::<Token>("let a = [1 2 3]");
    let commas = block().on(&tokens).repairs(|it| it == Change::Insert(Comma.kind())).recover();
    assert_eq!((commas.value.as_deref(), commas.errors.len()), (Some("a=[1,2,3]"), 2));
    assert!(commas.errors.iter().all(|error| error.repair().len() == 1));
    let none = block().on(&tokens).repairs(|_| false).recover();
    assert_eq!((none.value, none.errors), (None, block().parse(&tokens).errors));
}

#[test]
fn random_tokens_always_give_a_value_and_edits_that_parse() {
    let words = "if then else end let mut = < - , [ ] a 1 999 $ \n".split(' ').collect::<Vec<_>>();
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..1_500 {
        let source: Vec<_> =
            (0..random.usize(..25)).map(|_| words[random.usize(..words.len())]).collect();
        recover(&source.join(" "));
    }
}

#[test]
fn two_misspelt_keywords_close_together_lose_nothing() {
    let source = "let b = 1 fi a tehn let c = 2 end";
    let parsed = block().recover(&lex::<Token>(source));
    assert_eq!(repaired(source, &parsed.errors), "let b = 1 if a then let c = 2 end");
    assert_eq!(parsed.errors.len(), 2);
}
