//! Extended attributes, among which Linux keeps a file's ACL.

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::{self, ErrorKind};
use std::path::Path;

use xattr::FileExt;

/// Where a file has an ACL, the group's bits of the mode are its mask.
const ACL: &str = "system.posix_acl_access";
/// These vouch for the old content, and Linux drops or renews them when a file is written.
const OF_CONTENT: [&str; 3] = ["security.capability", "security.evm", "security.ima"];

pub fn has_acl(path: &Path) -> bool {
    matches!(xattr::get(path, ACL), Ok(Some(_)))
}

pub fn copy(original: &Path, draft: &File) -> io::Result<()> {
    let mut names: Vec<OsString> = match xattr::list(original) {
        Err(error) if error.kind() == ErrorKind::Unsupported => return Ok(()),
        names => names?.filter(|name| !OF_CONTENT.iter().any(|it| name == it)).collect(),
    };
    // A new file takes on its folder's default ACL.
    if matches!(draft.get_xattr(ACL), Ok(Some(_))) {
        draft.remove_xattr(ACL)?;
    }
    // The ACL may take away the right to set the others.
    names.sort_by_key(|name| name == ACL);
    names.iter().try_for_each(|name| {
        copy_one(name, original, draft).map_err(|error| {
            let (name, kind) = (name.display(), error.kind());
            io::Error::other(format!("its attribute `{name}` cannot be kept: {kind}"))
        })
    })
}

fn copy_one(name: &OsStr, original: &Path, draft: &File) -> io::Result<()> {
    match xattr::get(original, name)? {
        // A security label may be right already, where setting it is forbidden.
        Some(value) if draft.get_xattr(name).ok().flatten().as_ref() != Some(&value) => {
            draft.set_xattr(name, &value)
        }
        _ => Ok(()),
    }
}
