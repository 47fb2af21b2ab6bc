//! The names of variables, such as `peg(3,d4)`. A name is a few numbers until somebody wants to read it.

/// No name has more indices.
const INDICES: usize = 6;
/// Marks an index that is the number of a word.
const WORD: u32 = 1 << 31;

/// A family, and the indices that tell its variables apart.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Name {
    family: &'static str,
    indices: [u32; INDICES],
    count: usize,
    /// A word that stands before the index at this place.
    tag: Option<(&'static str, usize)>,
}

impl Name {
    /// A name with no index yet.
    pub const fn of(family: &'static str) -> Self {
        Self { family, indices: [0; INDICES], count: 0, tag: None }
    }

    /// The same, with a number as its next index.
    #[inline]
    pub fn at(mut self, number: usize) -> Self {
        self.indices[self.count] = number as u32;
        self.count += 1;
        self
    }

    /// The same, with one of the builder's words as its next index.
    #[inline]
    pub fn word(self, number: usize) -> Self {
        self.at(number | WORD as usize)
    }

    /// The same, with a fixed word as its next index. A name has at most one.
    #[inline]
    pub(super) fn tagged(self, tag: &'static str) -> Self {
        Self { tag: Some((tag, self.count)), ..self }
    }

    /// The name of a variable that is true when the named thing holds if it is `positive`, and else when it does not.
    #[cold]
    pub(super) fn spelled(self, positive: bool, words: &[String]) -> String {
        let spell = |&index: &u32| match index.checked_sub(WORD) {
            Some(word) => words[word as usize].clone(),
            None => index.to_string(),
        };
        let mut indices: Vec<String> = self.indices[..self.count].iter().map(spell).collect();
        if let Some((tag, place)) = self.tag {
            indices.insert(place, tag.to_owned());
        }
        let family = format!("{}{}", if positive { "" } else { "not_" }, self.family);
        if indices.is_empty() { family } else { format!("{family}({})", indices.join(",")) }
    }
}
