//! What the solver prints, and how it treats the files that it writes.

use std::process::Stdio;

use crate::sandbox::{SOLVER, Sandbox};

#[test]
fn the_answer_is_printed_for_a_person() {
    let sandbox = Sandbox::new();
    for (call, words) in [
        ("iso -A -1,-1 -B -2,-3", "φ(i) = "),
        ("split -A 2,7", "φ(j) = [["),
        (
            "iso --extension s^2-2 -A -1,-1 -B 1,1",
            "A ramifies and B splits at the real place where",
        ),
        ("iso -A -1,3 -B -1,-3", "splits at the "),
        ("ramification --extension s^2+1 -A s+2,3", "the only place above 3"),
        ("ramification --extension s^2+1 -A s+2,3", "the place above 5 where"),
        ("ramification --field GF(5)(t) -A 2,t", "the place infinity"),
        ("ramification -A 2,7", "ramifies nowhere"),
        ("order -A -1,-11", "discriminant 121"),
        ("conic --conic 1,0,0,1,0,1", "no point"),
    ] {
        assert_eq!(sandbox.solver(call).exits(0).says(words).says("VERIFIED").stderr, "");
    }
    assert!(sandbox.list("").is_empty());
}

#[test]
fn a_long_answer_is_shortened_on_the_screen_only() {
    let sandbox = Sandbox::new();
    sandbox.solver("random split --field GF(17)(t) --size 120 -o problem.json").exits(0);
    let screen = sandbox.solver("split problem.json -o cert.json").exits(0).says("…").stdout;
    assert!(screen.len() < 2000 && !sandbox.read("cert.json").contains('…'));
}

#[test]
fn json_is_one_line_that_agrees_with_the_checker() {
    let sandbox = Sandbox::new();
    let written =
        sandbox.solver("split -A 2,7 --json -v -o cert.json").exits(0).says(" ms  in all");
    let [report] = &written.lines()[..] else { panic!("{written:?}") };
    assert_eq!((&report["claim"], &report["output"]), (&"split".into(), &"cert.json".into()));
    sandbox.checker("cert.json").exits(0).says(report["certificate_digest"].as_str().unwrap());
    let inline = sandbox.solver("split -A 2,7 --json").exits(0).lines();
    assert_eq!(inline[0]["certificate"], sandbox.json("cert.json"));
    let failed = sandbox.solver("split -A 2,0 --json").exits(2).lines();
    assert!(failed[0]["exit"] == 2 && failed[0]["error"].is_string());
}

#[test]
fn nothing_is_lost_to_the_output_file() {
    let sandbox = Sandbox::new();
    let problem = r#"{"field": {"base": "QQ"}, "A": {"quaternion": [2, 7]}}"#;
    sandbox.write("problem.json", problem);
    sandbox.write("old.json", "an earlier result");
    sandbox.solver("split problem.json -o ./problem.json").exits(2).says("it holds the input");
    sandbox.solver("iso problem.json -o old.json").exits(2);
    assert_eq!(
        [sandbox.read("problem.json"), sandbox.read("old.json")],
        [problem, "an earlier result"]
    );
    sandbox.solver("split problem.json -o old.json").exits(0);
    sandbox.checker("old.json").exits(0);
    assert_eq!(sandbox.list(""), ["old.json", "problem.json"]);
}

#[test]
fn an_unwritable_output_fails_before_the_work() {
    let sandbox = Sandbox::new();
    for output in ["absent/cert.json", "absent/", "."] {
        let outcome = sandbox.solver(&format!("split -A 2,7 -v -o {output}")).exits(2);
        assert!(!outcome.says("cannot write").stderr.contains("reading the problem"));
    }
}

#[cfg(unix)]
#[test]
fn links_pipes_and_permissions_are_respected() {
    use std::fs;
    use std::os::unix::fs::{PermissionsExt, symlink};

    let sandbox = Sandbox::new();
    let mode = |name| fs::metadata(sandbox.path(name)).unwrap().permissions().mode() & 0o777;
    sandbox.write("target.json", "");
    sandbox.solver("split -A 2,7 -o new.json").exits(0);
    assert_eq!(mode("new.json"), mode("target.json"));

    fs::set_permissions(sandbox.path("target.json"), fs::Permissions::from_mode(0o600)).unwrap();
    symlink("target.json", sandbox.path("link.json")).unwrap();
    sandbox.solver("split -A 2,7 -o link.json").exits(0);
    assert!(sandbox.path("link.json").is_symlink());
    assert_eq!(
        (sandbox.read("target.json"), mode("target.json")),
        (sandbox.read("new.json"), 0o600)
    );

    assert!(sandbox.command("mkfifo", "pipe").status().unwrap().success());
    let pipe = sandbox.path("pipe");
    let reader = std::thread::spawn(|| fs::read_to_string(pipe).unwrap());
    sandbox.solver("split -A 2,7 -o pipe").exits(0);
    assert_eq!(reader.join().unwrap(), sandbox.read("new.json"));
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let sandbox = Sandbox::new();
    for call in ["split -A 2,7 -v -o cert.json", "random", "completions bash", "--help"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = sandbox.command(SOLVER, call);
        command.stdin(Stdio::null()).stdout(writer.try_clone().unwrap()).stderr(writer);
        assert_eq!(command.status().unwrap().code(), Some(0), "{call}");
    }
    sandbox.checker("cert.json").exits(0);
}

#[test]
fn completions_know_the_commands() {
    let sandbox = Sandbox::new();
    for shell in ["bash", "zsh", "fish", "powershell"] {
        sandbox.solver(&format!("completions {shell}")).exits(0).says("ramification").says("shard");
    }
}
