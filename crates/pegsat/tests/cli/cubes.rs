//! `encode --cubes` and `decode DIR`, with answers from a bundled solver.

use crate::answers::answer_to;
use crate::run::TestDir;

/// A folder `d` of four parts, all answered.
fn answered(problem: &str) -> TestDir {
    let dir = TestDir::new();
    dir.run(&format!("pegsat encode {problem} --cubes 4 -o d; pegsat decode d"))
        .expect(3, "no answer yet for 4 parts");
    for number in 1..=4 {
        let formula = dir.read(&format!("d/cube-0000{number}.cnf"));
        // The first line says which part this is, and the job script copies it into the answer.
        let stamp = formula.lines().next().unwrap();
        dir.write(&format!("d/cube-0000{number}.out"), format!("{stamp}\n{}", answer_to(&formula)));
    }
    dir
}

#[test]
fn any_model_is_a_plan() {
    answered("--board triangle:5")
        .run("echo v 1 -1 | tee $(grep -l UNSAT d/*.out) > /dev/null; pegsat decode d")
        .expect(0, "Solved: 13 jumps");
}

#[test]
fn only_every_part_refuted_is_a_refutation() {
    let dir = answered("--board triangle:5 --empty b3");
    dir.run("pegsat decode d").expect(1, "Unsolvable");
    dir.run("pegsat decode d/cube-00001.cnf d/cube-00001.out").expect(3, "another might");
    dir.run("pegsat decode d/formula.cnf d/cube-00001.out").expect(2, "is to a part of a divided formula");
    dir.run("pegsat decode d/cube-00002.cnf d/cube-00001.out").expect(2, "is to a part");
    dir.run("mv d/cube-00002.out kept; pegsat decode d --json").expect(3, "\"parts\":[\"cube-00002\"]");
    dir.run("echo s UNSATISFI > d/cube-00002.out; pegsat decode d")
        .expect(3, "Still to be solved: cube-00002");
    dir.run("cp d/cube-00001.out d/cube-00002.out; pegsat decode d")
        .expect(2, "cube-00002.out: the answer is to another formula");
    dir.run("cp kept d/cube-00002.out; cp d/cube-00001.cnf d/cube-00002.cnf; pegsat decode d")
        .expect(2, "its UNSAT proves nothing");
    dir.run("pegsat encode --cubes 2 -o d").expect(2, "already holds");
    let mut manifest: serde_json::Value = serde_json::from_str(&dir.read("d/manifest.json")).unwrap();
    manifest["parts"].as_array_mut().unwrap().remove(1);
    dir.write("d/manifest.json", manifest.to_string());
    dir.run("pegsat decode d").expect(2, "do not cover the formula");
}

#[test]
fn refuted_parts_of_a_horizon_give_its_bound() {
    answered("--board triangle:5 --variant long-hop --horizon 8")
        .run("pegsat decode d --json")
        .expect(3, "\"lower_bound\":9");
}

#[test]
fn the_job_script_keeps_only_whole_answers() {
    let dir = TestDir::new();
    dir.write("killed.sh", "echo s UNSATISFIABLE; kill -KILL $$");
    dir.write("honest.sh", "echo s UNSATISFIABLE; exit 20");
    dir.run("pegsat encode --board triangle:5 --empty b3 --cubes 1 -o d; SOLVER='sh ../killed.sh' sh d/solve-cube.sh 1").expect(1, "gave no answer");
    assert_eq!(dir.run("ls d | grep cube-").out, "cube-00001.cnf\n");
    dir.run("SOLVER='sh ../honest.sh' SLURM_SUBMIT_DIR=$PWD/d SLURM_ARRAY_TASK_ID=1 sh d/slurm.sbatch; pegsat decode d").expect(1, "Unsolvable");
}

#[test]
fn the_job_script_finds_a_solver_by_any_path() {
    for solver in
        ["./mine", "mine", "sh mine", "not-minisat/mine -q", "my solvers/mine", "$PWD/my solvers/mine"]
    {
        let dir = TestDir::new();
        dir.write(
            "mine",
            "#!/bin/sh\nfor last do :; done; test -s \"$last\" && echo s UNSATISFIABLE; exit 30",
        );
        dir.run("chmod +x mine; mkdir not-minisat 'my solvers'; cp mine not-minisat; cp mine 'my solvers'")
            .expect(0, "");
        let folder = "'./-odd {} $name'";
        dir.run(&format!(
            "pegsat encode --board triangle:5 --empty b3 --cubes 1 -o {folder}; SOLVER=\"{solver}\" sh {folder}/solve-cube.sh 1; pegsat decode {folder}"
        ))
        .expect(1, "Unsolvable");
    }
}

#[test]
fn an_array_covers_all_parts_from_any_directory() {
    let dir = TestDir::new();
    dir.write("mine", "echo s UNSATISFIABLE");
    dir.run("mkdir -p spool deep/er; pegsat encode --board triangle:5 --empty b3 --cubes 7 -o deep/er/d; cp deep/er/d/slurm.sbatch spool/job");
    let array = "export SOLVER='sh mine' SLURM_SUBMIT_DIR=$PWD SLURM_ARRAY_TASK_MIN=1 SLURM_ARRAY_TASK_MAX=3 SLURM_ARRAY_TASK_COUNT=3";
    dir.run(&format!("{array}; SLURM_ARRAY_TASK_ID=1 sh spool/job; pegsat decode deep/er/d"))
        .expect(3, "for 4 parts");
    dir.run(&format!("mv deep/er/d moved; {array}; for id in 2 3; do SLURM_ARRAY_TASK_ID=$id sh spool/job; done; pegsat decode moved"))
        .expect(1, "Unsolvable");
    dir.run("pegsat encode --board triangle:4 --plain --encoding graph --cubes 1200 -o many; cat many/slurm.sbatch")
        .expect(0, "parts is 1200")
        .expect(0, "--array=1-1000\n");
}
