//! An export that has been made, and can be written.

use std::io::{self, Write};

use super::pddl::Pddl;
use super::sizes::Sizes;
use crate::{Destination, Error};

/// A problem that is ready to be written.
pub struct Exported {
    pub(super) content: Content,
    pub(super) sizes: Option<Sizes>,
    pub(super) notes: Vec<String>,
}

type WriteFile = dyn Fn(&mut dyn Write) -> io::Result<()> + Send + Sync;

pub(super) enum Content {
    File(Box<WriteFile>),
    Pddl(Pddl),
}

impl Exported {
    /// What the user should know of it, such as that it has no solution.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Its variables and clauses by family, if [`Export::stats`](crate::Export::stats) has asked for them.
    pub fn sizes(&self) -> Option<&Sizes> {
        self.sizes.as_ref()
    }

    /// Writes it. PDDL's problem follows its domain.
    pub fn write(&self, out: &mut dyn Write) -> Result<(), Error> {
        match &self.content {
            Content::File(write) => write(out)?,
            Content::Pddl(pddl) => write!(out, "{}\n{}", pddl.domain, pddl.problem)?,
        }
        Ok(())
    }

    /// Writes it to a file. PDDL's domain goes beside the problem's file, or both go into a folder. A note
    /// then says where the domain is.
    pub fn save(&self, file: &Destination) -> Result<Option<String>, Error> {
        if let Content::Pddl(pddl) = &self.content
            && !file.is_stream()
        {
            return pddl.save(file).map(Some);
        }
        Destination::check_all(std::slice::from_ref(file))?;
        file.write(|out| self.write(out))?;
        Ok(None)
    }
}
