//! lelwel. It always builds a syntax tree, which a walk then turns into the value, and it takes
//! the token buffer for itself, so each parse starts with a copy.

use std::hint::black_box;
use std::ops::Range;

use bench_harness::{Contestant, Trial, number_digest};
use bench_work::{Json, shape, spanned, token_enum};

pub const CONTESTANTS: &[Contestant] =
    &[("json-tree/lelwel", json_tree), ("expressions/lelwel", program)];

token_enum!(
    #[allow(clippy::upper_case_acronyms, dead_code)]
    Token { EOF, Error }
);

type Buffer = (Vec<Token>, Vec<Range<usize>>);

macro_rules! generated {
    ($language:ident) => {
        #[allow(clippy::all, unused)]
        mod $language {
            use super::{Buffer, Token};

            include!(concat!(env!("OUT_DIR"), "/", stringify!($language), "/generated.rs"));

            impl<'a> ParserCallbacks<'a> for Parser<'a> {
                type Diagnostic = ();
                type Context = &'a Buffer;

                fn create_tokens(buffer: &mut &'a Buffer, _: &'a str, _: &mut Vec<()>) -> Buffer {
                    (*buffer).clone()
                }

                fn create_diagnostic(&self, _: Span, _: String) {}
            }

            pub fn parse<'a>(source: &'a str, buffer: &'a Buffer) -> Option<Cst<'a>> {
                let mut errors = Vec::new();
                let tree = Parser::new_with_context(source, &mut errors, buffer).parse(&mut errors);
                errors.is_empty().then_some(tree)
            }
        }
    };
}

generated!(json);
generated!(expressions);

fn json_tree(trial: &Trial) {
    let buffer: Buffer = spanned::<Token>(trial.source()).unzip();
    let parse = || {
        let tree = json::parse(trial.source(), black_box(&buffer))?;
        value(&tree, tree.children(json::NodeRef::ROOT).next()?)
    };
    trial.serve(parse, Json::digest);
}

/// The value of a node, or `None` for punctuation.
fn value<'s>(tree: &json::Cst<'s>, node: json::NodeRef) -> Option<Json<'s>> {
    use json::{Node, Rule};
    Some(match tree.get(node) {
        Node::Token(Token::Null, _) => Json::Null,
        Node::Token(Token::True, _) => Json::Bool(true),
        Node::Token(Token::False, _) => Json::Bool(false),
        Node::Token(Token::Number, at) => Json::Number(tree.span_text(at)),
        Node::Token(Token::Text, at) => Json::Text(tree.span_text(at)),
        Node::Token(..) => return None,
        Node::Rule(Rule::Array, _) => {
            let items = tree.children(node).skip(1).step_by(2);
            Json::Array(items.filter_map(|item| value(tree, item)).collect())
        }
        Node::Rule(..) => {
            let mut members = Vec::new();
            let mut children = tree.children(node);
            while let Some(Node::Token(Token::Text, key)) = children.nth(1).map(|at| tree.get(at)) {
                members.push((tree.span_text(key), value(tree, children.nth(1)?)?));
            }
            Json::Object(members)
        }
    })
}

fn program(trial: &Trial) {
    let buffer: Buffer = spanned::<Token>(trial.source()).unzip();
    let parse = || {
        let tree = expressions::parse(trial.source(), black_box(&buffer))?;
        let mut statements = tree.children(expressions::NodeRef::ROOT).step_by(2);
        statements.try_fold(0, |program, node| Some(shape::statement(program, expr(&tree, node)?)))
    };
    trial.serve(parse, number_digest);
}

fn expr(tree: &expressions::Cst<'_>, node: expressions::NodeRef) -> Option<u64> {
    use expressions::Node;
    let mut children = tree.children(node);
    let first = children.next()?;
    match tree.get(first) {
        Node::Token(Token::Minus, _) => expr(tree, children.next()?).map(shape::negate),
        Node::Token(Token::OpenParen, _) => expr(tree, children.next()?),
        Node::Token(_, at) => Some(shape::leaf(tree.span_text(at))),
        Node::Rule(..) => {
            let Node::Token(operator, _) = tree.get(children.next()?) else { return None };
            Some(shape::binary(expr(tree, first)?, operator as u8, expr(tree, children.next()?)?))
        }
    }
}
