//! Counting moves by Merson regions.
//!
//! Each region that is full must have a move start in it. So a plan of N moves has only N less that
//! many *extras*: moves that break no full region, and moves that fill one again.

use pegsat_cnf::{AtMost, Builder, Clauses, Lit, Name};
use pegsat_game::{Regions, Task};

use crate::unrolling::Unrolling;

/// Bounds the extras of the last `horizon` steps. Gives the literal that one of them fills a region.
pub(crate) fn extras(
    cnf: &mut Builder,
    task: &Task,
    regions: &Regions,
    horizon: usize,
    unrolling: &Unrolling,
) -> Lit {
    let cnf = cnf.family("extras");
    let Some(spare) = horizon.checked_sub(regions.owed()) else {
        cnf.add([]);
        return Lit::FALSE;
    };
    let full = |cnf: &mut Clauses, steps: usize| -> Vec<Lit> {
        let (name, state) = (Name::of("full").at(steps), &unrolling.states[steps]);
        (1..)
            .zip(regions.iter())
            .map(|(r, region)| cnf.and(name.at(r), region.iter().map(|&hole| state[hole])))
            .collect()
    };
    let first = usize::from(task.moving.is_some());
    let mut before = full(cnf, first);
    let mut extras = AtMost::new(cnf, Name::of("extras"), spare);
    let mut refills = Vec::new();
    for (index, moved) in unrolling.moves.iter().enumerate().skip(first) {
        let (step, after) = (&unrolling.steps[index], full(cnf, index + 1));
        // The last landing of all leaves nothing to be undone.
        let goes_on = unrolling.moves.get(index + 1).map_or(Lit::FALSE, |next| next.busy);
        let (mut breaks, mut fills) = (Vec::new(), Vec::new());
        for (place, region) in regions.iter().enumerate() {
            let (was, is, name) = (before[place], after[place], |family| step.name(family).at(place + 1));
            let [starts, ends] = [("starts_in", &moved.source), ("ends_in", &moved.target)]
                .map(|(family, end)| cnf.or(name(family), region.iter().map(|&hole| end[hole])));
            if region.len() > 1 {
                cnf.add([!was, is, starts]);
                cnf.add([was, !is, ends]);
            }
            breaks.push(if region.len() > 1 { cnf.and(name("opens"), [starts, was]) } else { starts });
            let filled = if region.len() > 1 {
                is
            } else if task.goal.empty.has(region[0]) {
                Lit::TRUE
            } else {
                goes_on
            };
            fills.push(cnf.and(name("closes"), [ends, filled]));
        }
        let (breaks, fills) = (cnf.or(step.name("breaks"), breaks), cnf.or(step.name("refills"), fills));
        extras.add(cnf, !breaks);
        extras.add(cnf, fills);
        refills.push(fills);
        before = after;
    }
    extras.finish(cnf);
    cnf.or(Name::of("any_refill"), refills)
}
