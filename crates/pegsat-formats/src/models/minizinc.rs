//! Model C in `MiniZinc` (the paper's sections 2.2, 3, 4, 7.2 and 8).

use std::fmt::Display;

use pegsat_game::{Hole, Jump, Pagoda, Position, Symmetry};

use super::model::{Model, Moves};

const CHANNELS: &str = include_str!("model_c.mzn");
const ITEMS_PER_LINE: usize = 24;
/// The model numbers holes from 1, and has this for none.
const NO_HOLE: usize = 0;
/// It numbers the kept sequences of each depth from 1, and has this for a plan that has ended.
const NO_SEQUENCE: usize = 0;

fn list<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    items.chunks(ITEMS_PER_LINE).map(|line| line.join(", ")).collect::<Vec<_>>().join(",\n  ")
}

fn holes(position: &Position) -> String {
    list(position.pegs().map(|hole| hole.index() + 1))
}

/// The number of the transition that is no jump. The jumps have the numbers before it, from 1.
fn idle(model: &Model) -> usize {
    model.task.board.jumps().len() + 1
}

pub(super) fn write(model: &Model) -> String {
    let parts = [
        data(model),
        CHANNELS.to_owned(),
        output(model),
        goal(model),
        pagodas(model),
        moves(model),
        independent_jumps(model),
        board_symmetries(model),
        kept_sequences(model),
    ];
    let aim = if model.moves == Moves::Fewest { "minimize sum(hops)" } else { "satisfy" };
    format!("{}\nsolve :: int_search(moves, input_order, indomain_min) {aim};\n", parts.concat())
}

fn data(model: &Model) -> String {
    let board = &model.task.board;
    let ends = |name: &str, hole: fn(&Jump) -> Hole| {
        let of_jumps = board.jumps().iter().map(|jump| hole(jump).index() + 1);
        format!("array[1..IDLE] of int: {name} = [{}];\n", list(of_jumps.chain([NO_HOLE])))
    };
    [
        "% Holes are numbered from 1 in reading order. The last transition is no jump.\n".to_owned(),
        format!("set of int: HOLE = 1..{};\nint: IDLE = {};\n", board.size(), idle(model)),
        format!("int: STEPS = {};\nint: BUSY_STEPS = {};\n", model.steps, model.busy_steps()),
        ends("SOURCE", |jump| jump.from),
        ends("TAKEN", |jump| jump.over),
        ends("TARGET", |jump| jump.to),
        format!("set of int: USABLE = {{{}}};\n", list(model.jumps.iter().map(|id| id.index() + 1))),
        format!("set of int: START = {{{}}};\n\n", holes(&model.task.start)),
    ]
    .concat()
}

fn output(model: &Model) -> String {
    let holes: &[&str] =
        if model.task.board.shares_ends() { &["SOURCE", "TAKEN", "TARGET"] } else { &["SOURCE", "TARGET"] };
    let jump = holes.iter().map(|hole| format!("\\({hole}[fix(moves[t])])")).collect::<Vec<_>>().join("-");
    format!(
        "\n% This name is in every form of the output, which shows that it is for this model.\nvar 1..1: pegsat_;\n\
         output [\"model: pegsat_\\nplan:\"] ++ [\" {jump}\" | t in 1..STEPS where fix(moves[t]) != IDLE] ++ [\"\\n\"];\n"
    )
}

fn goal(model: &Model) -> String {
    let goal = &model.task.goal;
    let mut text = "\n% The goal.\n".to_owned();
    for (set, value) in [(&goal.full, 1), (&goal.empty, 0)] {
        if set.count() > 0 {
            text += &format!("constraint forall(h in {{{}}})(bState[STEPS, h] = {value});\n", holes(set));
        }
    }
    if let Some(pegs) = goal.pegs {
        text += &format!("constraint sum(h in HOLE)(bState[STEPS, h]) = {pegs};\n");
    }
    if goal.stuck {
        text += "% Section 7.2: the next transition is DeadEnd, which no legal jump allows.\n\
                 constraint forall(j in 1..IDLE - 1)(bState[STEPS, SOURCE[j]] = 0 \\/ bState[STEPS, TAKEN[j]] = 0 \\/ bState[STEPS, TARGET[j]] = 1);\n";
    }
    text
}

fn pagodas(model: &Model) -> String {
    let constraint = |pagoda: &Pagoda| {
        let weights = list(pagoda.weights());
        let least = pagoda.goal_value(&model.task.goal);
        format!(
            "\n% Section 3: a pagoda.\nconstraint let {{ array[HOLE] of int: weight = [{weights}] }} in\n  forall(t in 0..STEPS)(sum(h in HOLE)(weight[h] * bState[t, h]) >= {least});\n"
        )
    };
    model.pagodas.iter().map(constraint).collect()
}

fn moves(model: &Model) -> String {
    let bound = match model.moves {
        Moves::Uncounted => return String::new(),
        Moves::AtMost(most) => format!("constraint sum(hops) <= {most};\n"),
        Moves::Impossible => "constraint sum(hops) <= -1;\n".to_owned(),
        Moves::Fewest => String::new(),
    };
    let moving = model.task.moving.map_or(NO_HOLE, |hole| hole.index() + 1);
    format!(
        "\n% Section 8.1: a jump is a new move unless it starts where the last one ended.\n\
         array[1..STEPS + 1] of var bool: continues = [t <= STEPS /\\ moves[min(t, STEPS)] != IDLE /\\\n  \
         SOURCE[moves[min(t, STEPS)]] = if t = 1 then {moving} else TARGET[moves[t - 1]] endif | t in 1..STEPS + 1];\n\
         array[1..STEPS] of var 0..1: hops = [bool2int(moves[t] != IDLE /\\ not continues[t]) | t in 1..STEPS];\n{bound}"
    )
}

fn independent_jumps(model: &Model) -> String {
    if !model.independent {
        return String::new();
    }
    // Where moves are counted, two jumps may be swapped only if that breaks no move.
    let context = if model.moves == Moves::Uncounted { "" } else { " \\/ continues[t] \\/ continues[t + 2]" };
    format!(
        "\n% Sections 4.2 and 8.2: independent jumps are in order.\n\
         array[1..IDLE, 1..IDLE] of bool: DEPENDENT = array2d(1..IDLE, 1..IDLE,\n  \
         [card({{SOURCE[j], TAKEN[j], TARGET[j]}} intersect {{SOURCE[k], TAKEN[k], TARGET[k]}}) > 0 | j, k in 1..IDLE]);\n\
         constraint forall(t in 1..STEPS - 1)(moves[t] <= moves[t + 1] \\/ DEPENDENT[moves[t], moves[t + 1]]{context});\n"
    )
}

fn board_symmetries(model: &Model) -> String {
    let mut text = String::new();
    if !model.board || model.steps == 0 {
        return text;
    }
    for symmetry in Symmetry::of_task(&model.task) {
        let images = model.task.board.jump_ids().map(|id| symmetry.jump(id).index() + 1);
        text += &format!(
            "\n% Section 4.3: a plan is no later than its image.\nconstraint let {{ array[1..IDLE] of int: image = [{}] }} in\n  \
             forall(t in 1..min(STEPS, 4))(moves[t] <= image[moves[t]] \\/ exists(u in 1..t - 1)(moves[u] != image[moves[u]]));\n",
            list(images.chain([idle(model)]))
        );
    }
    text
}

fn kept_sequences(model: &Model) -> String {
    let depth = model.sequences.kept.len().min(model.steps);
    if depth == 0 {
        return String::new();
    }
    let mut text = format!(
        "\n% Section 4.4: the plan's first jumps are a kept sequence. 0 is a plan that has ended.\narray[0..{depth}] of var int: kept;\nconstraint kept[0] = 1;\n"
    );
    for (step, kept) in (1..=depth).zip(&model.sequences.kept) {
        let parents = kept.iter().map(|sequence| sequence.parent + 1);
        let jumps = kept.iter().map(|sequence| sequence.jump.index() + 1);
        text += &format!(
            "constraint kept[{step}] in 0..{count} /\\ (kept[{step}] = 0 <-> moves[{step}] = IDLE) /\\ (kept[{step}] > 0 ->\n  \
             kept[{step} - 1] = [{}][kept[{step}] + 1] /\\\n  moves[{step}] = [{}][kept[{step}] + 1]);\n",
            list([NO_SEQUENCE].into_iter().chain(parents)),
            list([idle(model)].into_iter().chain(jumps)),
            count = kept.len(),
        );
    }
    text
}
