//! Giving a copy the owner, the permissions, the ACL and the extended attributes of its original.

use std::fs::{self, File};
use std::io;
use std::path::Path;

#[cfg(unix)]
use super::attributes;

#[cfg(not(unix))]
pub fn copy(original: &Path, draft: &File) -> io::Result<()> {
    draft.set_permissions(fs::metadata(original)?.permissions())
}

/// # Errors
/// If the copy would lack an attribute, or give rights to another group.
#[cfg(unix)]
pub fn copy(original: &Path, draft: &File) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
    const SET_IDS: u32 = 0o6000;

    let old = fs::metadata(original)?;
    // Only root may give a file away, and only a member may set its group: keep what can be kept.
    // A change of owner clears the set-ID bits, so it comes first.
    let _ = fchown(draft, Some(old.uid()), None);
    let _ = fchown(draft, None, Some(old.gid()));
    let (new, mode) = (draft.metadata()?, old.mode());
    let group_matters = (mode >> 3) & 0o7 != mode & 0o7 || attributes::has_acl(original);
    if new.gid() != old.gid() && group_matters {
        return Err(io::Error::other(
            "you are not in its group, so the group's rights would pass to yours",
        ));
    }
    attributes::copy(original, draft)?;
    let has_same_owners = (new.uid(), new.gid()) == (old.uid(), old.gid());
    let mode = if has_same_owners { mode } else { mode & !SET_IDS };
    draft.set_permissions(fs::Permissions::from_mode(mode))
}
