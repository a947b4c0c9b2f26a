//! The examples by which parser combinators are taught.

use logos::Logos;
use tandem_parser::prelude::*;
use tandem_parser::report::SourceFile;
use tandem_parser::text::{identifier, integer, lexeme, string_literal, symbol, whitespace, word};
use tandem_parser::{Expected, Tokens};

use crate::refusal;

#[test]
fn exactly_three() {
    let three = choice(("ab", "cad")).repeated(3);
    assert_eq!(three.parse("ababcad").value.unwrap(), ["ab", "ab", "cad"]);
    assert_eq!(three.parse("cadabab").value.unwrap(), ["cad", "ab", "ab"]);
    assert_eq!(three.parse("ababab").value.unwrap(), ["ab"; 3]);
    assert_eq!((refusal(three.parse("abab")).1, refusal(three.parse("abababab")).1), (4, 6));
}

#[test]
fn counting_letters() {
    let leading = 'a'.repeated(..).count();
    assert_eq!(["aaa", "b"].map(|it| leading.parse_prefix(it).value.unwrap().0), [3, 0]);
    let both = (leading, 'b'.repeated(1..).count());
    assert_eq!(["bbb", "aaaab"].map(|it| both.parse(it).value.unwrap()), [(0, 3), (4, 1)]);
}

#[test]
fn a_slice_of_many() {
    assert_eq!(choice(('a', 'b')).repeated(..).slice().parse("aaba").value, Some("aaba"));
}

#[test]
fn a_digit_and_as_many_letters() {
    let digit = select("a digit", |digit: &char| digit.to_digit(10));
    let counted = digit.bind(|count| 'a'.repeated(count as usize).count());
    assert_eq!(
        ["0", "1a", "2aa", "4aaaa"].map(|it| counted.parse(it).value.unwrap()),
        [0, 1, 2, 4]
    );
    assert_eq!(
        refusal(counted.parse("3aa")),
        ("expected `a`, found the end of the input".into(), 3)
    );
}

#[test]
fn an_error_names_only_the_scope_that_it_lies_in() {
    let spell = ("abra", whitespace(), "cadabra").scope("magic spell");
    let gibberish = ("abba", whitespace(), "babba").scope("gibberish");
    let errors = choice((spell, gibberish)).parse("abra cAdabra").errors;
    let report = errors[0].render("spell", "abra cAdabra");
    assert_eq!(errors[0].span().start(), 5);
    assert!(report.contains("magic spell") && !report.contains("gibberish"), "{report}");
}

#[test]
fn attempt_lets_the_second_alternative_run() {
    let (twice, second) =
        (("abra", whitespace(), "abra"), ("abra", whitespace(), "cadabra!").to(2));
    assert_eq!(
        choice(((attempt(twice), "cadabra").to(1), second)).parse("abra cadabra!").value,
        Some(2)
    );
    assert_eq!(refusal(choice(((twice, "cadabra").to(1), second)).parse("abra cadabra!")).1, 5);
}

#[test]
fn the_months_are_all_listed_unless_they_have_a_label() {
    let mut months =
        ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
    let month = choice(months);
    months.sort_unstable();
    assert_eq!(month.parse("Foo").errors[0].expected(), months.map(|it| Expected::Text(it.into())));
    assert_eq!(refusal(month.label("a month").parse("Foo")).0, "expected a month, found `F`");
}

#[test]
fn a_pair_of_integers() {
    let number = lexeme(integer::<i32>());
    let pair = (number.then_ignore(symbol(",")), number).between(symbol("("), symbol(")"));
    assert_eq!(pair.parse("(42, 99)").value, Some((42, 99)));
}

#[test]
fn a_prefix_leaves_its_rest() {
    let (value, rest) = integer::<i32>().parse_prefix("42foo").value.unwrap();
    assert_eq!((value, rest.text()), (42, "foo"));
    assert_eq!(refusal(integer::<i32>().parse("42foo")).1, 2);
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Date {
    day: u8,
    month: u8,
    year: u16,
}

#[rule]
fn date<'s>() -> impl Parser<'s, char, Date> {
    (integer(), '/', integer(), '/', integer()).map(|(day, _, month, _, year)| Date {
        day,
        month,
        year,
    })
}

const BIRTHDAY: Date = Date { day: 16, month: 3, year: 1953 };

#[test]
fn a_date_several_times() {
    let dates = (lexeme(integer::<usize>()), symbol("times"), date().between("date{", '}'));
    let dates = dates.map(|(count, _, date)| vec![date; count]);
    assert_eq!(dates.parse("7 times date{16/03/1953}").value.unwrap(), [BIRTHDAY; 7]);
}

#[test]
fn a_record() {
    #[derive(Debug, PartialEq)]
    struct Person<'s> {
        id: &'s str,
        name: String,
        born: Date,
    }
    let group =
        |digits: usize| satisfy("a hexadecimal digit", char::is_ascii_hexdigit).repeated(digits);
    let guid = (group(8), '-', group(4), '-', group(4), '-', group(4), '-', group(12)).slice();
    let person = (lexeme(guid), lexeme(string_literal()), date()).map(|(id, name, born)| Person {
        id,
        name: name.into(),
        born,
    });
    let id = "0f8fad5b-d9cb-469f-a165-70867728950e";
    let wanted = Person { id, name: "A \"B\"".into(), born: BIRTHDAY };
    assert_eq!(
        person.parse(r#"0f8fad5b-d9cb-469f-a165-70867728950e "A \"B\"" 16/03/1953"#).value,
        Some(wanted)
    );
}

#[test]
fn a_switch_from_given_parsers() {
    #[derive(Debug, PartialEq)]
    struct Switch<C, B>(Vec<(C, B)>);

    fn switch<'s, C, B>(
        condition: impl Parser<'s, char, C>,
        block: impl Parser<'s, char, B>,
    ) -> impl Parser<'s, char, Switch<C, B>> {
        let branch = (condition.between(lexeme(word("CASE")), symbol(":")), block);
        lexeme(word("SWITCH")).ignore_then(branch.repeated(1..)).map(Switch)
    }
    let block = lexeme(identifier()).repeated(..).between(symbol("{"), symbol("}"));
    let parsed = switch(lexeme(integer::<u8>()), block).parse("SWITCH CASE 1: { a b } CASE 2: {}");
    assert_eq!(parsed.value, Some(Switch(vec![(1, vec!["a", "b"]), (2, vec![])])));
}

/// An element whose closing tag is what `closer` makes of its opening tag.
pub fn element<'s>(closer: fn(&str) -> String) -> impl Parser<'s, char, &'s str> {
    custom(move |cx| {
        let (open, opened_at) = cx.run(identifier().spanned().between('<', '>'))?;
        let content = cx.run(none_of("<").repeated(..).slice())?;
        let (close, closed_at) = cx.run(identifier().spanned().between("</", '>'))?;
        if close == closer(open) {
            return Ok(content);
        }
        let error = Error::new(format!("`{close}` does not close `{open}`")).at(closed_at);
        Err(cx.reject(
            error.with_label(closed_at, "closed here").with_label(opened_at, "opened here"),
        ))
    })
}

#[test]
fn a_closing_tag_repeats_or_reverses_its_opening_tag() {
    assert_eq!(element(str::to_owned).parse("<pun>x</pun>").value, Some("x"));
    let errors = element(str::to_owned).parse("<pun>x</xml>").errors;
    let labelled: Vec<Span> = errors[0].labels().iter().map(|label| label.span).collect();
    assert_eq!(labelled, [Span::new(8, 11), Span::new(1, 4)]);
    assert_eq!(element(|tag| tag.chars().rev().collect()).parse("<pun>x</nup>").value, Some("x"));
}

#[test]
fn names_are_declared_before_use() {
    struct Declared(Vec<String>);

    impl State for Declared {
        type Checkpoint = usize;
        fn checkpoint(&self) -> usize {
            self.0.len()
        }
        fn rollback(&mut self, length: &usize) {
            self.0.truncate(*length);
        }
    }

    let declare = identifier().update(|name, declared: &mut Declared, _| {
        declared.0.push(name.to_owned());
        Ok(())
    });
    let mention = identifier().update(|name, declared: &mut Declared, _| {
        let known = declared.0.iter().find(|it| *it == name);
        known.map(drop).ok_or_else(|| Error::new(format!("`{name}` is not declared")))
    });
    let program =
        choice((lexeme(word("let")).ignore_then(declare), mention)).sep_by(symbol(";")).count();
    let run = |input| program.on(input).state(&mut Declared(Vec::new())).parse();
    assert_eq!(run("let x; x; let letter; letter").value, Some(4));
    assert_eq!(refusal(run("let x; y; let y")), ("`y` is not declared".into(), 7));
}

#[derive(Logos, Elem, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"\s+")]
pub enum Token {
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Times,
    #[token("/")]
    Over,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    #[elem(name = "a number")]
    Number(i64),
}

#[rule]
pub fn arithmetic<'s>() -> impl Parser<'s, Token, i64> {
    operators(choice((Token::number(), arithmetic().between(Token::Open, Token::Close))))
        .left(1, Token::Plus, |a, _, b| a + b)
        .left(1, Token::Minus, |a, _, b| a - b)
        .left(2, Token::Times, |a, _, b| a * b)
        .left(2, Token::Over, |a, _, b| a / b)
}

const SUMS: [(&str, i64); 7] = [
    ("2 * (3 + 7)", 20),
    ("1+2+3", 6),
    ("4*2+3", 11),
    ("4*(2+3)", 20),
    ("(4)*((2+3))", 20),
    ("10-3-2", 5),
    ("8/4/2", 1),
];

#[test]
fn a_calculator() {
    for (sum, value) in SUMS {
        assert_eq!(arithmetic().parse(&tandem_lexer::lex(sum)).value, Some(value), "{sum}");
    }
    let source = "2 * (3 + 7))";
    let errors = arithmetic().parse(&tandem_lexer::lex(source)).errors;
    let file = SourceFile::new("sum", source);
    let line = tandem_parser::report::Report::new(&errors[0], &file).short().to_string();
    assert!(line.starts_with("sum:1:12: error: "), "{line}");
}

#[test]
fn a_lexer_of_combinators_agrees_with_logos() {
    use Token::{Close, Minus, Number, Open, Over, Plus, Times};
    let signs = [('+', Plus), ('-', Minus), ('*', Times), ('/', Over), ('(', Open), (')', Close)];
    let token = choice((choice(signs.map(|(sign, token)| sign.to(token))), integer().map(Number)));
    let lexer = lexeme(token.spanned()).repeated(..);
    for source in SUMS.map(|(sum, _)| sum).into_iter().chain(["2 * (3 + 7))", "(1 + "]) {
        let ours = Tokens::from_spanned(source, lexer.parse(source).value.unwrap());
        let theirs: Tokens<'_, Token> = tandem_lexer::lex(source);
        assert!(ours.iter().eq(theirs.iter()), "{source}");
        assert_eq!(arithmetic().parse(&ours), arithmetic().parse(&theirs));
    }
}

#[rule]
pub fn json<'s>() -> impl Parser<'s, char, ()> {
    let member = (lexeme(string_literal()), symbol(":"), json());
    let object = member.sep_by(symbol(",")).between(symbol("{"), '}').scope("object");
    let array = json().sep_by(symbol(",")).between(symbol("["), ']').scope("array");
    let constant = choice(["true", "false", "null"].map(word));
    let number = tandem_parser::text::number::<f64>();
    let value = choice((
        object.to(()),
        array.to(()),
        constant.to(()),
        number.to(()),
        string_literal().to(()),
    ));
    lexeme(value.label("a value"))
}

#[test]
fn json_expects_a_value() {
    assert_eq!(json().parse(r#"{ "name": ["John", 1.5, null] }"#).value, Some(()));
    assert_eq!(
        refusal(json().parse(r#"{ "name": John,"#)),
        ("expected a value, found `J`".into(), 10)
    );
}

#[test]
fn a_million_items_on_a_small_stack() {
    let count = || integer::<u8>().sep_by(',').parse(&format!("1{}", ",2".repeat(999_999))).value;
    let thread = std::thread::Builder::new().stack_size(64 << 10).spawn(count).unwrap();
    assert_eq!(thread.join().unwrap().unwrap().len(), 1_000_000);
}
