use std::fs::File;
use std::io::{BufRead, BufReader, Write};

use insta::assert_snapshot;

use crate::{folder, run, sum, tests};

fn utf16(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

tests! {
    fn no_file_and_a_dash_mean_standard_input() {
        assert_eq!(run(&mut sum(""), "[1, 2]").parts(), (0, "3\n", ""));
        let folder = folder(&[("a", "1")]);
        assert_eq!(run(sum("a - a").current_dir(&folder), "2").parts(), (0, "1\n2\n1\n", ""));
    }

    fn the_worst_status_counts_and_the_other_files_go_on() {
        let folder = folder(&[("good", "1"), ("bad", ",")]);
        let run = |words: &str| run(sum(words).current_dir(&folder), "");
        assert_eq!(run("bad good").status, 1);
        let outcome = run("absent . bad good");
        assert_eq!((outcome.status, &*outcome.stdout), (2, "1\n"));
        assert!(outcome.stderr.starts_with("error: cannot read absent: "), "{outcome:?}");
        assert!(outcome.stderr.contains("error: cannot read .: "), "{outcome:?}");
    }

    fn however_a_file_was_saved_the_report_is_the_same() {
        for words in ["", "--lines"] {
            let clean = run(&mut sum(words), "[\n\t1 2]\n");
            assert!(clean.stderr.contains("<stdin>:2:"), "{clean:?}");
            for text in ["\u{FEFF}[\n\t1 2]\n", "[\r\n\t1 2]\r\n", "[\r\t1 2]\r", "[\n\t1 2]"] {
                assert_eq!(run(&mut sum(words), text), clean);
                assert_eq!(run(&mut sum(words), utf16(text)), clean);
            }
        }
    }

    fn another_encoding_is_named_with_its_place() {
        let outcome = run(&mut sum(""), b"[1,\n\xA02]");
        assert_eq!(outcome.status, 1);
        assert_snapshot!(outcome.stderr, @r"
        error: the input is not valid UTF-8: found the byte 0xA0
          ┌─ <stdin>:2:1
          │
        2 │ \xA02]
          │ ^^^^ not UTF-8
          │
          = help: it may be in another encoding, such as Windows-1252 or GBK: save it as UTF-8
        ");
        for words in ["", "--lines"] {
            let outcome = run(&mut sum(words), b"1\0\0\0");
            assert!(outcome.status == 1 && outcome.stderr.contains("UTF-32"), "{outcome:?}");
        }
    }

    fn a_bad_line_is_reported_with_its_number_and_the_rest_go_on() {
        let outcome = run(&mut sum("--lines --message-format short"), b"1\n[,\n2\xE9 \n4");
        assert_eq!((outcome.status, &*outcome.stdout), (1, "1\n4\n"));
        assert_snapshot!(outcome.stderr, @r"
        <stdin>:2:2: error: expected `[`, `]` or a number, found `,`
        <stdin>:3:2: error: the input is not valid UTF-8: found the byte 0xE9
        ");
    }

    fn each_line_is_answered_before_the_next_is_sent() {
        let mut child = sum("--lines").spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
        for (line, answer) in [("1\n", "1"), ("[1,1]\r", "2"), ("\n3\r\n", "3")] {
            stdin.write_all(line.as_bytes()).unwrap();
            assert_eq!(answers.next().unwrap().unwrap(), answer);
        }
        drop(stdin);
        assert!(child.wait().unwrap().success());
    }

    #[cfg(unix)]
    fn a_source_too_large_is_refused_as_a_file_and_as_standard_input() {
        let folder = folder(&[]);
        let path = folder.path().join("sparse");
        File::create(&path).unwrap().set_len(1 << 36).unwrap();
        for command in [sum("").arg(&path), sum("").stdin(File::open(&path).unwrap())] {
            let output = command.output().unwrap();
            assert_eq!(output.status.code(), Some(1));
            assert!(output.stderr.ends_with(b"too large: the limit is 4294967295 bytes\n"));
        }
    }
}
