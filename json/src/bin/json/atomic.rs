//! Replacing a file so that a reader sees the old content or the new, never a part.

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, IntoInnerError, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

/// The new content of a file. Dropping it leaves the file as it was.
pub struct Replacement {
    /// The file itself, where a symbolic link was named.
    target: PathBuf,
    original: Metadata,
    draft: BufWriter<NamedTempFile>,
}

impl Replacement {
    pub fn of(path: &Path) -> io::Result<Replacement> {
        let target = fs::canonicalize(path)?;
        let original = fs::metadata(&target)?;
        // A rename is atomic only within one file system.
        let folder = target.parent().filter(|_| original.is_file());
        let folder = folder.ok_or_else(|| io::Error::other("it is not a regular file"))?;
        let draft = tempfile::Builder::new().prefix(".json-").tempfile_in(folder)?;
        Ok(Replacement { target, original, draft: BufWriter::new(draft) })
    }

    pub fn append(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.draft.write_all(bytes)
    }

    pub fn commit(self) -> io::Result<()> {
        let draft = self.draft.into_inner().map_err(IntoInnerError::into_error)?;
        // A change of owner clears the set-ID bits, so it comes first.
        copy_owner(&self.original, draft.as_file());
        draft.as_file().set_permissions(self.original.permissions())?;
        draft.as_file().sync_all()?;
        draft.persist(&self.target)?;
        Ok(())
    }
}

/// Only root may give a file away, and only a member may set its group: keep what can be kept.
#[cfg(unix)]
fn copy_owner(original: &Metadata, draft: &File) {
    use std::os::unix::fs::{MetadataExt, fchown};
    let _ = fchown(draft, Some(original.uid()), None);
    let _ = fchown(draft, None, Some(original.gid()));
}

#[cfg(not(unix))]
fn copy_owner(_original: &Metadata, _draft: &File) {}
