//! Files and standard input, read whole and decoded.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use tandem_lexer::decode::{self, Decoded, Undecodable};
use tandem_parser::report::SourceFile;

use crate::console::{Console, Stop, reason};
use crate::streams::{self, Streams};

/// A file, or standard input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Input {
    path: Option<PathBuf>,
    name: String,
}

impl Input {
    /// The input that an argument names: `-` is standard input.
    pub fn new(path: impl AsRef<Path>) -> Input {
        match path.as_ref() {
            path if path.as_os_str() == "-" => Input::stdin(),
            path => Input { path: Some(path.to_owned()), name: path.display().to_string() },
        }
    }

    /// Standard input.
    pub fn stdin() -> Input {
        Input { path: None, name: "<stdin>".to_owned() }
    }

    /// The inputs that a list of arguments names: standard input, if it is empty.
    pub fn all(paths: impl IntoIterator<Item: AsRef<Path>>) -> Vec<Input> {
        let inputs: Vec<Input> = paths.into_iter().map(Input::new).collect();
        if inputs.is_empty() { vec![Input::stdin()] } else { inputs }
    }

    /// The file's path, unless this is standard input.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// A source read from here, for [`Console::report`].
    pub fn file<'s>(&'s self, source: &'s (impl AsRef<[u8]> + ?Sized)) -> SourceFile<'s> {
        SourceFile::new(&self.name, source)
    }

    pub(crate) fn is_stdin(&self) -> bool {
        self.path.is_none()
    }

    /// The size in bytes, which a pipe does not have.
    pub(crate) fn size(&self) -> Option<u64> {
        let metadata = self.path().map_or_else(|| streams::metadata(io::stdin()), fs::metadata);
        metadata.ok().filter(Metadata::is_file).map(|metadata| metadata.len())
    }
}

impl Console {
    /// Reads and decodes an input, or reports why it cannot.
    pub fn read_text(&mut self, input: &Input) -> Result<Decoded<'static>, Stop> {
        decode::text(self.read(input)?).map_err(|refusal| self.refuse(input, refusal))
    }

    /// As [`read_text`](Console::read_text), for a language whose sources need not be UTF-8.
    pub fn read_bytes(&mut self, input: &Input) -> Result<Decoded<'static, [u8]>, Stop> {
        decode::bytes(self.read(input)?).map_err(|refusal| self.refuse(input, refusal))
    }

    fn read(&mut self, input: &Input) -> Result<Vec<u8>, Stop> {
        self.flush()?;
        let saved = open(input).and_then(|reader| decode::read(reader, input.size()));
        let saved = saved.map_err(|error| self.fail_to_read(input, &error))?;
        self.streams.counts.bytes.fetch_add(saved.len() as u64, Relaxed);
        Ok(saved)
    }

    /// Opens an input as a stream whose bytes count as progress, for records that are not lines.
    ///
    /// The bytes are not decoded. Flush the console before a read that may wait.
    pub fn open(&mut self, input: &Input) -> Result<impl Read + use<>, Stop> {
        let inner = open(input).map_err(|error| self.fail_to_read(input, &error))?;
        Ok(Counted { inner, streams: Arc::clone(&self.streams) })
    }

    fn refuse(&mut self, input: &Input, refusal: Undecodable) -> Stop {
        let reported = self.report(&input.file(&refusal.source), &[refusal.error]);
        reported.err().unwrap_or(Stop::Reported)
    }

    /// Reports an error in reading: as bad input if the content is to blame, or else as trouble.
    pub fn fail_to_read(&mut self, input: &Input, error: &io::Error) -> Stop {
        let message = format!("cannot read {}: {}", input.name, reason(error));
        match error.kind() {
            ErrorKind::FileTooLarge | ErrorKind::InvalidData => self.reject(message),
            _ => self.fail(message),
        }
    }
}

fn open(input: &Input) -> io::Result<Box<dyn Read>> {
    Ok(match input.path() {
        Some(path) => Box::new(File::open(path)?),
        None => Box::new(io::stdin()),
    })
}

struct Counted {
    inner: Box<dyn Read>,
    streams: Arc<Streams>,
}

impl Read for Counted {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.inner.read(buffer)?;
        self.streams.counts.bytes.fetch_add(count as u64, Relaxed);
        Ok(count)
    }
}
