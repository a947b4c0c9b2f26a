//! `fmt --write` and `fmt --check`.

use std::fs;

use crate::run::{Folder, pipe, prints, utf16};

#[test]
fn check_passes_exactly_when_write_has_nothing_to_do() {
    let cases: [(&str, Vec<u8>, Vec<u8>); 13] = [
        ("a.json", "[1]".into(), "[\n  1\n]\n".into()),
        ("a.json", "1".into(), "1\n".into()),
        ("a.jsonc", "\u{feff}[1/*\r\n*/]".into(), "\u{feff}[\r\n  1 /*\r\n*/\r\n]\r\n".into()),
        ("a.json", utf16("[\"é\"]\n"), utf16("[\n  \"é\"\n]\n")),
        ("a.jsonl", "1\n\n2\n".into(), "1\n2\n".into()),
        ("a.jsonl", "[1,\r2]\n3\n".into(), "[1,2]\n3\n".into()),
        ("a.jsonl", "\u{feff}1\r2\r[ ]\r".into(), "\u{feff}1\r2\r[]\r".into()),
        ("--jsonc a.jsonl", "// a\n[ ]\n".into(), "// a\n[]\n".into()),
        ("--stream a.json", "[]\r\n[1] 2".into(), "[]\r\n[\r\n  1\r\n]\r\n2\r\n".into()),
        ("--stream a.json", "1\n2".into(), "1\n2\n".into()),
        ("--stream a.jsonc", utf16("\n1 // a\n// b"), utf16("1 // a\n// b\n")),
        ("tsconfig.json", "[1,\n\n\n2,]".into(), "[\n  1,\n\n  2\n]\n".into()),
        ("a.jsonl", utf16("[ 1 ]\r\n2"), utf16("[1]\r\n2\r\n")),
    ];
    for (words, before, after) in cases {
        let name = words.rsplit(' ').next().unwrap();
        let folder = Folder::with(&[]);
        folder.save(name, &before);
        let check = folder.run(&format!("fmt --check {words}"));
        assert_eq!((check.status, &*check.out, folder.read(name)), (1, "", before));
        assert_eq!(folder.run(&format!("fmt --write {words}")), prints(""));
        assert_eq!(folder.read(name), after);
        assert_eq!(folder.run(&format!("fmt --check {words}")), prints(""));
    }
}

#[test]
fn check_shows_the_first_difference() {
    let outcome = pipe("[\n  1,2\n]\n", "fmt --check --message-format short");
    assert_eq!(outcome.err, "<stdin>:2:5: error: not formatted\n");
}

#[test]
fn an_error_leaves_its_file_untouched_and_the_others_are_written() {
    let folder = Folder::with(&[("a.json", "[ 1,]"), ("b.jsonl", "[ 1]\n["), ("d.jsonl", "[ 1]")]);
    folder.save("c.jsonl", b"[ 1]\n\"\xE9\"");
    let bad = ["a.json", "b.jsonl", "c.jsonl"];
    let before = bad.map(|name| folder.read(name));
    assert_eq!(folder.run("fmt --write a.json b.jsonl c.jsonl d.jsonl").status, 1);
    assert_eq!(bad.map(|name| folder.read(name)), before);
    assert_eq!(folder.read("d.jsonl"), b"[1]\n");
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 4, "no draft is left behind");
}

#[test]
fn a_warning_is_given_once() {
    let folder = Folder::with(&[("a.jsonl", &"{\"a\":1,\"a\":2}\n[ ]\n".repeat(2))]);
    assert_eq!(folder.run("fmt -w --message-format short a.jsonl").err.lines().count(), 2);
}

#[test]
fn json_lines_are_never_saved_indented() {
    let folder = Folder::with(&[("a.jsonl", "[1]\n")]);
    assert_eq!(folder.run("fmt --write --tab a.jsonl").status, 2);
    assert_eq!(folder.read("a.jsonl"), b"[1]\n");
}

#[cfg(unix)]
#[test]
fn write_keeps_permissions_and_symbolic_links() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};

    let folder = Folder::with(&[("real.json", "[ ]")]);
    fs::set_permissions(folder.path("real.json"), fs::Permissions::from_mode(0o640)).unwrap();
    symlink("real.json", folder.path("link.json")).unwrap();
    let written = || {
        assert_eq!(folder.run("fmt --write link.json"), prints(""));
        fs::metadata(folder.path("real.json")).unwrap()
    };
    let first = written();
    assert_eq!((folder.read("real.json"), first.mode() & 0o777), (b"[]\n".to_vec(), 0o640));
    assert!(folder.path("link.json").is_symlink());
    assert_eq!(written().ino(), first.ino(), "a formatted file is not replaced");
}
