//! Edits after which text that has not changed must be parsed differently.

use tandem_parser::prelude::*;
use tandem_parser::tree::Document;
use tandem_parser::{Cause, Tokens};

use super::language::*;
use super::{assert_fresh, replace};

/// Makes each replacement in turn, and gives how many errors there are after each.
macro_rules! errors_after {
    ($text:expr, $replacements:expr, $lexer:expr, |$tokens:ident| $runner:expr) => {{
        let mut document = Document::new(&*$text, $lexer, |$tokens, request| request.run($runner));
        let mut counts = Vec::new();
        for (old, new) in $replacements {
            replace(&mut document, old, new);
            let $tokens = &Tokens::from_lexer(document.text(), $lexer);
            assert_fresh(&document, &$runner.tree());
            counts.push(document.errors().len());
        }
        counts
    }};
}

#[rule]
fn this<'s>() -> impl Parser<'s, Token, ()> {
    Name.to(())
}

#[rule]
fn that<'s>() -> impl Parser<'s, Token, ()> {
    Name.to(())
}

fn names() -> String {
    "a ".repeat(300)
}

#[test]
fn lookahead_is_remembered_when_a_run_is_reused() {
    #[rule]
    fn word<'s>() -> impl Parser<'s, Token, ()> {
        choice(((peek((Name.repeated(..), Bang)), this()).to(()), that(), any().to(())))
    }
    let text = format!("1; {}; {} ;", "1 ".repeat(50), "a ".repeat(100));
    let edits = [("1;", "2;"), ("2;", "3;"), ("a  ;", "a !;"), ("3;", "4;"), ("!", "")];
    errors_after!(text, edits, plain, |it| word().repeated(..).on(it));
}

#[test]
fn repetitions_of_one_type_are_told_apart() {
    #[rule]
    fn lists<'s>() -> impl Parser<'s, Token, ()> {
        let list = |item: Token| choice((item.to(()), that())).repeated(..).to(());
        choice((Plus.ignore_then(list(Name)), Star.ignore_then(list(Number))))
    }
    errors_after!(format!("+ {}", names()), [("+", "*"), ("*", "+")], plain, |it| lists().on(it));
}

#[test]
fn what_a_closure_holds_counts() {
    #[rule]
    fn limited<'s>() -> impl Parser<'s, Token, ()> {
        let list = |is_strict: bool| {
            let checked = Name.check(move |_, it| {
                if is_strict {
                    it.emit("no");
                }
            });
            checked.repeated(..).to(())
        };
        choice((Plus.ignore_then(list(false)), Star.ignore_then(list(true))))
    }
    let edits = [("+", "*"), ("*", "+")];
    assert_eq!(
        errors_after!(format!("+ {}", names()), edits, plain, |it| limited().on(it)),
        [300, 0]
    );
}

#[test]
fn a_rule_with_other_arguments_is_another_rule() {
    #[rule]
    fn word<'s>(is_this: bool) -> impl Parser<'s, Token, ()> {
        choice(((just(if is_this { Name } else { Bang }).to(())), that()))
    }
    fn list<'s>(sign: Token) -> impl Parser<'s, Token, Vec<()>> {
        sign.ignore_then(word(sign == Plus).repeated(..))
    }
    let text = format!("+ {}", names());
    errors_after!(text, [("+", "*")], plain, |it| choice((list(Plus), list(Star))).on(it));
}

#[test]
fn warnings_and_counts_survive_reuse() {
    #[rule]
    fn word<'s>() -> impl Parser<'s, Token, &'s str> {
        Name.text().check(|name, it| {
            if *name == "old" {
                it.emit(Error::warning("old"));
            }
        })
    }
    let text = format!("x y {0} old {0}", names());
    let errors =
        errors_after!(text, [("x", "z"), ("y", "")], plain, |it| word().repeated(603..).on(it));
    assert_eq!(errors, [1, 2]);
}

#[test]
fn a_cut_inside_a_reused_run_still_commits() {
    #[rule]
    fn either<'s>() -> impl Parser<'s, Token, ()> {
        let word = choice((Name.to(()), (Bang, cut()).to(())));
        let anything = one_of([Name, Bang, Colon]).repeated(..);
        backtrack(((word.repeated(..), Semicolon).to(()), anything.to(())))
    }
    let text = format!("{0} ! {0};", names());
    assert_eq!(errors_after!(text, [(";", ":")], plain, |it| either().on(it)), [1]);
}

#[test]
fn a_function_that_reads_the_rest_is_run_again() {
    #[rule]
    fn word<'s>() -> impl Parser<'s, Token, ()> {
        custom(|cx| match cx.rest().elements().last() {
            Some(Bang) => cx.run(this()),
            _ => cx.run(that()),
        })
    }
    let text = format!("{};", names());
    errors_after!(text, [(";", "!")], plain, |it| (word().repeated(..), any()).on(it));
}

#[test]
fn the_nesting_limit_holds_for_what_is_moved_deeper() {
    #[rule]
    fn form<'s>() -> impl Parser<'s, Token, ()> {
        choice((Name.to(()), form().repeated(..).between(Open, Close).to(())))
    }
    let (open, close) = ("(".repeat(15), ")".repeat(15));
    let text = format!("x ( {0} {open} {close} {0} ) y", names());
    let grammar = |tokens: &Tokens<'_, Token>, request: tandem_parser::tree::Request<'_>| {
        request.run(form().repeated(..).on(tokens).nesting_limit(40))
    };
    let mut document = Document::new(&*text, plain, grammar);
    for _ in 0..30 {
        replace(&mut document, "x", "( x");
        replace(&mut document, "y", "y )");
        let tokens = plain(document.text());
        assert_fresh(&document, &form().repeated(..).on(&tokens).nesting_limit(40).tree());
    }
    assert_eq!(document.errors().last().unwrap().cause(), &Cause::TooDeep(40));
}

#[test]
fn tokens_change_far_from_the_edit() {
    let text = format!("x / * {0} y {0}", names());
    let edits = [("/ *", "/*"), ("y", "*/"), ("*/", "y")];
    errors_after!(text, edits, plain, |it| choice((this(), any().to(()))).repeated(..).on(it));
}
