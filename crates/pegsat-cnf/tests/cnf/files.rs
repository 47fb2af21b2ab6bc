//! DIMACS, and what solvers print.

use pegsat_cnf::{Answer, AnswerError, Cnf, Counts, Lit, Output, Printout, dimacs};

const FORMULA: &str = "p cnf 4 2\n1 2 0\n-1 -3 0\n";

fn read(text: &str) -> Result<Cnf, String> {
    dimacs::read(&mut text.as_bytes(), 1000).map_err(|error| error.to_string())
}

fn parse(output: &str, cnf: &Cnf) -> Result<Answer, AnswerError> {
    Output::parse(output, cnf, &[]).map(|output| output.answer)
}

#[test]
fn dimacs_reads_back() {
    let cnf = read("c note\r\n\r\np  cnf 4 2\r\n1\n2 0 -1\nc late\n-3 0").unwrap();
    let mut text = Vec::new();
    dimacs::write(&cnf, &mut text).unwrap();
    assert_eq!(String::from_utf8(text).unwrap(), FORMULA);
    assert_eq!(read(&format!("{FORMULA}%\n0\n")), Ok(cnf), "as SATLIB's files end");
}

#[test]
fn bad_dimacs_names_the_line() {
    for (text, message) in [
        ("", "line 1: the file ends with no `p cnf` header"),
        ("1 2 0\n", "line 1: expected `p cnf"),
        ("p cnf 2 2\n1 2 0\n-1", "line 3: the file is cut off: it has 1 whole clauses of 2"),
        ("p cnf 2 1\n1 3 0\n", "line 2: expected a literal over 2 variables, found \"3\""),
        ("p cnf 2 1\n1 0\n2 0\n", "line 3: there are more clauses"),
        ("p cnf 99999999999 1\n", "line 1: the formula is larger than the limit"),
    ] {
        let error = read(text).unwrap_err();
        assert!(error.starts_with(message), "{error}");
    }
}

#[test]
fn every_dialect_of_answer_is_read() {
    let cnf = read(FORMULA).unwrap();
    for output in [
        "c banner\nc found 'p cnf 4 2' header\ns SATISFIABLE\nv 1 -2\nv -3 4 0\nc done\n",
        "v 1 -2 -3 4 0\r\ns SATISFIABLE\r\n",
        "SAT\n1 -2 -3 0\n",
        "sat\n1 -2 -3 4\n",
        "s SATISFIABLE\nv 1 -2 -3 4",
        "[1, -2, -3]",
        "-----\n1766300000\nSAT\n1 -2 -3 0\n",
        "s SATISFIABLE\nv 1 -2 -3",
        "1 -2 -3 4 0\n",
        "c glucose\ns SATISFIABLE\nSAT\n\n1 -2 -3 4 0\n",
        "c Answer: 1\nv -1 2 3 4 0\nc Answer: 2\nv 1 -2\nv -3 4 0\ns SATISFIABLE\n",
    ] {
        let Ok(Answer::Sat(model)) = parse(output, &cnf) else { panic!("{output}") };
        assert!(model.holds(Lit::variable(1)) && model.holds(!Lit::variable(3)));
    }
    for output in ["s UNSATISFIABLE", "UNSAT\n", "unsat", "| statistics |\nUNSATISFIABLE\n"] {
        assert_eq!(parse(output, &cnf), Ok(Answer::Unsat));
    }
    for output in ["c UNKNOWN", "s INDETERMINATE", "s UNKNOWN", "INDET", "unknown"] {
        assert_eq!(parse(output, &cnf), Ok(Answer::Unknown));
    }
}

#[test]
fn bad_answers_are_refused() {
    let cnf = read(FORMULA).unwrap();
    for (output, error) in [
        ("\n", AnswerError::Empty),
        ("s UNSATISFI", AnswerError::NoVerdict("s UNSATISFI".to_owned())),
        ("SATISFIABLE\n", AnswerError::NoModel),
        ("s SATISFIABLE\nv 1 -2", AnswerError::CutOff { given: 2, variables: 4 }),
        ("s SATISFIABLE\nv 1 -", AnswerError::BadLiteral { line: 2, found: "-".to_owned() }),
        ("s SATISFIABLE\nv 1 -1 0", AnswerError::BothValues { line: 2, variable: 1 }),
        ("s SATISFIABLE\nv 1 -3 5 0", AnswerError::UnknownVariable { line: 2, variable: 5 }),
        ("s SATISFIABLE\nv 1 2 3 4 0", AnswerError::Falsified(2)),
        ("s SATISFIABLE\nv 1 0", AnswerError::Falsified(2)),
        ("s SATISFIABLE\ns UNSATISFIABLE", AnswerError::TwoVerdicts { line: 2 }),
        (
            "c found 'p cnf 9 2' header\ns UNSATISFIABLE",
            AnswerError::OtherHeader { line: 1, variables: 9, clauses: 2 },
        ),
    ] {
        assert_eq!(parse(output, &cnf), Err(error), "{output}");
    }
}

#[test]
fn an_enumerators_models_are_told_apart() {
    let cnf = read(FORMULA).unwrap();
    for output in [
        "v 1 -2\nv -3 4 0\nv -1 2 3 4 0\ns SATISFIABLE",
        "s SATISFIABLE\nv 1 -2 -3 4\nv -1 2 3 4\nc models found: 2",
        "s SATISFIABLE\nv 1 -2 -3 4 0\ns SATISFIABLE\nv -1 2 3 4 0\ns UNSATISFIABLE",
        "[1, -2, -3, 4]\n[-1, 2, 3, 4]",
    ] {
        let printout = Printout::read(output, &cnf, &[]).unwrap();
        let first_variable_in = |index| {
            let answer = printout.model(index).unwrap().answer;
            answer.model().unwrap().holds(Lit::variable(1))
        };
        assert_eq!(printout.models(), 2, "{output}");
        assert!(first_variable_in(0), "{output}");
        assert!(!first_variable_in(1), "{output}");
    }
}

#[test]
fn effort_is_read_from_each_kind_of_log() {
    let usual = Counts { conflicts: Some(12), decisions: Some(34), propagations: Some(56) };
    for (log, expected) in [
        (
            "c  level conflicts glue\nc conflicts:  12  78.8 per second\nc decisions: 34 1 per second\nc propagations: 56 1.1 M",
            usual,
        ),
        ("conflicts   : 12  (1 /sec)\ndecisions : 34\npropagations : 56\nconflict literals : 9", usual),
        ("c 12 conflicts\nc 34 decisions\nc 56 propagations\nc 7 conflicts were seen early", usual),
        (
            "c decisions : 34\nc propagations : 56K (1K props/s)\nc conflicts : 12\nc Conflicts in UIP : 9",
            Counts { propagations: Some(56_000), ..usual },
        ),
        (
            "c --- [ statistics ] ---\nc propagations: 1 0.01 M per second",
            Counts { propagations: Some(1), ..Counts::ZERO },
        ),
        (
            "c Choices : 34\nc Conflicts : 12 (Analyzed: 11)\nc   Conflict : 11\ns SATISFIABLE",
            Counts { propagations: None, ..usual },
        ),
    ] {
        assert_eq!(Counts::read(log), expected, "{log}");
    }
}
