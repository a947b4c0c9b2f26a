//! What a file's name says of how to read it.

use std::ffi::OsStr;
use std::path::Path;

pub fn is_json_lines(path: &Path) -> bool {
    has_extension(path, "jsonl") || has_extension(path, "ndjson")
}

/// Whether the file is named `.jsonc`, or is one in which TypeScript or VS Code allows comments.
pub fn is_jsonc(path: &Path) -> bool {
    if !has_extension(path, "json") {
        return has_extension(path, "jsonc");
    }
    let stem = path.file_stem().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    // A project may have several, such as `tsconfig.build.json`.
    matches!(stem.split('.').next(), Some("tsconfig" | "jsconfig"))
        || matches!(stem.as_str(), "devcontainer" | ".devcontainer")
        || lies_in(path, ".vscode")
}

fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case(extension))
}

fn lies_in(path: &Path, name: &str) -> bool {
    let is_it = |found: &OsStr| found.eq_ignore_ascii_case(name);
    let Some(folder) = path.parent() else { return false };
    match folder.file_name() {
        Some(found) => is_it(found),
        // The path leads there by `.` or `..`, or starts there.
        None => folder.join(".").canonicalize().is_ok_and(|it| it.file_name().is_some_and(is_it)),
    }
}
