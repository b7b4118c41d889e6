//! One sort for all the places where its speed does not matter.
//!
//! Each call of the standard library's sorts with a closure compiles a whole sort of its own, which costs every dependent
//! about a quarter of a second.

/// A stable sort by rising `number`.
pub(crate) fn sort_by_number<T>(items: &mut [T], mut number: impl FnMut(&T) -> usize) {
    sort_by_u64(items, |item| number(item) as u64);
}

/// As `sort_by_number`, for numbers that a 32-bit target cannot hold in a `usize`.
pub(crate) fn sort_by_u64<T>(items: &mut [T], number: impl FnMut(&T) -> u64) {
    let swaps = swaps_that_sort(&mut items.iter().map(number));
    swaps.into_iter().enumerate().for_each(|(place, (_, other))| items.swap(place, other as usize));
}

/// As `sort_by_number`, by the first of two numbers and then by the second.
pub(crate) fn sort_by_pair<T>(items: &mut [T], mut pair: impl FnMut(&T) -> (u32, u32)) {
    sort_by_u64(items, |item| {
        let (first, second) = pair(item);
        u64::from(first) << 32 | u64::from(second)
    });
}

/// As `sort_by_number`, in the order of `f64::total_cmp`.
pub(crate) fn sort_by_float<T>(items: &mut [T], mut number: impl FnMut(&T) -> f64) {
    sort_by_u64(items, |item| {
        let bits = number(item).to_bits();
        if bits >> 63 == 0 { bits | 1 << 63 } else { !bits }
    });
}

/// For each place in turn, the place to swap it with.
fn swaps_that_sort(numbers: &mut dyn Iterator<Item = u64>) -> Vec<(u64, u32)> {
    let mut order = Vec::from_iter(numbers.zip(0..));
    order.sort_unstable();
    for place in 0..order.len() {
        // An item that stood at an earlier place has been swapped away from there.
        while (order[place].1 as usize) < place {
            order[place].1 = order[order[place].1 as usize].1;
        }
    }
    order
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_the_stable_sort() {
        for size in 0..200 {
            let mut items = Vec::from_iter((0..size).map(|at| (at * at * 7919 % 101 % 23, at)));
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            sort_by_number(&mut items, |item| item.0);
            assert_eq!(items, expected);
        }
    }
}
