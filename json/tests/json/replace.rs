//! What `--write` does to files and folders. `.ci/json-write` tries ACLs and other users.

use std::fs::{self, File, Permissions};
use std::io::{self, Read};
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::ExitStatusExt;
use std::process::Stdio;
use std::time::SystemTime;

use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;

use crate::run::{Folder, prints};

#[test]
fn a_read_only_file_is_refused_unless_it_is_formatted() {
    for (name, text, status) in
        [("a.json", "[ ]", 2), ("a.jsonl", "[ ]", 2), ("a.json", "[]\n", 0), ("a.jsonl", "[]\n", 0)]
    {
        let folder = Folder::with(&[(name, text)]);
        fs::set_permissions(folder.path(name), Permissions::from_mode(0o444)).unwrap();
        let outcome = folder.run(&format!("fmt --write {name}"));
        assert_eq!((outcome.status, folder.read(name)), (status, text.into()));
        assert_eq!(outcome.err.contains("read-only"), status == 2);
    }
}

#[test]
fn a_formatted_file_leaves_its_folder_untouched() {
    let folder = Folder::with(&[("a.json", "1\n"), ("a.jsonl", "1\n2\n")]);
    File::open(folder.path("")).unwrap().set_modified(SystemTime::UNIX_EPOCH).unwrap();
    assert_eq!(folder.run("fmt --write a.json a.jsonl"), prints(""));
    assert_eq!(folder.run("fmt --write --stream a.jsonl"), prints(""));
    assert_eq!(fs::metadata(folder.path("")).unwrap().modified().unwrap(), SystemTime::UNIX_EPOCH);
}

#[test]
fn an_interrupt_removes_the_unfinished_copy() {
    // The warnings fill the pipe, which holds the command halfway.
    let text = format!("[ ]\n{}", "{\"a\":1,\"a\":2}\n".repeat(10_000));
    let folder = Folder::with(&[("a.jsonl", &text)]);
    let count = || fs::read_dir(folder.path("")).unwrap().count();
    let mut child = folder.command("fmt -w a.jsonl").stderr(Stdio::piped()).spawn().unwrap();
    let warnings = child.stderr.as_mut().unwrap();
    io::copy(&mut warnings.take(1), &mut io::sink()).unwrap();
    assert_eq!(count(), 2);
    kill(Pid::from_raw(child.id().cast_signed()), Signal::SIGTERM).unwrap();
    assert_eq!(child.wait().unwrap().signal(), Some(Signal::SIGTERM as i32));
    assert_eq!((count(), folder.read("a.jsonl")), (1, text.into_bytes()));
}
