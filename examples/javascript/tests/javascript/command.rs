//! The `js-syntax` command, and its page of the manual.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// A folder in which one test keeps its files and runs the command.
struct Folder(PathBuf);

impl Folder {
    fn new(name: &str) -> Folder {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("js-syntax").join(name);
        fs::create_dir_all(&path).unwrap();
        Folder(path)
    }

    fn save(&self, name: &str, content: impl AsRef<[u8]>) -> &Folder {
        fs::write(self.0.join(name), content).unwrap();
        self
    }

    /// The exit status, the output and the messages.
    fn run(&self, arguments: &str) -> (i32, String, String) {
        let mut command = Command::new(env!("CARGO_BIN_EXE_js-syntax"));
        let output = command.current_dir(&self.0).args(arguments.split(' ')).output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        (output.status.code().unwrap(), text(&output.stdout), text(&output.stderr))
    }
}

#[test]
fn the_manual_is_true() {
    let folder = Folder::new("manual");
    let transcripts = include_str!("../../../../docs/javascript.md").split("```console\n").skip(1);
    let steps = transcripts.flat_map(|rest| rest.split("```").next().unwrap().split("$ ").skip(1));
    let mut commands: usize = 0;
    for (line, shown) in steps.map(|step| step.split_once('\n').unwrap()) {
        if let Some(name) = line.strip_prefix("cat ") {
            folder.save(name, shown);
        } else {
            let (_, output, messages) = folder.run(line.strip_prefix("js-syntax ").unwrap());
            assert_eq!((output + &messages).trim_end(), shown.trim_end());
            commands += 1;
        }
    }
    assert!(commands > 0);
}

#[test]
fn exit_statuses_and_goals() {
    let folder = Folder::new("statuses");
    folder.save("a.js", "export {}").save("a.mjs", "export {}").save("b.js", "f()\n  break");
    assert_eq!(folder.run("check a.mjs"), (0, String::new(), String::new()));
    assert_eq!(folder.run("check --module a.js").0, 0);
    folder.save("c.js", "import a from 'a'\nexport { a }\nf(");
    for file in ["a.js", "c.js"] {
        let (status, _, messages) = folder.run(&format!("check --message-format short {file}"));
        assert!(status == 1 && messages.lines().count() == 1 && messages.contains("`--module`"));
    }
    let message = "b.js:2:3: error: `break` is outside a loop or a `switch`\n".to_owned();
    assert_eq!(folder.run("outline --message-format short b.js"), (1, String::new(), message));
    assert_eq!(folder.run("check b.js absent.js").0, 2);
    assert_eq!(folder.run("--color never").0, 2);
}

#[test]
fn files_as_people_save_them() {
    let folder = Folder::new("variants");
    let source = "#!node\n// é\nx = 'é\\\n'\ny\n";
    let utf16 = format!("\u{FEFF}{source}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let texts =
        [format!("\u{FEFF}{source}"), source.replace('\n', "\r\n"), source.replace('\n', "\r")];
    for saved in texts.map(String::into_bytes).into_iter().chain([utf16]) {
        let (_, outline, messages) = folder.save("a.js", saved).run("outline a.js");
        assert_eq!(outline.matches("Statement").count(), 2, "{messages}");
    }
    assert!(folder.save("a.js", b"x = 'caf\xE9'").run("check a.js").2.contains("UTF-8"));
}

#[test]
fn each_view_is_shown() {
    let folder = Folder::new("views");
    folder.save("a.js", "if (a) /'/.f() // note");
    for (arguments, words) in [
        ("check --show tokens a.js", "a regular expression"),
        ("check --show trace a.js", "arguments"),
        ("check --show tree a.js", "// note"),
        ("--grammar ebnf", "formal_parameters"),
        ("--grammar ebnf --module", "export_declaration"),
        ("--grammar svg", "<svg"),
    ] {
        let (status, output, messages) = folder.run(arguments);
        assert!(status == 0 && output.contains(words), "{arguments}: {messages}");
    }
}
