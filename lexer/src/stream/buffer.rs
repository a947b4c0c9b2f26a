//! The bytes that have been read and not yet consumed.

use std::io::{self, ErrorKind, Read};

/// How much one read asks for.
pub const CHUNK: usize = 64 << 10;

#[derive(Debug)]
pub struct Buffer<R> {
    reader: R,
    /// Pending bytes are `start..end`. What lies after them is room, zeroed only once.
    bytes: Vec<u8>,
    start: usize,
    end: usize,
    /// The offset in the stream of the first pending byte.
    offset: u64,
    is_finished: bool,
}

impl<R: Read> Buffer<R> {
    pub fn new(reader: R) -> Self {
        Buffer { reader, bytes: Vec::new(), start: 0, end: 0, offset: 0, is_finished: false }
    }

    pub fn pending(&self) -> &[u8] {
        &self.bytes[self.start..self.end]
    }

    pub fn offset(&self) -> u64 {
        self.offset
    }

    /// Whether the reader has said that there is no more.
    pub fn is_finished(&self) -> bool {
        self.is_finished
    }

    /// Drops the first `count` pending bytes, and lends them for a last look.
    pub fn consume(&mut self, count: usize) -> &[u8] {
        self.start += count;
        self.offset += count as u64;
        &self.bytes[self.start - count..self.start]
    }

    /// Reads once, so that a pipe is answered at once. Says whether anything came.
    pub fn fill(&mut self) -> io::Result<bool> {
        if self.is_finished {
            return Ok(false);
        }
        if self.start > 0 {
            self.bytes.copy_within(self.start..self.end, 0);
            (self.start, self.end) = (0, self.end - self.start);
        }
        // Unlike `resize`, a copy is quick in a debug build too.
        static ROOM: [u8; CHUNK] = [0; CHUNK];
        self.bytes.extend_from_slice(&ROOM[..(self.end + CHUNK).saturating_sub(self.bytes.len())]);
        let count: usize = loop {
            match self.reader.read(&mut self.bytes[self.end..self.end + CHUNK]) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                outcome => break outcome?,
            }
        };
        self.end += count;
        self.is_finished = count == 0;
        Ok(!self.is_finished)
    }
}

/// The error for a line or an item that is longer than `limit`.
pub fn too_long(what: &str, line: u64, limit: usize) -> io::Error {
    let message = format!("{what} {line} is too long: the limit is {limit} bytes");
    io::Error::new(ErrorKind::FileTooLarge, message)
}
