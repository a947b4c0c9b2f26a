#![no_main]

#[path = "../../lexer/tests/lane/agreement.rs"]
mod agreement;
#[path = "../../lexer/tests/lane/enums.rs"]
mod enums;

libfuzzer_sys::fuzz_target!(|data: &[u8]| enums::assert_all_agree(data));
