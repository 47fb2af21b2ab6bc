//! The lines below a verdict: what pegsat has assumed, and who has found or proved the answers.

use pegsat_planner::{BoundSource, Outcome, PlanSource, Reason, Verdict};

/// A line for each guess that pegsat made when it read the input.
pub(crate) fn assumptions(assumed: &[String]) -> String {
    let mut text = String::new();
    for guess in assumed {
        let full_stop = if guess.ends_with('`') { "" } else { "." };
        text += &format!("Assumed: {guess}{full_stop}\n");
    }
    text
}

/// A line that says how many plans a search has found. There is no line if SAT has found them all.
pub(crate) fn plan_sources(sources: impl Iterator<Item = PlanSource>) -> String {
    let sources: Vec<PlanSource> = sources.collect();
    let is_other_search = |source: &PlanSource| match source {
        PlanSource::Search | PlanSource::Branching => true,
        PlanSource::Sat | PlanSource::Beam | PlanSource::BeamAndSat | PlanSource::WarmStart => false,
    };
    let finder = if sources.iter().any(is_other_search) { "A search" } else { "A beam search" };
    let searched = sources.iter().filter(|&&source| source != PlanSource::Sat).count();
    if searched == 0 {
        String::new()
    } else if searched == sources.len() {
        format!("{finder} found the plans.\n")
    } else {
        format!("{finder} found {searched} of the plans, and a SAT solver the others.\n")
    }
}

/// A line that says how many refutations and bounds an exhaustive search has proved. There is no line if it proved none.
pub(crate) fn proofs_by_search<'a>(outcomes: impl Iterator<Item = &'a Outcome>) -> String {
    match outcomes.filter(|outcome| is_proved_by_search(outcome)).count() {
        0 => String::new(),
        count => format!("An exhaustive search proved {count} of the answers.\n"),
    }
}

fn is_proved_by_search(outcome: &Outcome) -> bool {
    matches!(outcome.verdict, Verdict::Unsolvable(Reason::Searched))
        || outcome.bounds.iter().any(|bound| bound.source() == BoundSource::Search)
}

/// The end of a headline that says how many questions are undecided, if any are.
pub(crate) fn undecided(count: usize) -> String {
    if count == 0 { String::new() } else { format!("; {count} undecided") }
}
