use tandem_parser::prelude::*;

#[rule]
fn counted<'s>() -> impl Parser<'s, char, u32, u32> {
    'a'.update(|_, count: &mut u32, _| Ok(*count))
}

fn main() {
    let _ = counted().parse("a");
}
