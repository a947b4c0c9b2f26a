use std::fs;
use std::io::{self, Read};

use crate::{folder, run, sum, tests};

tests! {
    fn results_and_messages_come_in_the_order_of_the_files() {
        let folder = folder(&[]);
        let (mut names, mut expected) = (Vec::new(), String::new());
        for index in 0..300 {
            // Some files take far longer than those after them.
            let zeros = "0,".repeat(if index % 100 == 0 { 50_000 } else { 0 });
            let (text, output) = match index % 7 {
                3 => (format!("00{index}"), format!("{index}:1:1: warning: a needless zero\n")),
                _ => (format!("[{zeros}{index}]"), String::new()),
            };
            fs::write(folder.path().join(index.to_string()), text).unwrap();
            names.push(index.to_string());
            expected += &format!("{output}{index}\n");
        }
        let (both, writer) = io::pipe().unwrap();
        let mut child = sum("--message-format short")
            .args(names)
            .current_dir(&folder)
            .stdout(writer.try_clone().unwrap())
            .stderr(writer)
            .spawn()
            .unwrap();
        assert_eq!(io::read_to_string(both).unwrap(), expected);
        assert!(child.wait().unwrap().success());
    }

    fn output_larger_than_its_queue_stays_whole() {
        let folder = folder(&[("a", "1111111111"), ("b", "2222222222")]);
        let outcome = run(sum("--times 80000 a b a").current_dir(&folder), "");
        let expected = ["1111111111\n", "2222222222\n", "1111111111\n"].map(|it| it.repeat(80_000));
        assert!(outcome.stdout == expected.concat());
    }

    fn a_closed_pipe_ends_endless_work_quietly() {
        let folder = folder(&[("a", "1")]);
        for count in [1, 200] {
            let mut command = sum("--times 1000000000000000");
            let mut child = command.args(vec!["a"; count]).current_dir(&folder).spawn().unwrap();
            child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
            let output = child.wait_with_output().unwrap();
            assert_eq!((output.status.code(), &*output.stderr), (Some(0), &b""[..]));
        }
    }

    fn a_closed_pipe_does_not_hide_bad_input() {
        let folder = folder(&[("good", "1"), ("bad", ",")]);
        let (_, closed) = io::pipe().unwrap();
        assert_eq!(run(sum("bad good").current_dir(&folder).stderr(closed), "").status, 1);
    }

    fn work_goes_on_when_nobody_reads_the_messages() {
        let folder = folder(&[("warns", "001"), ("bad", ","), ("good", "2")]);
        for (words, status) in [("warns good", 0), ("warns bad good", 1)] {
            let (_, closed) = io::pipe().unwrap();
            let outcome = run(sum(words).current_dir(&folder).stderr(closed), "");
            assert_eq!(outcome.parts(), (status, "1\n2\n", ""));
        }
    }

    #[cfg(target_os = "linux")]
    fn a_full_disk_is_reported_once() {
        let folder = folder(&[("a", "1")]);
        for words in ["a", "a a a", "--times 100000 a", "--completions bash"] {
            let full = fs::File::options().write(true).open("/dev/full").unwrap();
            let message = "error: cannot write the output: No space left on device\n";
            let outcome = run(sum(words).current_dir(&folder).stdout(full), "");
            assert_eq!(outcome.parts(), (2, "", message));
        }
    }
}
