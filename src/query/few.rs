//! A list that mostly has one member.

use std::fmt;
use std::ops::Deref;

use super::sorted_set;
use crate::vertex::Vertex;

/// One member needs no allocation, so neither does a question about one edge, or about a path between two vertices. It is half
/// the size of a `SmallVec`, which a tiny graph feels.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) enum Few<T> {
    #[default]
    None,
    One(T),
    #[allow(clippy::box_collection)]
    Many(Box<Vec<T>>),
}

impl<T: Copy> Few<T> {
    #[inline]
    pub(crate) fn push(&mut self, member: T) {
        match self {
            Self::None => *self = Self::One(member),
            Self::One(first) => *self = Self::Many(Box::new(vec![*first, member])),
            Self::Many(members) => members.push(member),
        }
    }
}

impl Few<Vertex> {
    /// Sorted, and each once.
    pub(crate) fn set_of(vertices: impl IntoIterator<Item = Vertex>) -> Self {
        match Self::from_iter(vertices) {
            Self::Many(members) => Self::from_iter(sorted_set(*members)),
            few => few,
        }
    }
}

impl<T: Copy> FromIterator<T> for Few<T> {
    fn from_iter<I: IntoIterator<Item = T>>(members: I) -> Self {
        let mut few = Self::None;
        members.into_iter().for_each(|member| few.push(member));
        few
    }
}

impl<T> Deref for Few<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        match self {
            Self::None => &[],
            Self::One(member) => std::slice::from_ref(member),
            Self::Many(members) => members,
        }
    }
}

impl<T: fmt::Debug> fmt::Debug for Few<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.deref().fmt(f)
    }
}
