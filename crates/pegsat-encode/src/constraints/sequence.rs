//! One sequence of jumps to each position, up to symmetry (the paper's sections 4.1 and 4.4).

use pegsat_cnf::{Builder, Lit};
use pegsat_game::Sequences;

use crate::unrolling::Step;

/// The plan does not begin with a sequence that is dropped. Each dropped sequence extends a kept one by a jump, so only
/// the kept sequences need variables.
pub(crate) fn forbid_others(cnf: &mut Builder, sequences: &Sequences, steps: &[Step]) {
    let cnf = cnf.family("kept_only");
    // For each kept sequence of the steps so far, the literal that the plan begins with it.
    let mut begun = vec![Lit::TRUE];
    let depths = sequences.kept.iter().zip(&sequences.dropped);
    for (step, (kept, dropped)) in steps.iter().zip(depths) {
        for sequence in dropped {
            cnf.add([!begun[sequence.parent], !step[sequence.jump]]);
        }
        let mut longer = Vec::new();
        for (number, sequence) in (1..).zip(kept) {
            longer
                .push(cnf.and(step.name("begun").at(number), [begun[sequence.parent], step[sequence.jump]]));
        }
        begun = longer;
    }
}
