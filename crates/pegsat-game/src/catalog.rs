//! The built-in boards.

use crate::{Board, BoardError, Cell, Hole, Jump, Lattice, graph6, limits};

/// A board that has a name and one size.
pub struct Named {
    /// Its name.
    pub name: &'static str,
    /// Other names for it.
    pub aliases: &'static [&'static str],
    /// What it looks like.
    pub summary: &'static str,
    /// The first column and the length of each row.
    rows: &'static [(i32, i32)],
}

impl Named {
    /// Its holes.
    pub fn cells(&self) -> Vec<Cell> {
        cells_of(self.rows.iter().copied())
    }
}

/// The boards of one size.
pub const NAMED: [Named; 5] = [
    Named {
        name: "english",
        aliases: &["standard", "cross"],
        summary: "the cross of 33 holes",
        rows: &[(2, 3), (2, 3), (0, 7), (0, 7), (0, 7), (2, 3), (2, 3)],
    },
    Named {
        name: "french",
        aliases: &["european", "continental"],
        summary: "the octagon of 37 holes",
        rows: &[(2, 3), (1, 5), (0, 7), (0, 7), (0, 7), (1, 5), (2, 3)],
    },
    Named {
        name: "wiegleb",
        aliases: &["german"],
        summary: "the cross of 45 holes",
        rows: &[(3, 3), (3, 3), (3, 3), (0, 9), (0, 9), (0, 9), (3, 3), (3, 3), (3, 3)],
    },
    Named {
        name: "diamond41",
        aliases: &["diamond"],
        summary: "the diamond of 41 holes",
        rows: &[(4, 1), (3, 3), (2, 5), (1, 7), (0, 9), (1, 7), (2, 5), (3, 3), (4, 1)],
    },
    Named {
        name: "asymmetric39",
        aliases: &["asymmetric", "asymmetrical", "3-3-2-2"],
        summary: "the cross of 39 holes, with long arms to the north and the east",
        rows: &[(2, 3), (2, 3), (2, 3), (0, 8), (0, 8), (0, 8), (2, 3), (2, 3)],
    },
];

/// The other boards, most of which take a size, as they are written, and what they look like.
pub const FAMILIES: [(&str, &str); 11] = [
    ("square:N", "N rows of N holes"),
    ("rect:WxH", "H rows of W holes"),
    ("diamond:N", "a diamond with N holes on each side"),
    ("hoppers", "the 13 holes of diamond:3, with diagonal jumps"),
    ("box:XxYxZ", "Z layers of Y rows of X holes, drawn side by side, with jumps in six directions"),
    ("rhombus:N", "a rhombus with N holes on each side, with jumps in six directions"),
    ("triangle:N", "a triangle of N rows, with jumps in six directions"),
    ("hexagon:N", "a hexagon with N holes on each side, with jumps in six directions"),
    ("path:N", "a graph of N holes in a line, from v0"),
    ("cycle:N", "a graph of N holes in a ring, from v0"),
    ("graph6:CODE", "any graph, on which a peg jumps along a path of two edges"),
];

/// What may stand between the numbers of a size.
const TIMES: [char; 2] = ['x', '×'];

/// Why a name gives no board.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs)]
pub enum CatalogError {
    #[error("there is no such board")]
    Unknown,
    #[error("its size must be given in whole numbers from 1, as in {0}")]
    BadSize(&'static str),
    #[error("this is not a graph in graph6")]
    BadGraph,
    #[error(transparent)]
    Board(#[from] BoardError),
}

/// The built-in board with this name or alias, in either case.
pub fn board(name: &str) -> Result<Board, CatalogError> {
    // The code of a graph is the one part of a name in which case matters.
    if let Some((family, code)) = name.trim().split_once(':')
        && family.eq_ignore_ascii_case("graph6")
    {
        let (size, edges) = graph6::edges(code).ok_or(CatalogError::BadGraph)?;
        return graph(size as u64, edges.into_iter());
    }
    let name = name.trim().to_lowercase();
    if let Some(named) =
        NAMED.iter().find(|named| named.name == name || named.aliases.contains(&name.as_str()))
    {
        return Ok(Board::on_lattice(Lattice::Square, &named.cells())?);
    }
    let (family, size) = name.split_once(':').unwrap_or((&name, ""));
    match family {
        "square" => {
            let length = number(size, "square:6")?;
            rectangle(Lattice::Square, length, length)
        }
        "rect" | "rectangle" => {
            let (width, height) = size.split_once(TIMES).unwrap_or_default();
            rectangle(Lattice::Square, number(width, "rect:6x4")?, number(height, "rect:6x4")?)
        }
        "triangle" | "triangular" => triangle(number(size, "triangle:5")?),
        "rhombus" => {
            let length = number(size, "rhombus:6")?;
            rectangle(Lattice::Triangular, length, length)
        }
        "diamond" => diamond(Lattice::Square, number(size, "diamond:5")?),
        "hoppers" if size.is_empty() => diamond(Lattice::Diagonal, 3),
        "box" => {
            let example = "box:3x3x3";
            let sides: Vec<u64> =
                size.split(TIMES).map(|side| number(side, example)).collect::<Result<_, _>>()?;
            let [width, height, depth] = sides[..] else { return Err(CatalogError::BadSize(example)) };
            cuboid(width, height, depth)
        }
        "hexagon" | "hexagonal" => hexagon(number(size, "hexagon:4")?),
        "path" | "cycle" => {
            let size = number(size, "path:8")?;
            let edges = if family == "cycle" && size > 2 { size } else { size - 1 };
            let edge = |one: usize| (Hole::new(one), Hole::new((one + 1) % size as usize));
            graph(size, (0..edges as usize).map(edge))
        }
        _ => Err(CatalogError::Unknown),
    }
}

/// One number of a board's size. The error shows the example.
fn number(text: &str, example: &'static str) -> Result<u64, CatalogError> {
    match text.trim().parse::<u32>() {
        Ok(number) if number > 0 => Ok(u64::from(number)),
        _ => Err(CatalogError::BadSize(example)),
    }
}

/// The name of a board that is one of [`NAMED`], or that one number picks from its family.
pub fn name(of: &Board) -> Option<String> {
    let rows = of.cells()?.last()?.row + 1;
    let sized = [
        format!("triangle:{rows}"),
        format!("hexagon:{}", (rows + 1) / 2),
        format!("square:{rows}"),
        format!("diamond:{}", (rows + 1) / 2),
        format!("rhombus:{rows}"),
        "hoppers".to_owned(),
    ];
    let mut names = NAMED.iter().map(|named| named.name.to_owned()).chain(sized);
    names.find(|name| board(name).is_ok_and(|board| board == *of))
}

fn check_size(holes: u64) -> Result<(), BoardError> {
    if holes > limits::HOLES as u64 { Err(BoardError::TooManyHoles(holes)) } else { Ok(()) }
}

fn rectangle(lattice: Lattice, width: u64, height: u64) -> Result<Board, CatalogError> {
    check_size(width * height)?;
    let rows = (0..height).map(|_| (0, width as i32));
    Ok(Board::on_lattice(lattice, &cells_of(rows))?)
}

fn triangle(side: u64) -> Result<Board, CatalogError> {
    check_size(side * (side + 1) / 2)?;
    let rows = (1..=side as i32).map(|length| (0, length));
    Ok(Board::on_lattice(Lattice::Triangular, &cells_of(rows))?)
}

fn diamond(lattice: Lattice, side: u64) -> Result<Board, CatalogError> {
    check_size((side * (side - 1)).saturating_mul(2).saturating_add(1))?;
    let side = side as i32;
    let row = |row: i32| (row.abs(), 2 * (side - row.abs()) - 1);
    Ok(Board::on_lattice(lattice, &cells_of((1 - side..side).map(row)))?)
}

/// The layers stand side by side, a column apart, so a hole has the name of its place in that drawing.
fn cuboid(width: u64, height: u64, depth: u64) -> Result<Board, CatalogError> {
    check_size((width * height).saturating_mul(depth))?;
    let pitch = width as i32 + 1;
    let cells = cells_of((0..height).map(|_| (0, pitch * depth as i32)));
    let cells: Vec<Cell> = cells.into_iter().filter(|cell| cell.column % pitch < pitch - 1).collect();
    let flat = Board::on_lattice(Lattice::Square, &cells)?;
    // The jumps from layer to layer.
    let across = cells.iter().flat_map(|cell| {
        let at = |layers: i32| flat.hole_at(cell.offset(layers * pitch, 0));
        [1, -1].map(|way| Some(Jump { from: at(0)?, over: at(way)?, to: at(2 * way)? }))
    });
    Ok(flat.with_jumps(flat.jumps().iter().copied().chain(across.flatten()).collect())?)
}

fn hexagon(side: u64) -> Result<Board, CatalogError> {
    check_size((side * (side - 1)).saturating_mul(3).saturating_add(1))?;
    let side = side as i32;
    let rows = 2 * side - 1;
    let row = |row: i32| ((row + 1 - side).max(0), rows - (row + 1 - side).abs());
    Ok(Board::on_lattice(Lattice::Triangular, &cells_of((0..rows).map(row)))?)
}

fn graph(size: u64, edges: impl Iterator<Item = (Hole, Hole)>) -> Result<Board, CatalogError> {
    check_size(size)?;
    Ok(Board::graph((0..size).map(|number| format!("v{number}")).collect(), &edges.collect::<Vec<_>>())?)
}

/// The hole that starts empty unless another is named: a triangle's apex, or else the first of
/// those nearest to the centre.
pub fn usual_vacancy(board: &Board) -> Hole {
    apex(board).or_else(|| central(board).first().copied()).unwrap_or(Hole::new(0))
}

/// The hole that is alone in the top row of a triangular board.
pub fn apex(board: &Board) -> Option<Hole> {
    let is_alone = board.cells()?.get(1).is_none_or(|second| second.row > 0);
    (is_alone && board.lattice() == Some(Lattice::Triangular)).then_some(Hole::new(0))
}

/// The hole that is nearer to the centre than any other.
pub fn centre(board: &Board) -> Option<Hole> {
    if let [only] = central(board)[..] { Some(only) } else { None }
}

/// The holes nearest to the centre, if they have coordinates.
fn central(board: &Board) -> Vec<Hole> {
    let cells = board.cells().unwrap_or_default();
    let size = cells.len() as i64;
    let columns: i64 = cells.iter().map(|cell| i64::from(cell.column)).sum();
    let rows: i64 = cells.iter().map(|cell| i64::from(cell.row)).sum();
    let is_slanted = board.lattice() == Some(Lattice::Triangular);
    // The square of the distance from the centre of gravity, scaled by the size so that it is a whole number.
    let distance = |cell: &Cell| {
        let x = i64::from(cell.column) * size - columns;
        let y = i64::from(cell.row) * size - rows;
        if is_slanted { x * x + y * y - x * y } else { x * x + y * y }
    };
    let least = cells.iter().map(distance).min();
    board.holes().zip(cells).filter(|(_, cell)| Some(distance(cell)) == least).map(|(hole, _)| hole).collect()
}

/// The cells of some rows, each given by its first column and its length.
fn cells_of(rows: impl Iterator<Item = (i32, i32)>) -> Vec<Cell> {
    rows.zip(0..)
        .flat_map(|((first, length), row)| (first..first + length).map(move |column| Cell::new(column, row)))
        .collect()
}
