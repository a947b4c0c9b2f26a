use tandem_parser::rule;

#[rule]
fn digit() -> char {
    tandem_parser::one_of('0'..='9')
}

fn main() {}
