//! The character entities of HTML, as GML and DOT have them in their labels.

use quick_xml::escape::unescape;

/// Names for runs of code points, each run with its first. Latin-1 is all that GML defines.
const NAMES: [(u32, &str); 9] = [
    (
        0xa0,
        "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3 acute \
         micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring \
         AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml \
         times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil \
         egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash \
         ugrave uacute ucirc uuml yacute thorn yuml",
    ),
    (0x152, "OElig oelig"),
    (0x160, "Scaron scaron"),
    (0x391, "Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho"),
    (0x3a3, "Sigma Tau Upsilon Phi Chi Psi Omega"),
    (0x3b1, "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigmaf"),
    (0x3c3, "sigma tau upsilon phi chi psi omega"),
    (0x2013, "ndash mdash"),
    (0x20ac, "euro"),
];

/// What is no known entity stays as it is.
pub(super) fn decoded(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut decoded = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match piece.split_once(';').and_then(|(name, rest)| Some((character(name)?, rest))) {
            Some((character, rest)) => decoded.extend([character].into_iter().chain(rest.chars())),
            None => decoded.extend(["&", piece]),
        }
    }
    decoded
}

fn character(name: &str) -> Option<char> {
    let mut known = NAMES.into_iter().flat_map(|(first, names)| (first..).zip(names.split(' ')));
    let in_xml = unescape(&format!("&{name};")).ok().and_then(|text| text.chars().next());
    in_xml.or_else(|| char::from_u32(known.find(|&(_, known)| known == name)?.0))
}
