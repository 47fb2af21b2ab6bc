//! The names of variables, such as `peg(3,d4)`.
//! A name is kept as a few numbers until a legend needs its text.

/// No name has more indices.
const MOST_INDICES: usize = 6;
/// This bit marks an index that is the number of one of the builder's words. A flag in the index keeps a name
/// small, and a name is copied for every variable.
const WORD_FLAG: u32 = 1 << 31;

/// A family, and the indices that tell its variables apart.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Name {
    family: &'static str,
    indices: [u32; MOST_INDICES],
    /// How many of the `indices` are in use.
    count: usize,
    tag: Option<Tag>,
}

/// A fixed word among a name's indices, such as `seen` in `one_jump(3,seen,7)`.
#[derive(Clone, Copy, Debug)]
struct Tag {
    text: &'static str,
    /// The number of indices before it.
    position: usize,
}

impl Name {
    /// A name with no index yet.
    pub const fn of(family: &'static str) -> Self {
        Self { family, indices: [0; MOST_INDICES], count: 0, tag: None }
    }

    /// This name, with a number as its next index.
    #[inline]
    pub fn at(mut self, number: usize) -> Self {
        self.indices[self.count] = number as u32;
        self.count += 1;
        self
    }

    /// This name, with one of the builder's words as its next index.
    #[inline]
    pub fn word(self, number: usize) -> Self {
        self.at(number | WORD_FLAG as usize)
    }

    /// This name, with a fixed word as its next index. A name has at most one such tag.
    #[inline]
    pub(super) fn tagged(self, text: &'static str) -> Self {
        Self { tag: Some(Tag { text, position: self.count }), ..self }
    }

    /// The text of the name. It begins with `not_` unless it is `positive`.
    #[cold]
    pub(super) fn spelled(self, positive: bool, words: &[String]) -> String {
        let mut indices = Vec::new();
        for &index in &self.indices[..self.count] {
            if index & WORD_FLAG == 0 {
                indices.push(index.to_string());
            } else {
                indices.push(words[(index & !WORD_FLAG) as usize].clone());
            }
        }
        if let Some(tag) = self.tag {
            indices.insert(tag.position, tag.text.to_owned());
        }
        let prefix = if positive { "" } else { "not_" };
        if indices.is_empty() {
            format!("{prefix}{}", self.family)
        } else {
            format!("{prefix}{}({})", self.family, indices.join(","))
        }
    }
}
