//! Glob imports of the user's own names beside the prelude, which therefore cannot grow.

use tandem_parser::prelude::*;

use helpers::*;
use syntax::Token::*;
use syntax::*;

mod syntax {
    #[derive(tandem_parser::Elem, Clone, Copy, Debug, PartialEq)]
    pub enum Token {
        Known,
        Cut,
        Rule,
        Match,
        Keyword,
        Label,
    }

    #[derive(Debug, PartialEq)]
    pub struct Node(pub Token);

    pub struct Input;
    pub struct Tokens;
    pub struct Operators;
    pub struct Grammar;
    pub struct Cursor;
}

mod helpers {
    macro_rules! functions {
        ($($name:ident)*) => {
            $(pub fn $name() -> usize { 1 })*
        };
    }
    functions!(when amend any_order counted nested permutation soft_keyword state lex node mark);
}

#[rule]
fn node_of<'s>() -> impl Parser<'s, Token, Node> {
    let word = choice((Known, Cut, Rule)).map(Node);
    word.between(Match, one_of([Keyword, Label]))
}

#[test]
fn the_names_are_the_users() {
    assert_eq!(node_of().parse(&[Match, Cut, Label]).value, Some(Node(Cut)));
    let functions = [
        when,
        amend,
        any_order,
        counted,
        nested,
        permutation,
        soft_keyword,
        state,
        lex,
        node,
        mark,
    ];
    assert_eq!(functions.map(|function| function()), [1; 11]);
    assert_eq!(size_of_val(&(Input, Tokens, Operators, Grammar, Cursor)), 0);
}

mod without_imports {
    #[tandem_parser::rule]
    fn letter<'s>() -> impl tandem_parser::Parser<'s, char, u32> {
        tandem_parser::Combinator::map(tandem_parser::choice(('a', 'b')), u32::from)
    }

    #[test]
    fn a_rule_needs_no_name_in_scope() {
        assert_eq!(tandem_parser::Combinator::parse(&letter(), "a").value, Some(97));
    }
}
