use crate::tests;

#[cfg(unix)]
mod pty {
    use std::fs::File;
    use std::io::Read;
    use std::process::{Child, Command};

    use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};

    /// Starts a command with a terminal as its standard error, and gives the terminal's far end.
    pub fn spawn(mut command: Command) -> (Child, File) {
        let screen = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
        grantpt(&screen).and_then(|()| unlockpt(&screen)).unwrap();
        let name = ptsname(&screen, Vec::new()).unwrap().into_string().unwrap();
        let terminal = File::options().write(true).open(name).unwrap();
        (command.stderr(terminal).spawn().unwrap(), File::from(screen))
    }

    /// What the terminal is sent, until that holds `wanted` or the command ends.
    pub fn read_until(screen: &mut File, wanted: &str) -> String {
        let (mut shown, mut buffer) = (String::new(), [0; 4096]);
        while !shown.contains(wanted)
            && let Ok(count @ 1..) = screen.read(&mut buffer)
        {
            shown += &String::from_utf8_lossy(&buffer[..count]);
        }
        shown
    }
}

tests! {
    #[cfg(unix)]
    fn a_terminal_gets_colours_unless_they_are_declined() {
        let cases = [("xterm", "", true), ("xterm", "1", false), ("dumb", "", false)];
        for (term, no_color, is_colored) in cases {
            let mut command = crate::sum("absent");
            command.env("TERM", term).env("NO_COLOR", no_color);
            let (mut child, mut screen) = pty::spawn(command);
            let shown = pty::read_until(&mut screen, "\n");
            assert_eq!(shown.contains('\x1b'), is_colored, "{shown:?}");
            assert_eq!(child.wait().unwrap().code(), Some(2));
        }
    }

    #[cfg(unix)]
    fn messages_obey_the_same_variables_as_the_help() {
        let cases = [
            ("CLICOLOR=0", false, false),
            ("CLICOLOR=1", true, false),
            ("CLICOLOR=1 TERM=dumb", true, false),
            ("CLICOLOR_FORCE=1", true, true),
            ("CLICOLOR_FORCE=", true, false),
            ("CLICOLOR_FORCE=1 CLICOLOR=0 TERM=dumb", true, true),
            ("CLICOLOR_FORCE=1 NO_COLOR=1", false, false),
        ];
        let folder = crate::folder(&[("bad", ",")]);
        for (variables, on_terminal, in_pipe) in cases {
            for words in ["bad", "absent", "--no-such-flag"] {
                let command = || {
                    let mut command = crate::sum(words);
                    let variables = variables.split(' ').map(|it| it.split_once('=').unwrap());
                    command.current_dir(&folder).env("TERM", "xterm").envs(variables);
                    command
                };
                let (mut child, mut screen) = pty::spawn(command());
                let shown = pty::read_until(&mut screen, "\n");
                child.wait().unwrap();
                let piped = crate::run(&mut command(), "").stderr;
                let found = (shown.contains('\x1b'), piped.contains('\x1b'));
                assert_eq!(found, (on_terminal, in_pipe), "{variables} {words}");
            }
        }
        let declined = crate::run(crate::sum("--color never").env("CLICOLOR_FORCE", "1"), ",");
        assert!(declined.stderr.starts_with("error"));
    }

    #[cfg(unix)]
    fn long_work_shows_progress_which_makes_way_for_messages() {
        let folder = crate::folder(&[("a", "1")]);
        let mut command = crate::sum("--color never a -");
        command.current_dir(&folder).env("TERM", "xterm").stdout(std::process::Stdio::null());
        let (mut child, mut screen) = pty::spawn(command);
        assert!(pty::read_until(&mut screen, "1 of 2 files").starts_with("\r\x1b[K"));
        drop(child.stdin.take());
        assert!(pty::read_until(&mut screen, "error").contains("\r\x1b[Kerror"));
        assert_eq!(child.wait().unwrap().code(), Some(1));
    }
}
