//! However deep a tree is, building, editing, walking and dropping it take little stack.

use tandem_parser::Cause;
use tandem_parser::prelude::*;
use tandem_parser::tree::Document;

use super::language::*;
use super::{assert_fresh, replace};

const NESTING_LIMIT: usize = 20_000;

#[rule]
fn term<'s>() -> impl Parser<'s, Token, ()> {
    let operand = choice((one_of([Name, Number]).to(()), terms().between(Open, Close)));
    operators(operand).left(1, Plus, |(), _, ()| ()).prefix(2, Bang, |_, ()| ())
}

#[rule]
fn chain<'s>() -> impl Parser<'s, Token, ()> {
    choice(((chain(), Colon, term()).to(()), term()))
}

#[rule]
fn terms<'s>() -> impl Parser<'s, Token, ()> {
    term().repeated(..).to(())
}

/// Writes `new` over the `1` in `text` and takes that back. Gives the causes of the errors between.
fn causes(text: String, new: &'static str) -> Vec<Cause> {
    let run = move || {
        let mut document = Document::new(&*text, plain, |tokens, request| {
            request.run(chain().on(tokens).nesting_limit(NESTING_LIMIT))
        });
        let leaf = document.tree().root().leaf_at(text.find('1').unwrap()).unwrap();
        let [causes, _] = [("1", new), (new, "1")].map(|(old, new)| {
            replace(&mut document, old, new);
            let tokens = plain(document.text());
            assert_fresh(&document, &chain().on(&tokens).nesting_limit(NESTING_LIMIT).tree());
            document.errors().iter().map(|it| it.cause().clone()).collect()
        });
        // The leaf is now all that keeps the first tree.
        drop(document);
        assert_eq!(leaf.text(), "1");
        causes
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(run).unwrap().join().unwrap()
}

#[test]
fn long_chains() {
    for link in [" + a", " : a"] {
        assert_eq!(causes(format!("1{}", link.repeat(30_000)), "2"), []);
    }
    assert_eq!(causes(format!("{}1", "!".repeat(15_000)), "2"), []);
}

#[test]
fn lists_that_are_each_stored_apart() {
    let (before, after) = (format!("( {}", "a ".repeat(10)), format!("{})", " a".repeat(2)));
    let text = format!("{}1{}", before.repeat(4_000), after.repeat(4_000));
    assert_eq!(causes(text, "2"), []);
    let text = format!("{}1{}", before.repeat(500), after.repeat(500));
    assert_eq!(causes(text, "2 ;"), [Cause::Unexpected]);
}

#[test]
fn nesting_past_the_limit() {
    let text = format!("{}1", "(".repeat(50_000));
    assert_eq!(causes(text, "2"), [Cause::TooDeep(NESTING_LIMIT)]);
}
