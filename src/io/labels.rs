//! The labels that a file gives its vertices beside their ids.

use super::Result;
use super::words::Words;
use crate::graph::sort_by_number;
use crate::vertex::Vertex;

/// Stands for no label, and for no single vertex.
const NONE: u32 = u32::MAX;

/// The attributes that label a vertex. Where it has both, the greater one counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum LabelKey {
    Name,
    /// One of the texts that yEd draws on a node. The first is its title.
    Drawn,
    Label,
}

impl LabelKey {
    pub(super) fn of(attribute: &str) -> Option<Self> {
        let keys = [("name", Self::Name), ("label", Self::Label)];
        keys.into_iter().find(|(word, _)| word.eq_ignore_ascii_case(attribute)).map(|(_, key)| key)
    }
}

/// Labels as they are read. It takes no memory for the vertices that have none.
#[derive(Default)]
pub(super) struct Labeling {
    texts: Words,
    given: Vec<(LabelKey, Vertex, u32)>,
}

impl Labeling {
    pub(super) fn add(&mut self, vertex: Vertex, key: LabelKey, text: &str) -> Result<()> {
        let text = text.trim();
        let is_further =
            key == LabelKey::Drawn && self.given.last().is_some_and(|last| (last.0, last.1) == (key, vertex));
        if !text.is_empty() && !is_further {
            self.given.push((key, vertex, self.texts.intern(text)?));
        }
        Ok(())
    }

    /// `None` if no label says more than its vertex's name.
    pub(super) fn finish(
        &mut self,
        vertex_count: usize,
        is_name: impl Fn(Vertex, &str) -> bool,
    ) -> Option<Box<LabelTable>> {
        if self.given.is_empty() {
            return None;
        }
        let Self { texts, mut given } = std::mem::take(self);
        sort_by_number(&mut given, |&(key, ..)| key as usize);
        let mut text_of = vec![NONE; vertex_count];
        for (_, vertex, text) in given {
            text_of[vertex as usize] = if is_name(vertex, texts.get(text)) { NONE } else { text };
        }
        let mut owners = vec![None; texts.len()];
        for (vertex, &text) in (0..).zip(&text_of).filter(|&(_, &text)| text != NONE) {
            let owner = &mut owners[text as usize];
            *owner = Some(if owner.is_none() { vertex } else { NONE });
        }
        owners.iter().any(Option::is_some).then(|| Box::new(LabelTable { texts, text_of, owners }))
    }
}

#[derive(Clone, Debug)]
pub(super) struct LabelTable {
    texts: Words,
    /// For each vertex.
    text_of: Vec<u32>,
    /// For each text. `NONE` if several vertices have it.
    owners: Vec<Option<Vertex>>,
}

impl LabelTable {
    pub(super) fn get(&self, vertex: Vertex) -> Option<&str> {
        self.text_of.get(vertex as usize).filter(|&&text| text != NONE).map(|&text| self.texts.get(text))
    }

    pub(super) fn owner(&self, label: &str) -> Option<Vertex> {
        self.owners[self.texts.find(label)? as usize].filter(|&vertex| vertex != NONE)
    }
}
