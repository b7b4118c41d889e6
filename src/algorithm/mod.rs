//! The algorithms. Name one with [`Search::using`](crate::Search::using), or leave the choice to [`Auto`].
