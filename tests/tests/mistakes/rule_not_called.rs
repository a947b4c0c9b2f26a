use tandem_parser::prelude::*;

#[rule]
fn digit<'s>() -> impl Parser<'s, char, char> {
    one_of('0'..='9')
}

fn main() {
    let _ = '-'.ignore_then(digit);
}
