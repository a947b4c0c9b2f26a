//! Streams of lines.

use std::io::{ErrorKind, Read};

use tandem_lexer::stream::Lines;

use crate::support::{Broken, every_split};

fn read_all(mut lines: Lines<impl Read>) -> Vec<String> {
    std::iter::from_fn(|| match lines.next_line() {
        Ok(line) => line.map(|line| {
            format!("{}@{} {}", line.number(), line.offset(), String::from_utf8_lossy(line.bytes()))
        }),
        Err(error) => Some(error.to_string()),
    })
    .collect()
}

#[test]
fn lines_are_the_same_at_every_split() {
    for reader in every_split("é\r\n\r\rb\n\n😀".as_bytes()) {
        let expected = ["1@0 é", "2@4 ", "3@5 ", "4@6 b", "5@8 ", "6@9 😀"];
        assert_eq!(read_all(Lines::new(reader)), expected);
    }
}

#[test]
fn a_final_line_break_starts_no_line() {
    assert_eq!(read_all(Lines::new(&b""[..])), [""; 0]);
    for reader in ["a", "a\n", "a\r", "a\r\n"].iter().flat_map(|text| every_split(text.as_bytes()))
    {
        assert_eq!(read_all(Lines::new(reader)), ["1@0 a"]);
    }
}

#[test]
fn a_line_over_the_limit_is_refused_and_the_rest_go_on() {
    for reader in every_split(b"abcdefg\r\nabc\nabcd") {
        let too_long = |line: u8| format!("line {line} is too long: the limit is 3 bytes");
        let expected = [too_long(1), "2@9 abc".to_owned(), too_long(3)];
        assert_eq!(read_all(Lines::new(reader).limit(3)), expected);
    }
}

#[test]
fn an_endless_line_is_refused() {
    let mut lines = Lines::new(std::io::repeat(b'a')).limit(1 << 20);
    assert_eq!(lines.next_line().unwrap_err().kind(), ErrorKind::FileTooLarge);
}

#[test]
fn a_line_comes_without_waiting_for_the_next() {
    let mut lines = Lines::new(b"a\r\nb\r".chain(Broken));
    assert_eq!(lines.next_line().unwrap().unwrap().bytes(), b"a");
    assert!(lines.is_ready());
    assert_eq!(lines.next_line().unwrap().unwrap().bytes(), b"b");
    assert!(!lines.is_ready());
    assert_eq!(lines.next_line().unwrap_err().to_string(), "broken");
}
