//! The base protocol: a header, an empty line, and as many bytes as the header says.

use std::io::{self, BufRead, Read, Write};

/// A longer message is skipped unread.
const LONGEST_MESSAGE: u64 = 256 << 20;

/// How much of the end of a header line is looked at.
const LONGEST_LINE: usize = 1024;

const LENGTH: &str = "content-length:";

/// The content of a message, or why it has none.
pub type Frame = Result<Vec<u8>, String>;

/// Reads frames until the input ends or fails. After a fault it goes on at the next header.
pub struct Frames<R> {
    input: R,
    /// A line that ended a faulty frame, and starts the next.
    held: Option<String>,
}

impl<R: BufRead> Frames<R> {
    pub fn new(input: R) -> Frames<R> {
        Frames { input, held: None }
    }

    /// The next line, trimmed and in lower case.
    fn line(&mut self) -> Option<String> {
        let mut line: Vec<u8> = Vec::new();
        while !line.ends_with(b"\n") {
            line.drain(..line.len().saturating_sub(LONGEST_LINE));
            let mut part = self.input.by_ref().take(LONGEST_LINE as u64);
            part.read_until(b'\n', &mut line).ok().filter(|&length| length > 0)?;
        }
        Some(String::from_utf8_lossy(&line).trim().to_ascii_lowercase())
    }

    fn content(&mut self, length: u64) -> Option<Frame> {
        let mut content = self.input.by_ref().take(length);
        if length > LONGEST_MESSAGE {
            io::copy(&mut content, &mut io::sink()).ok()?;
            return Some(Err(format!("it is longer than {} MiB", LONGEST_MESSAGE >> 20)));
        }
        let mut bytes: Vec<u8> = Vec::new();
        (content.read_to_end(&mut bytes).ok()? as u64 == length).then_some(Ok(bytes))
    }
}

impl<R: BufRead> Iterator for Frames<R> {
    type Item = Frame;

    fn next(&mut self) -> Option<Frame> {
        let (mut length, mut is_utf8, mut has_lines) = (None::<u64>, true, false);
        loop {
            let line: String = self.held.take().or_else(|| self.line())?;
            match line.rfind(LENGTH) {
                Some(0) => length = line[LENGTH.len()..].trim().parse().ok(),
                Some(at) => {
                    self.held = Some(line[at..].to_owned());
                    return Some(Err("there is text that belongs to no message".to_owned()));
                }
                None if line.is_empty() && has_lines => break,
                None if line.starts_with("content-type:") => {
                    is_utf8 = names_no_other_charset(&line)
                }
                None => {}
            }
            has_lines |= !line.is_empty();
        }
        let Some(length) = length else {
            return Some(Err("its header has no valid `Content-Length`".to_owned()));
        };
        let frame: Frame = self.content(length)?;
        Some(if is_utf8 { frame } else { Err("its charset is not UTF-8".to_owned()) })
    }
}

fn names_no_other_charset(content_type: &str) -> bool {
    let mut charsets = content_type.split(';').filter_map(|it| it.trim().strip_prefix("charset="));
    charsets.all(|name| matches!(name.trim_matches('"'), "utf-8" | "utf8"))
}

pub fn write(output: &mut impl Write, message: &str) -> io::Result<()> {
    output.write_all(format!("Content-Length: {}\r\n\r\n{message}", message.len()).as_bytes())?;
    output.flush()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(input: &str) -> Vec<String> {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Frames::new(input.as_bytes()).map(|frame| frame.map_or_else(|fault| fault, text)).collect()
    }

    #[test]
    fn headers_come_in_any_case_and_order() {
        let typed = "Content-Type: application/vscode-jsonrpc; charset=utf8\r\n";
        let input = format!("{typed}content-length:4\r\n\r\n\"é\"\r\nContent-Length: 2\n\n{{}}");
        assert_eq!(read(&input), ["\"é\"", "{}"]);
    }

    #[test]
    fn reading_goes_on_after_a_fault() {
        let stray = "there is text that belongs to no message";
        let no_length = "its header has no valid `Content-Length`";
        for (start, read_first) in [
            ("Content-Length: many\r\n\r\n[]", &[no_length, stray][..]),
            ("Accept: all\r\n\r\n", &[no_length]),
            ("Content-Length: 1\r\n\r\n[]", &["[", stray]),
            (&"x".repeat(5 * LONGEST_LINE - 7), &[stray]),
            (
                "Content-Length: 2\r\nContent-Type: a/b; charset=latin1\r\n\r\n[]",
                &["its charset is not UTF-8"],
            ),
        ] {
            let frames = read(&format!("{start}Content-Length: 2\r\n\r\n{{}}"));
            assert_eq!(frames, [read_first, &["{}"]].concat());
        }
    }

    #[test]
    fn an_endless_message_is_skipped_unread() {
        let header = format!("Content-Length: {}\r\n\r\n", LONGEST_MESSAGE + 1);
        let content = io::repeat(b' ').take(LONGEST_MESSAGE + 1);
        let input = header.as_bytes().chain(content).chain(&b"Content-Length: 1\r\n\r\n7"[..]);
        let frames: Vec<_> = Frames::new(io::BufReader::new(input)).collect();
        assert_eq!(frames, [Err("it is longer than 256 MiB".to_owned()), Ok(b"7".to_vec())]);
    }

    #[test]
    fn a_message_that_is_cut_off_is_dropped() {
        assert_eq!(read("Content-Length: 9\r\n\r\n{}"), [""; 0]);
    }
}
