//! The Python dictionaries that NetworkX writes behind an edge.

/// The keys and values of the dictionary on `line`, without those that are nested in it.
pub(super) fn entries(line: &str) -> Vec<(&str, &str)> {
    let inside = line.split_once('{').map_or("", |(_, inside)| inside);
    let (mut entries, mut key, mut start) = (Vec::new(), "", 0);
    let (mut depth, mut quote, mut bytes) = (0, None, inside.bytes().enumerate());
    while let Some((at, byte)) = bytes.next() {
        match (byte, quote) {
            (b'\\', _) => _ = bytes.next(),
            (_, Some(open)) => quote = Some(open).filter(|&open| open != byte),
            (b'\'' | b'"', _) => quote = Some(byte),
            (b'{' | b'[' | b'(', _) => depth += 1,
            (b'}' | b']' | b')', _) if depth > 0 => depth -= 1,
            (b':', _) if depth == 0 => (key, start) = (bare(&inside[start..at]), at + 1),
            (b',' | b'}', _) if depth == 0 => {
                entries.push((std::mem::take(&mut key), bare(&inside[start..at])));
                start = at + 1;
            }
            _ => {}
        }
    }
    entries
}

/// Without quotes, and without a type around one argument as in `np.float64(0.5)` or `Decimal('0.5')`.
fn bare(value: &str) -> &str {
    let value = value.trim();
    let call = value.strip_suffix(')').and_then(|call| call.split_once('('));
    call.map(|(_, argument)| argument)
        .filter(|argument| !argument.contains(','))
        .unwrap_or(value)
        .trim_matches(['\'', '"'])
}
