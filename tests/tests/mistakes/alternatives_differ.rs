use tandem_parser::prelude::*;

fn main() {
    let _ = choice(('a'.to(1_u8), "bc"));
}
