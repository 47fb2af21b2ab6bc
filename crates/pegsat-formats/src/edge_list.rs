//! Plain edge lists, as graph theorists keep them: `1 2`, `1,2` or `a -- b` on each line.

use std::collections::BTreeSet;

use pegsat_game::catalog;

use crate::change::Change;
use crate::error::ReadError;
use crate::guess::{Guess, Guessed, Guesses};
use crate::holes::Names;
use crate::keyword::Keyword;
use crate::text::{Line, is_number, numbered_lines};

/// What a table may call an edge's two ends.
const HEADERS: [[&str; 2]; 4] = [["source", "target"], ["from", "to"], ["src", "dst"], ["node1", "node2"]];
const SEPARATORS: [char; 5] = [' ', '\t', ',', ';', '"'];
/// A name with more different letters than this is a word, which may belong to a title.
const MOST_LETTERS_IN_A_NAME: usize = 3;

/// A line that is neither blank, nor a comment, nor one of pegsat's own.
struct DataLine<'a> {
    number: usize,
    words: Vec<&'a str>,
    /// Whether it has `--`, as an edge has in Graphviz's language.
    is_dashed: bool,
}

/// Rewrites an edge list with `edge` before each edge. Any other text is left as it is.
pub(crate) fn with_keywords(text: String) -> Result<Guessed<String>, ReadError> {
    let lists_its_board = |line: &str| ["edge ", "holes ", "jump "].iter().any(|key| line.starts_with(key));
    if text.lines().any(lists_its_board) {
        return Ok(Guessed::sure(text));
    }
    let lines: Vec<DataLine<'_>> = numbered_lines(&text).filter_map(DataLine::of).collect();
    let mut edges = edge_lines(&lines).unwrap_or_default();
    if edges.is_empty() {
        refuse_other_graph_formats(&lines)?;
        return Ok(Guessed::sure(text));
    }
    let sizes_line = if begins_with_sizes(&edges) { Some(edges.remove(0).number) } else { None };
    let first_line = edges[0].number;

    let mut guesses = Guesses::default();
    let description =
        format!("the {} pairs from line {first_line} are read as the edges of a graph", edges.len());
    // Pairs of numbers may be the pegs' coordinates.
    let as_pegs = edges[0].is_numbers().then(|| Change::Board("english".to_owned()));
    guesses.push(Guess::at(first_line, description).with_alternative(as_pegs));
    if let Some(line) = sizes_line {
        guesses.push(Guess::at(line, format!("line {line} is read as the numbers of vertices and edges")));
    }

    let top = &lines[0];
    let has_title = top.number < first_line && top.is_pair() && Some(top.number) != sizes_line;
    let mut edges = edges.into_iter().peekable();
    let mut rewritten = String::new();
    for line in numbered_lines(&text) {
        if let Some(edge) = edges.next_if(|edge| edge.number == line.number) {
            rewritten += &format!("edge {}", edge.words.join(" "));
        } else if has_title && line.number == top.number {
            rewritten += &format!("// {}", line.text);
        } else if Some(line.number) != sizes_line && !is_wrapper(line.text) {
            rewritten += line.text;
        }
        rewritten.push('\n');
    }
    Ok(guesses.attach_to(rewritten))
}

impl<'a> DataLine<'a> {
    fn of(line: Line<'a>) -> Option<Self> {
        let text = line.text.split(" #").next()?.trim().trim_end_matches("{}");
        if text.starts_with(['#', '%']) || text.starts_with("//") || is_wrapper(text) {
            return None;
        }
        let words = text.split(SEPARATORS).flat_map(|word| word.split("--"));
        let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
        if Keyword::of(words.first()?.trim_end_matches(':')).is_some() {
            return None;
        }
        Some(Self { number: line.number, words, is_dashed: text.contains("--") })
    }

    /// Whether it is two names. Without a dash between them, both or neither must be numbers.
    fn is_pair(&self) -> bool {
        let [one, other] = self.words[..] else {
            return false;
        };
        let is_name = |word: &str| word.chars().all(|c| c.is_alphanumeric() || c == '_');
        is_name(one) && is_name(other) && (self.is_dashed || is_number(one) == is_number(other))
    }

    fn is_numbers(&self) -> bool {
        self.words.iter().all(|word| is_number(word))
    }

    fn has_a_word(&self) -> bool {
        let letters = |word: &str| word.chars().filter(|c| c.is_alphabetic()).collect::<BTreeSet<_>>().len();
        self.words.iter().any(|word| letters(word) > MOST_LETTERS_IN_A_NAME)
    }

    /// Whether it is a pair that is written in the manner of the `sample`.
    fn is_pair_like(&self, sample: &Self) -> bool {
        self.is_pair()
            && self.is_dashed == sample.is_dashed
            && (!self.has_a_word() || sample.has_a_word())
            && (self.is_dashed || self.is_numbers() == sample.is_numbers())
    }

    /// Whether it is two or three numbers, or names with dashes between them that are not a diagram's symbols.
    fn is_tuple(&self) -> bool {
        let numbers = self.words.iter().filter(|word| word.parse::<f32>().is_ok()).count();
        let is_no_symbol = |c: char| c.is_alphanumeric() && !"XxOoPH012".contains(c);
        let has_a_name = self.words.iter().any(|word| word.contains(is_no_symbol));
        self.words.len() <= 3 && numbers > 1 || self.is_dashed && has_a_name
    }
}

/// Whether a line is a table's header, or begins or ends a graph in Graphviz's language.
fn is_wrapper(line: &str) -> bool {
    let line = line.trim().to_lowercase();
    let words: Vec<&str> = line.split(SEPARATORS).filter(|word| !word.is_empty()).collect();
    let begins_graph = line.ends_with('{') && line.trim_start_matches("strict ").starts_with("graph");
    line == "}" || begins_graph || HEADERS.iter().any(|header| words == header)
}

/// Whether the first pair is the numbers of vertices and of edges, as contests have it.
fn begins_with_sizes(edges: &[&DataLine<'_>]) -> bool {
    let others = &edges[1..];
    !others.is_empty() && edges[0].words == [vertices(others).len().to_string(), others.len().to_string()]
}

fn vertices<'a>(edges: &[&DataLine<'a>]) -> BTreeSet<&'a str> {
    edges.iter().flat_map(|edge| edge.words.iter().copied()).collect()
}

/// Whether a word may be a piece of a diagram's row.
fn may_be_symbols(word: &str) -> bool {
    word.chars().all(|c| "XxOoPH01".contains(c)) && (word.len() > 1 || !is_number(word))
}

/// The lines that are edges, unless they may be something else: a diagram's rows, or lists of pegs.
fn edge_lines<'a, 'b>(lines: &'a [DataLine<'b>]) -> Option<Vec<&'a DataLine<'b>>> {
    let sample = lines.iter().rfind(|line| line.is_pair() && !line.has_a_word()).or(lines.last())?;
    let (edges, others): (Vec<&DataLine<'_>>, Vec<&DataLine<'_>>) =
        lines.iter().partition(|line| line.is_pair_like(sample));
    let is_header =
        |line: &DataLine<'_>| line.number == lines[0].number && line.is_pair() && sample.is_numbers();
    if !others.iter().all(|line| line.has_a_word() || is_header(line)) {
        return None;
    }
    let names = vertices(&edges);
    let english_board = catalog::board("english").ok()?;
    let english = Names::new(&english_board, &[]);
    let may_be_drawn = names.iter().all(|name| may_be_symbols(name));
    let may_be_pegs = names.iter().all(|name| may_be_symbols(name) || english.exact(name).is_some());
    let is_graph = hang_together(&edges) && !may_be_pegs;
    (is_graph || sample.is_dashed && !may_be_drawn).then_some(edges)
}

/// Whether some pairs share their vertices as a graph's edges do. The first may be the graph's sizes instead.
fn hang_together(edges: &[&DataLine<'_>]) -> bool {
    let vertex_count = vertices(edges).len();
    vertex_count > 2
        && vertex_count < 2 * edges.len()
        && (edges.len() == 2 || vertices(&edges[1..]).len() > 2)
        && edges[1..].iter().all(|edge| edge.words[0] != edge.words[1])
}

/// Refuses a graph in a form that is not read. The diagrams' reader would refuse it too, but for a misleading reason.
fn refuse_other_graph_formats(lines: &[DataLine<'_>]) -> Result<(), ReadError> {
    let tuples: Vec<&DataLine<'_>> = lines.iter().filter(|line| line.is_tuple()).collect();
    // DIMACS has a header and comments too.
    let is_all_tuples = lines.iter().all(|line| line.is_tuple() || ["p", "c"].contains(&line.words[0]));
    if tuples.len() < 2 || !is_all_tuples {
        return Ok(());
    }
    // A diagram has few symbols, and labels only in its first row and its first column.
    let inner_words: BTreeSet<&str> =
        tuples[1..].iter().flat_map(|line| line.words[1..].iter().copied()).collect();
    let is_name = |word: &str| {
        !["-1", "0", "1", "2", "0.0", "1.0"].contains(&word) && word.contains(char::is_alphanumeric)
    };
    let has_names = inner_words.iter().filter(|word| is_name(word)).count() > 1;
    if !has_names && !tuples.iter().all(|line| line.is_dashed) {
        return Ok(());
    }
    let cause = "this seems to list a graph: write a line `edge A B` for each edge, or else a line `holes NAMES`, \
                 a line `pegs NAMES` and a line `jump FROM OVER TO` for each jump";
    Err(ReadError::at(tuples[0].number, cause).with_candidate(Change::Board("english".to_owned())))
}
