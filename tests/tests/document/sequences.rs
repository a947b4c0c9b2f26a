//! Seeded sequences of edits, with mistakes made and undone.

use std::hash::{DefaultHasher, Hash, Hasher};

use logos::Logos;
use tandem_lexer::lex;
use tandem_parser::Tokens;
use tandem_parser::marks::{Kind, Marks, Symbol};
use tandem_parser::prelude::*;
use tandem_parser::tree::Document;
use tandem_tests::random::seeds;

use super::edits::follow;
use super::language::*;

/// [`follow`] for a lexer and the runner that `$runner` makes of its `$tokens`.
macro_rules! follow {
    ($phrases:expr, $lexer:expr, |$tokens:ident| $runner:expr) => {
        follow(
            seeds(3),
            $phrases,
            |text| Document::new(text, $lexer, |$tokens, request| request.run($runner)),
            |text| {
                let $tokens = &Tokens::from_lexer(text, $lexer);
                ($runner.tree(), $tokens.spans().to_vec())
            },
        )
    };
}

#[test]
fn lua() {
    let phrases = &[
        "local a, b <const> = 1, -x ^ 2 .. 'c'\n",
        "f(a) -- note\n",
        "t.k[1] = { 1, 2, x = 3, [4] = 5; 6, 7, 8, 9, y = { z }, 10, 11, 12, 13, 14, 15, 16, 17 }\n",
        "for i = 1, 2 do\n  g(i)\n  h = [[\nlong]]\n  for k, v in p(t) do print(k, v) end\nend\n",
        "function m:n(...)\n  local u = 1\n  u = u + 1\n  u = f(u, u)\n  u = u * u - 2\n  w(u, u, u)\n  \
         if u then u = 0 else u = 1 end\n  u = u + 1\n  return u\nend\n",
        "--[[ long\ncomment ]]\n",
    ];
    follow!(phrases, |text| lex(text), |tokens| tandem_lua::chunk().on(tokens));
}

#[rule]
fn expression<'s, S: State>() -> impl Parser<'s, Token, (), S> {
    let string = choice((Text.to(()), expression().between(Hole, End))).repeated(..);
    let operand = choice((
        Name.refers("value").to(()),
        Number.to(()),
        string.between(Quote, Quote).to(()),
        expression().between(Open, Close),
    ));
    operators(operand)
        .left(1, Plus, |(), _, ()| ())
        .left(2, one_of([Star, Slash]), |(), _, ()| ())
        .postfix(3, expression().sep_by(Comma).trailing().between(Open, Close), |(), _| ())
}

const LONG_CALL: &str =
    "f(a, b, 1, 2, c + d, e, 3, 4, g(h), i, j, 5, 6, k * l, m, n, 7, 8, o, p, q, r,)";

#[test]
fn layout() {
    #[rule]
    fn lines<'s>() -> impl Parser<'s, Token, ()> {
        let block = (Colon, Newline, lines().name_scope().between(Indent, Dedent)).to(());
        (expression(), choice((Newline.to(()), block))).repeated(1..).to(())
    }
    let nested = format!("a:\n{}  b:\n    c:\n      d\n", "  x + y /* z */\n".repeat(14));
    let phrases = &["a + 1\n", "f(a,\n b)\n", "/* é */\n\n", "if:\n  a\n  b:\n    c\n", &nested];
    follow!(phrases, laid_out, |tokens| lines().on(tokens));
}

#[test]
fn modes() {
    let long = format!("\"{}\";\n", "x ${a + \"${b}\"}\n".repeat(6));
    let phrases = &["a + 1;\n", "f(\"a; ${b(1)} c\");\n", "\"\";", "/* \" */", &long];
    follow!(phrases, with_modes, |tokens| (expression(), Semicolon).repeated(..).on(tokens));
}

/// Only what follows a list tells what it is a list of.
#[rule]
fn guessed<'s>() -> impl Parser<'s, Token, ()> {
    let parameter = Name.defines(Symbol::new("value", Kind::Parameter));
    let parameters = parameter.sep_by(Comma).between(Open, Close);
    let statement = backtrack((
        (parameters, Arrow, cut(), guessed().between(Begin, End)).to(()),
        (Name, Equal, expression(), Semicolon).to(()),
        (expression().sep_by(Comma).between(Open, Close), Semicolon).to(()),
        (expression(), line_break(), not(Colon)).to(()),
    ));
    statement.repeated(..).to(())
}

fn guesses() -> [String; 5] {
    let names = format!("({}z)", "a, ".repeat(24));
    let body = "a = b + 1;\n".repeat(9);
    let lambda = format!("{names} => {{\n{body}}}\n");
    [
        lambda,
        format!("{names};\n"),
        format!("x = {LONG_CALL};\n"),
        "a = 1;\n".into(),
        "1\nb = 2;".into(),
    ]
}

#[test]
fn backtracking() {
    follow!(&guesses().each_ref().map(String::as_str), plain, |tokens| guessed().on(tokens));
}

#[test]
fn memoised_backtracking() {
    let phrases = guesses();
    follow!(&phrases.each_ref().map(String::as_str), plain, |it| guessed().on(it).memoise());
}

#[test]
fn left_recursion() {
    #[rule]
    fn chain<'s>() -> impl Parser<'s, Token, ()> {
        choice(((chain(), Colon, expression()).to(()), expression()))
    }
    let phrases = &["a : b : c + 1;\n", "1;", &format!("a : {LONG_CALL} : b;\n")];
    follow!(phrases, plain, |tokens| (chain(), Semicolon).repeated(..).on(tokens));
}

/// The names that are types, as a C parser keeps them. With the flag, a document can compare them.
struct Types(Vec<String>, bool);

impl State for Types {
    type Checkpoint = usize;

    fn checkpoint(&self) -> usize {
        self.0.len()
    }

    fn rollback(&mut self, length: &usize) {
        self.0.truncate(*length);
    }

    fn digest(&self) -> Option<u64> {
        let mut hasher = DefaultHasher::new();
        self.0.hash(&mut hasher);
        self.1.then(|| hasher.finish())
    }
}

#[rule]
fn declaration<'s>() -> impl Parser<'s, Token, (), Types> {
    let new_type = Name.text().update(|name: &str, types: &mut Types, _| {
        if !types.0.iter().any(|known| known == name) {
            types.0.push(name.into());
        }
        Ok(())
    });
    let known_type = Name.text().update(|name: &str, types: &mut Types, _| {
        types.0.iter().any(|known| known == name).then_some(()).ok_or("not a type".into())
    });
    let statement = choice((
        (Type, new_type).to(()),
        (Bang, choice((attempt((known_type, Star, Name)).to(()), expression()))).to(()),
        expression(),
    ));
    statement.then_ignore(Semicolon)
}

#[test]
fn state_that_is_seldom_used() {
    let (call, short) = (format!("{LONG_CALL};\n"), "a + b * c;\n".repeat(2));
    let phrases = &[&["type t;\n", "!t * a;\n", &call][..], &[short.as_str(); 30]].concat();
    follow!(phrases, plain, |it| declaration()
        .repeated(..)
        .on(it)
        .state(&mut Types(Vec::new(), false)));
}

#[test]
fn state_with_a_digest_that_is_used_everywhere() {
    let phrases = &["type t;\n", "!t * a;\n", "!u * a;\n", &"!t * a; !v * b + 1;\n".repeat(3)];
    follow!(phrases, plain, |it| declaration()
        .repeated(..)
        .on(it)
        .state(&mut Types(Vec::new(), true)));
}

#[test]
fn tokens_that_borrow_the_text() {
    #[derive(Logos, Elem, Clone, PartialEq)]
    #[logos(skip r"\s+")]
    #[rustfmt::skip]
    enum Lisp<'s> {
        #[regex("[a-zé0-9]+")] Atom(&'s str),
        #[regex(r#""[^"]*""#)] Text(&'s str),
        #[regex(r"/\*([^*]|\*+[^*/])*\*+/")] #[elem(trivia)] Comment,
        #[token("(")] Open,
        #[token(")")] Close,
    }

    #[rule]
    fn form<'s>() -> impl Parser<'s, Lisp<'s>, ()> {
        let list = form().repeated(..).between(Lisp::Open, Lisp::Close);
        choice((Lisp::atom().to(()), Lisp::text().to(()), list.to(())))
    }

    let long = format!("(list {})\n", "(a b) c ".repeat(12));
    follow::<char>(
        seeds(3),
        &["(f \"x\" 1)\n", "a /* b */ ", &long],
        |text| {
            Document::from_text(text, |text, request| {
                request.run(form().repeated(..).on(&lex(text)))
            })
        },
        |text| (form().repeated(..).on(&lex(text)).tree(), Vec::new()),
    );
}
