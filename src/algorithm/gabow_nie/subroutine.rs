//! The path searches that a caller can choose among.

use crate::algorithm::path_search::PathSearch;
use crate::algorithm::{ColorCoding, ColorCodingDerandomized, Monien};

/// An algorithm that can find the paths for [`GabowNie`](super::GabowNie): see
/// [`paths_by`](super::GabowNie::paths_by). No type outside this crate can implement it.
pub trait PathSubroutine: sealed::Sealed {}

pub(super) use sealed::Subroutine;

mod sealed {
    pub trait Sealed {
        const SUBROUTINE: Subroutine;
    }

    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub enum Subroutine {
        #[default]
        Monien,
        ColorCoding,
        ColorCodingDerandomized,
    }
}

macro_rules! subroutines {
    ($($name:ident),+) => {
        $(impl PathSubroutine for $name {}

        impl sealed::Sealed for $name {
            const SUBROUTINE: Subroutine = Subroutine::$name;
        })+

        impl Subroutine {
            pub(super) fn search(self) -> &'static dyn PathSearch {
                match self {
                    $(Self::$name => &$name,)+
                }
            }
        }
    };
}

subroutines!(Monien, ColorCoding, ColorCodingDerandomized);
