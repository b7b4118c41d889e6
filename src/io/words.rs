//! Numbers distinct names in order of first appearance, and stores them end to end.

use std::borrow::Cow;
use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};
use unicode_normalization::UnicodeNormalization;

use super::{Result, limits};
use crate::Vertex;

#[derive(Clone, Debug, Default)]
pub(super) struct Words {
    text: String,
    ends: Vec<usize>,
    table: HashTable<Vertex>,
    hasher: DefaultHashBuilder,
}

impl Words {
    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn get(&self, vertex: Vertex) -> &str {
        word(&self.text, &self.ends, vertex)
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.len() as Vertex).map(|vertex| self.get(vertex))
    }

    pub(super) fn find(&self, name: &str) -> Option<Vertex> {
        let name = &*composed(name);
        self.table.find(self.hasher.hash_one(name), |&vertex| self.get(vertex) == name).copied()
    }

    pub(super) fn intern(&mut self, name: &str) -> Result<Vertex> {
        if let Some(vertex) = self.find(name) {
            return Ok(vertex);
        }
        let vertex = limits::vertex_count(self.len() as u64 + 1)? - 1;
        self.text.push_str(&composed(name));
        self.ends.push(self.text.len());
        let hash = |&vertex: &Vertex| self.hasher.hash_one(word(&self.text, &self.ends, vertex));
        self.table.insert_unique(hash(&vertex), vertex, hash);
        Ok(vertex)
    }
}

fn word<'t>(text: &'t str, ends: &[usize], vertex: Vertex) -> &'t str {
    let at = vertex as usize;
    &text[at.checked_sub(1).map_or(0, |before| ends[before])..ends[at]]
}

fn composed(name: &str) -> Cow<'_, str> {
    if name.is_ascii() || unicode_normalization::is_nfc(name) { name.into() } else { name.nfc().collect() }
}
