//! The `lua-syntax` command, and its page of the manual.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// A folder in which one test keeps its files and runs the command.
struct Folder(PathBuf);

impl Folder {
    fn new(name: &str) -> Folder {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("lua-syntax").join(name);
        fs::create_dir_all(&path).unwrap();
        Folder(path)
    }

    fn save(&self, name: &str, content: impl AsRef<[u8]>) -> &Folder {
        fs::write(self.0.join(name), content).unwrap();
        self
    }

    /// The exit status, the output and the messages.
    fn run(&self, arguments: &str) -> (i32, String, String) {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lua-syntax"));
        let output = command.current_dir(&self.0).args(arguments.split(' ')).output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        (output.status.code().unwrap(), text(&output.stdout), text(&output.stderr))
    }
}

#[test]
fn the_manual_is_true() {
    let folder = Folder::new("manual");
    let transcripts = include_str!("../../../../docs/lua.md").split("```console\n").skip(1);
    let steps = transcripts.flat_map(|rest| rest.split("```").next().unwrap().split("$ ").skip(1));
    let mut commands: usize = 0;
    for (line, shown) in steps.map(|step| step.split_once('\n').unwrap()) {
        if let Some(name) = line.strip_prefix("cat ") {
            folder.save(name, shown);
        } else {
            let (_, output, messages) = folder.run(line.strip_prefix("lua-syntax ").unwrap());
            assert_eq!((output + &messages).trim_end(), shown.trim_end());
            commands += 1;
        }
    }
    assert!(commands > 0);
}

#[test]
fn exit_statuses() {
    let folder = Folder::new("statuses");
    folder.save("good.lua", "f()").save("bad.lua", "f()\n  break");
    assert_eq!(folder.run("check good.lua"), (0, String::new(), String::new()));
    let refused = (1, String::new(), "bad.lua:2:3: error: `break` is outside a loop\n".to_owned());
    assert_eq!(folder.run("check --message-format short bad.lua good.lua"), refused);
    assert_eq!(folder.run("print --message-format short bad.lua"), refused);
    assert_eq!(folder.run("check bad.lua absent.lua").0, 2);
    assert_eq!(folder.run("--color never").0, 2);
}

#[test]
fn files_as_people_save_them() {
    let folder = Folder::new("variants");
    let source = "-- é\nx = 'é' + 1\n";
    let utf16: Vec<u8> =
        format!("\u{FEFF}{source}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let texts =
        [format!("\u{FEFF}{source}"), source.replace('\n', "\r\n"), source.replace('\n', "\r")];
    for saved in texts.map(String::into_bytes).into_iter().chain([utf16]) {
        assert_eq!(folder.save("a.lua", saved).run("print a.lua").1, "x = ('é' + 1)\n");
    }
    assert_eq!(folder.save("a.lua", b"x = 'caf\xE9'").run("check a.lua").0, 0);
}

#[test]
fn each_view_is_shown() {
    let folder = Folder::new("views");
    folder.save("a.lua", "f() -- note");
    for (arguments, words) in [
        ("check --show tokens a.lua", "-- note"),
        ("check --show trace a.lua", "arguments"),
        ("check --show tree a.lua", "-- note"),
        ("--grammar ebnf", "function_body"),
        ("--grammar svg", "<svg"),
    ] {
        let (status, output, messages) = folder.run(arguments);
        assert!(status == 0 && output.contains(words), "{arguments}: {messages}");
    }
}
