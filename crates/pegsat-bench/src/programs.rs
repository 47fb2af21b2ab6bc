//! The programs that a configuration runs, and whether they are installed.

use std::path::{Path, PathBuf};
use std::process::Command;

use pegsat_bench::DEFAULT_SOLVERS;
use pegsat_solvers::Backend;

use crate::suite::{Config, Tool};

/// The file for a formula in DIMACS, in a run's scratch folder.
pub const FORMULA_FILE: &str = "model.cnf";
/// The file for the answer of a solver that does not print it.
pub const ANSWER_FILE: &str = "answer";
/// In a peer's command, this word stands for the path of the planner's script.
pub const DRIVER_WORD: &str = "DRIVER";
/// In a peer's command, this word stands for the file of the PDDL domain.
pub const DOMAIN_WORD: &str = "DOMAIN";
/// The file in which a planner leaves its plan.
pub const PLANNER_PLAN_FILE: &str = "sas_plan";
/// The flags of `solve` that leave the work to SAT.
const SAT_ONLY_FLAGS: [&str; 9] = [
    "--sat-only",
    "--no-beam",
    "--encoding",
    "--plain",
    "--horizon",
    "--horizons",
    "--incremental",
    "--amo",
    "--cardinality",
];
/// In a peer's command, this word stands for the file of the PDDL problem.
pub const PROBLEM_WORD: &str = "PROBLEM";

/// Another program that pegsat is compared with.
pub struct Peer {
    /// The format that it reads, as `encode --format` names it.
    pub format: &'static str,
    /// The file that gets its model.
    pub model_file: &'static str,
    pub command: &'static [&'static str],
    /// Where to find it, if it is a planner that comes as a Python package.
    pub package: Option<PlannerPackage>,
}

/// The Python package that holds a planner.
#[derive(Clone, Copy)]
pub struct PlannerPackage {
    /// The name under which it is imported.
    module: &'static str,
    /// The script that starts the planner, within the package's folder.
    script: &'static str,
}

const CADICAL: Peer =
    Peer { format: "cnf", model_file: FORMULA_FILE, command: &["cadical", FORMULA_FILE], package: None };
const CBC: Peer = Peer {
    format: "lp",
    model_file: "model.lp",
    command: &["cbc", "model.lp", "solve", "solution", ANSWER_FILE],
    package: None,
};
const GECODE: Peer = Peer {
    format: "minizinc",
    model_file: "model.mzn",
    command: &["minizinc", "--solver", "gecode", "model.mzn"],
    package: None,
};
const LAMA_FIRST: Peer = Peer {
    format: "pddl",
    model_file: "model.pddl",
    command: &["python3", DRIVER_WORD, "--alias", "lama-first", PROBLEM_WORD],
    package: Some(PlannerPackage { module: "up_fast_downward", script: "downward/fast-downward.py" }),
};
const MADAGASCAR: Peer = Peer {
    format: "pddl",
    model_file: "model.pddl",
    command: &["MpC", DOMAIN_WORD, PROBLEM_WORD, "-Q", "-o", PLANNER_PLAN_FILE],
    package: None,
};
const SYMK: Peer = Peer {
    format: "pddl",
    model_file: "model.pddl",
    command: &["python3", DRIVER_WORD, PROBLEM_WORD, "--search", "sym_bd()"],
    package: Some(PlannerPackage { module: "up_symk", script: "symk/fast-downward.py" }),
};

impl Tool {
    /// The other program that this tool runs. `None` if it runs pegsat.
    pub fn peer(self) -> Option<&'static Peer> {
        match self {
            Self::Solve | Self::Prove | Self::Sat | Self::Icnf | Self::Search | Self::Encode => None,
            Self::Cadical => Some(&CADICAL),
            Self::Cbc => Some(&CBC),
            Self::Gecode => Some(&GECODE),
            Self::LamaFirst => Some(&LAMA_FIRST),
            Self::Madagascar => Some(&MADAGASCAR),
            Self::Symk => Some(&SYMK),
        }
    }
}

impl Peer {
    /// The name of its Python package if it has one, or else of its program.
    fn name(&self) -> String {
        match self.package {
            Some(package) => package.module.replace('_', "-"),
            None => self.command[0].to_owned(),
        }
    }

    /// The path of a planner's script. `None` if the peer is no planner, or is not installed.
    pub fn driver(&self) -> Option<PathBuf> {
        let PlannerPackage { module, script } = self.package?;
        let print_folder = format!(
            "import importlib.util as u; print(u.find_spec('{module}').submodule_search_locations[0])"
        );
        let output = Command::new("python3").args(["-c", &print_folder]).output().ok()?;
        if !output.status.success() {
            return None;
        }
        let folder = String::from_utf8_lossy(&output.stdout);
        Some(Path::new(folder.trim()).join(script))
    }
}

impl Config {
    /// The solvers and other programs that it runs: each by its command's first word, or by its Python package.
    pub fn programs(&self) -> Vec<String> {
        if let Some(peer) = self.tool.peer() {
            return vec![peer.name()];
        }
        if let Some(command) = &self.solver {
            let first_word = command.split(' ').next().unwrap_or_default();
            return vec![first_word.to_owned()];
        }
        match self.tool {
            Tool::Solve | Tool::Prove => DEFAULT_SOLVERS.map(str::to_owned).to_vec(),
            Tool::Sat | Tool::Icnf => vec!["tandem".to_owned()],
            Tool::Search
            | Tool::Encode
            | Tool::Cadical
            | Tool::Cbc
            | Tool::Gecode
            | Tool::LamaFirst
            | Tool::Madagascar
            | Tool::Symk => Vec::new(),
        }
    }

    /// The program that it needs, if that is not installed.
    pub fn missing_program(&self) -> Option<String> {
        if let Some(peer) = self.tool.peer()
            && peer.package.is_some()
        {
            return peer.driver().is_none().then(|| format!("the Python package {}", peer.name()));
        }
        self.programs().into_iter().find(|program| is_missing(program))
    }

    /// Whether `solve` gets a flag that leaves the work to SAT.
    fn is_sat_only(&self) -> bool {
        let has_flag = self.args.split([' ', '=']).any(|word| SAT_ONLY_FLAGS.contains(&word));
        has_flag || self.solver.is_some() || self.encoder.is_some()
    }

    /// What kind of run it is, in a few words.
    pub fn label(&self) -> String {
        match self.tool {
            Tool::Sat | Tool::Cadical => format!("one formula, {}", self.programs().concat()),
            Tool::Icnf => format!("one iCNF file, {}", self.programs().concat()),
            Tool::Solve | Tool::Prove => {
                let helpers = if self.is_sat_only() { "SAT alone" } else { "with searches" };
                let threads = if self.args.contains("--threads 1") { "one thread" } else { "all threads" };
                format!("`solve`, {helpers}, {threads}")
            }
            Tool::Search => "`search`".to_owned(),
            Tool::Encode => "`encode`".to_owned(),
            Tool::Cbc | Tool::Gecode | Tool::LamaFirst | Tool::Madagascar | Tool::Symk => "a peer".to_owned(),
        }
    }
}

/// Whether a program is neither a bundled solver, nor on the `PATH`, nor a file.
fn is_missing(program: &str) -> bool {
    // Without a `PATH` the system has its own places to look, so the program may well be found.
    let Some(folders) = std::env::var_os("PATH") else {
        return false;
    };
    let is_bundled = Backend::ALL.iter().any(|bundled| bundled.name() == program);
    let is_on_path = std::env::split_paths(&folders).any(|folder| folder.join(program).is_file());
    !is_bundled && !is_on_path && !Path::new(program).is_file()
}
