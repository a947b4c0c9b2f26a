use tandem_parser::prelude::*;

#[rule]
fn digits<'s>() -> impl Parser<'s, char, u32> {
    one_of('0'..='9').repeated(1..)
}

fn main() {}
