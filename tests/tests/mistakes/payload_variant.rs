use tandem_parser::prelude::*;

#[derive(Elem, Clone, PartialEq)]
enum Token {
    Minus,
    Number(i64),
}

fn main() {
    let _ = Token::Minus.ignore_then(Token::Number);
}
