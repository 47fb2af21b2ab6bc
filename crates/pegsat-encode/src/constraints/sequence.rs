//! One sequence of jumps to each position, up to symmetry (the paper's sections 4.1 and 4.4).

use pegsat_cnf::{Builder, Lit};
use pegsat_game::Sequences;

use crate::unrolling::Step;

/// A variable for each kept sequence is true if the plan begins with it, and forbids its dropped extensions.
pub(crate) fn kept_only(cnf: &mut Builder, sequences: &Sequences, steps: &[Step]) {
    let cnf = cnf.family("kept_only");
    let mut begun = vec![Lit::TRUE];
    for ((kept, dropped), step) in sequences.kept.iter().zip(&sequences.dropped).zip(steps) {
        for sequence in dropped {
            cnf.add([!begun[sequence.parent], !step[sequence.jump]]);
        }
        let begins = (1..).zip(kept).map(|(number, sequence)| {
            cnf.and(step.name("begun").at(number), [begun[sequence.parent], step[sequence.jump]])
        });
        begun = begins.collect();
    }
}
