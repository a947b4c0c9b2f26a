//! Replacing a file so that a reader sees the old content or the new, never a part.

mod access;
#[cfg(unix)]
mod attributes;
mod draft;

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, IntoInnerError, Write};
use std::path::{Path, PathBuf};

use draft::Draft;
pub use draft::remove_drafts_on_interrupt;

/// The new content of a file. Dropping it leaves the file as it was.
pub struct Replacement {
    /// The file itself, where a symbolic link was named.
    target: PathBuf,
    content: BufWriter<File>,
    draft: Draft,
}

impl Replacement {
    pub fn of(path: &Path) -> io::Result<Replacement> {
        let target = fs::canonicalize(path)?;
        check_regular(&target)?;
        check_writable(&target)?;
        // A rename is atomic only within one file system.
        let (file, draft) = Draft::beside(&target).map_err(|error| {
            io::Error::other(format!("no copy can be made in its folder: {}", error.kind()))
        })?;
        Ok(Replacement { target, content: BufWriter::new(file), draft })
    }

    pub fn append(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.content.write_all(bytes)
    }

    pub fn commit(self) -> io::Result<()> {
        let file: File = self.content.into_inner().map_err(IntoInnerError::into_error)?;
        access::copy(&self.target, &file)?;
        file.sync_all()?;
        self.draft.rename(&self.target)
    }
}

pub fn check_regular(path: &Path) -> io::Result<()> {
    match fs::metadata(path)?.is_file() {
        true => Ok(()),
        false => Err(io::Error::other("it is not a regular file")),
    }
}

/// A rename asks only the folder for permission, so the file is asked here. Root may write any
/// file, but not one that is marked as read-only for all.
fn check_writable(path: &Path) -> io::Result<()> {
    let read_only = || io::Error::new(ErrorKind::PermissionDenied, "it is read-only");
    if fs::metadata(path)?.permissions().readonly() {
        return Err(read_only());
    }
    match File::options().write(true).open(path) {
        Err(error) if error.kind() == ErrorKind::PermissionDenied => Err(read_only()),
        opened => opened.map(drop),
    }
}
