//! Boards: holes, and the jumps between them.

use std::collections::{BTreeSet, HashSet, VecDeque};
use std::ops::Index;
use std::sync::OnceLock;

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::{Cell, Classes, Ends, Hole, Jump, JumpId, Lattice, Position, limits};

/// Why some holes and jumps make no board.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs)]
pub enum BoardError {
    #[error("the board has no hole")]
    Empty,
    #[error("the board has {0} holes; the limit is {max}", max = limits::HOLES)]
    TooManyHoles(u64),
    #[error("the board has {0} jumps; the limit is {max}", max = limits::JUMPS)]
    TooManyJumps(usize),
    #[error("the board spans more than {max} rows or columns, which is the limit", max = limits::SPAN)]
    TooWide,
    #[error("the hole {0} is listed twice")]
    RepeatedHole(String),
    #[error("a jump needs three different holes of the board")]
    BadJump,
}

/// Holes and jumps, with coordinates where the holes have them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Board {
    names: Vec<String>,
    grid: Option<(Lattice, Vec<Cell>)>,
    jumps: Vec<Jump>,
    ids: FxHashMap<Jump, JumpId>,
    touching: Vec<Vec<JumpId>>,
    classes: Cached<Classes>,
    shares_ends: Cached<bool>,
}

/// Something that follows from the rest of a board, and is worked out when it is first needed.
#[derive(Clone, Debug)]
struct Cached<T>(OnceLock<T>);

impl<T> Cached<T> {
    fn get_or_init(&self, work_out: impl FnOnce() -> T) -> &T {
        self.0.get_or_init(work_out)
    }
}

impl<T> PartialEq for Cached<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T> Eq for Cached<T> {}

impl Board {
    /// The board with holes on these cells, moved to the top left, and every jump of the lattice.
    pub fn on_lattice(lattice: Lattice, cells: &[Cell]) -> Result<Self, BoardError> {
        let cells = normalised(cells)?;
        let hole_at = |cell: Cell| cells.binary_search(&cell).ok().map(Hole::new);
        let mut jumps = Vec::new();
        for (index, &cell) in cells.iter().enumerate() {
            for &(columns, rows) in lattice.directions() {
                let over = hole_at(cell.offset(columns, rows));
                let to = hole_at(cell.offset(2 * columns, 2 * rows));
                if let (Some(over), Some(to)) = (over, to) {
                    jumps.push(Jump { from: Hole::new(index), over, to });
                }
            }
        }
        let names = cells.iter().map(|cell| cell.name()).collect();
        Self::assemble(names, Some((lattice, cells)), jumps)
    }

    /// The same holes with other jumps. The lattice then only says how the board is drawn.
    pub fn with_jumps(&self, jumps: Vec<Jump>) -> Result<Self, BoardError> {
        Self::assemble(self.names.clone(), self.grid.clone(), jumps)
    }

    /// Some of its holes, in order, under their names and in their places. `jumps` numbers them anew.
    pub(crate) fn part(&self, holes: &[Hole], jumps: Vec<Jump>) -> Result<Self, BoardError> {
        let cells = |cells: &[Cell]| holes.iter().map(|hole| cells[hole.index()]).collect();
        let grid = self.grid.as_ref().map(|(lattice, all)| (*lattice, cells(all)));
        Self::assemble(holes.iter().map(|&hole| self.name(hole).to_owned()).collect(), grid, jumps)
    }

    /// A board whose holes have names but no coordinates.
    pub fn named(names: Vec<String>, jumps: Vec<Jump>) -> Result<Self, BoardError> {
        check_size(names.len())?;
        let mut seen = HashSet::new();
        if let Some(name) = names.iter().find(|&name| !seen.insert(name)) {
            return Err(BoardError::RepeatedHole(name.clone()));
        }
        Self::assemble(names, None, jumps)
    }

    /// The board of a graph, on which a peg jumps along any path of two edges.
    pub fn graph(names: Vec<String>, edges: &[(Hole, Hole)]) -> Result<Self, BoardError> {
        check_size(names.len())?;
        let mut next = vec![BTreeSet::new(); names.len()];
        for &(one, other) in edges {
            next[one.index()].insert(other);
            next[other.index()].insert(one);
        }
        let count: usize = next.iter().map(|holes| holes.len() * holes.len().saturating_sub(1)).sum();
        if count > limits::JUMPS {
            return Err(BoardError::TooManyJumps(count));
        }
        let mut jumps = Vec::with_capacity(count);
        for from in (0..names.len()).map(Hole::new) {
            for &over in &next[from.index()] {
                let landings = next[over.index()].iter().filter(|&&to| to != from);
                jumps.extend(landings.map(|&to| Jump { from, over, to }));
            }
        }
        Self::named(names, jumps)
    }

    fn assemble(
        names: Vec<String>,
        grid: Option<(Lattice, Vec<Cell>)>,
        mut jumps: Vec<Jump>,
    ) -> Result<Self, BoardError> {
        if jumps.len() > limits::JUMPS {
            return Err(BoardError::TooManyJumps(jumps.len()));
        }
        let mut ids = FxHashMap::with_capacity_and_hasher(jumps.len(), FxBuildHasher);
        // A jump that is listed twice keeps its first number.
        jumps.retain(|&jump| {
            let next = JumpId::new(ids.len());
            *ids.entry(jump).or_insert(next) == next
        });
        let mut touching = vec![Vec::new(); names.len()];
        for (index, jump) in jumps.iter().enumerate() {
            let Jump { from, over, to } = *jump;
            if from == over || over == to || from == to || from.max(over).max(to).index() >= names.len() {
                return Err(BoardError::BadJump);
            }
            for hole in jump.holes() {
                touching[hole.index()].push(JumpId::new(index));
            }
        }
        Ok(Self {
            names,
            grid,
            jumps,
            ids,
            touching,
            classes: Cached(OnceLock::new()),
            shares_ends: Cached(OnceLock::new()),
        })
    }

    /// The number of holes.
    pub fn size(&self) -> usize {
        self.names.len()
    }

    /// The holes, in reading order.
    pub fn holes(&self) -> impl DoubleEndedIterator<Item = Hole> + Clone + use<> {
        (0..self.size()).map(Hole::new)
    }

    /// Every jump.
    pub fn jumps(&self) -> &[Jump] {
        &self.jumps
    }

    /// Every jump's number.
    pub fn jump_ids(&self) -> impl DoubleEndedIterator<Item = JumpId> + Clone + use<> {
        (0..self.jumps.len()).map(JumpId::new)
    }

    /// The jumps that change a hole.
    pub fn touching(&self, hole: Hole) -> &[JumpId] {
        &self.touching[hole.index()]
    }

    /// The jumps that start from a hole.
    pub fn leaving(&self, hole: Hole) -> impl Iterator<Item = JumpId> {
        self.touching(hole).iter().copied().filter(move |&id| self[id].from == hole)
    }

    /// The holes next to one in the line of some jump, each perhaps several times.
    pub fn neighbours(&self, hole: Hole) -> impl Iterator<Item = Hole> {
        let jumps = self.touching(hole).iter().map(|&id| self[id]);
        jumps.flat_map(move |jump| if jump.over == hole { [jump.from, jump.to] } else { [jump.over; 2] })
    }

    /// A breadth-first walk from some holes through their neighbours: each hole with its distance, the nearest first.
    pub fn outward(&self, from: impl IntoIterator<Item = Hole>) -> impl Iterator<Item = (Hole, usize)> {
        let mut met = vec![false; self.size()];
        let mut is_new = move |hole: &Hole| !std::mem::replace(&mut met[hole.index()], true);
        let mut queue: VecDeque<(Hole, usize)> =
            from.into_iter().filter(&mut is_new).map(|hole| (hole, 0)).collect();
        std::iter::from_fn(move || {
            let (hole, distance) = queue.pop_front()?;
            queue.extend(self.neighbours(hole).filter(&mut is_new).map(|next| (next, distance + 1)));
            Some((hole, distance))
        })
    }

    /// The holes that the peg on one can get to.
    pub fn track(&self, from: Hole) -> Position {
        let mut track = Position::empty(self.size());
        let mut stack = vec![from];
        while let Some(hole) = stack.pop() {
            if !track.has(hole) {
                track.set(hole, true);
                stack.extend(self.leaving(hole).map(|id| self[id].to));
            }
        }
        track
    }

    /// Whether no jump goes over a hole.
    pub fn is_corner(&self, hole: Hole) -> bool {
        self.touching(hole).iter().all(|&id| self[id].over != hole)
    }

    /// The jumps that a move list may mean by these ends.
    pub fn fitting(&self, Ends { from, over, to }: Ends) -> impl Iterator<Item = JumpId> {
        self.leaving(from)
            .filter(move |&id| self[id].to == to && over.is_none_or(|over| self[id].over == over))
    }

    /// A jump's number, if the board has it.
    pub fn id_of(&self, jump: Jump) -> Option<JumpId> {
        self.ids.get(&jump).copied()
    }

    /// Whether another jump has the same ends, so that a list must name the hole that is jumped.
    pub fn needs_over(&self, jump: Jump) -> bool {
        self.fitting(Ends { over: None, ..jump.into() }).nth(1).is_some()
    }

    /// Whether any two jumps have the same ends.
    pub fn shares_ends(&self) -> bool {
        let mut ends = HashSet::new();
        *self.shares_ends.get_or_init(|| !self.jumps.iter().all(|jump| ends.insert((jump.from, jump.to))))
    }

    /// Its colourings.
    pub fn classes(&self) -> &Classes {
        self.classes.get_or_init(|| Classes::of(self))
    }

    /// The pairs of holes that are next to each other in the line of some jump.
    pub fn edges(&self) -> Vec<(Hole, Hole)> {
        let mut edges = BTreeSet::new();
        for jump in &self.jumps {
            for end in [jump.from, jump.to] {
                edges.insert((end.min(jump.over), end.max(jump.over)));
            }
        }
        edges.into_iter().collect()
    }

    /// Whether it is the board of the graph with those edges.
    pub fn is_graph(&self) -> bool {
        !self.jumps.is_empty()
            && Self::graph(self.names.clone(), &self.edges()).is_ok_and(|graph| graph == *self)
    }

    /// The jumps that can be played in a position.
    pub fn legal_jumps<'a>(&'a self, position: &'a Position) -> impl Iterator<Item = JumpId> + 'a {
        self.jump_ids().filter(|&id| position.allows(self[id]))
    }

    /// Those of some jumps, played in this order, that decide what these holes hold afterwards.
    pub fn needed_for(&self, mut holes: Position, jumps: &[JumpId]) -> Vec<JumpId> {
        let mut needed = Vec::new();
        // Going backward, a jump is needed if it changes a hole that matters. Then all its holes matter before it.
        for &id in jumps.iter().rev() {
            let changed = self[id].holes();
            if changed.iter().any(|&hole| holes.has(hole)) {
                needed.push(id);
                for hole in changed {
                    holes.set(hole, true);
                }
            }
        }
        needed.reverse();
        needed
    }

    /// A hole's name, as in `d4`.
    pub fn name(&self, hole: Hole) -> &str {
        &self.names[hole.index()]
    }

    /// The names of the holes that hold pegs.
    pub fn names(&self, position: &Position) -> Vec<&str> {
        position.pegs().map(|hole| self.name(hole)).collect()
    }

    /// The lattice, if the holes have coordinates.
    pub fn lattice(&self) -> Option<Lattice> {
        self.grid.as_ref().map(|(lattice, _)| *lattice)
    }

    /// Each hole's coordinates, if the holes have them.
    pub fn cells(&self) -> Option<&[Cell]> {
        self.grid.as_ref().map(|(_, cells)| cells.as_slice())
    }

    /// The hole on a cell.
    pub fn hole_at(&self, cell: Cell) -> Option<Hole> {
        self.cells()?.binary_search(&cell).ok().map(Hole::new)
    }

    /// Where each hole lies in the plane, if the holes have coordinates.
    pub fn points(&self) -> Option<Vec<(f64, f64)>> {
        let (lattice, cells) = self.grid.as_ref()?;
        Some(cells.iter().map(|&cell| lattice.point(cell)).collect())
    }

    /// Whether the jumps are exactly those of the lattice.
    pub fn is_regular(&self) -> bool {
        self.grid.as_ref().is_some_and(|(lattice, cells)| {
            Self::on_lattice(*lattice, cells).is_ok_and(|regular| regular.jumps == self.jumps)
        })
    }
}

impl Index<JumpId> for Board {
    type Output = Jump;

    fn index(&self, id: JumpId) -> &Jump {
        &self.jumps[id.index()]
    }
}

fn check_size(holes: usize) -> Result<(), BoardError> {
    match holes {
        0 => Err(BoardError::Empty),
        1..=limits::HOLES => Ok(()),
        _ => Err(BoardError::TooManyHoles(holes as u64)),
    }
}

/// The cells in reading order, with the first row and the first column at 0.
pub(crate) fn normalised(cells: &[Cell]) -> Result<Vec<Cell>, BoardError> {
    check_size(cells.len())?;
    let left = cells.iter().map(|cell| cell.column).min().unwrap_or(0);
    let top = cells.iter().map(|cell| cell.row).min().unwrap_or(0);
    let span = limits::SPAN as u32;
    if cells.iter().any(|cell| cell.column.abs_diff(left) >= span || cell.row.abs_diff(top) >= span) {
        return Err(BoardError::TooWide);
    }
    let mut moved: Vec<Cell> =
        cells.iter().map(|cell| Cell::new(cell.column - left, cell.row - top)).collect();
    moved.sort_unstable();
    match moved.windows(2).find(|pair| pair[0] == pair[1]) {
        Some(pair) => Err(BoardError::RepeatedHole(pair[0].name())),
        None => Ok(moved),
    }
}
