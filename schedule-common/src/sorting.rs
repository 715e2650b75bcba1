//! Sorting and grouping, with one copy of the algorithm.
//!
//! The standard library's sorts and maps are compiled again for each type and closure, and every
//! user of the macro waits for that.

use alloc::vec::Vec;
use core::cmp::Ordering;

/// Stable sorts of a slice.
pub trait Sort<T> {
    fn order_with(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    fn order(&mut self)
    where
        T: Ord,
    {
        self.order_with(T::cmp);
    }

    fn order_by<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.order_with(|a, b| key(a).cmp(&key(b)));
    }
}

impl<T> Sort<T> for [T] {
    fn order_with(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        if self.len() > 1 {
            let sources = sorted_indices(self.len(), &|a, b| compare(&self[a], &self[b]));
            rearrange(sources, &mut |a, b| self.swap(a, b));
        }
    }
}

fn sorted_indices(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<_> = (0..length).collect();
    indices.sort_by(|&a, &b| compare(a, b));
    indices
}

/// Brings to each place the item from its source, one cycle of places at a time.
fn rearrange(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut place = start;
        loop {
            let source = core::mem::replace(&mut sources[place], place);
            if source == start || source == place {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}

/// Each key once, ascending, with its values in their order.
pub fn grouped<K: Ord, V>(mut pairs: Vec<(K, V)>) -> Vec<(K, Vec<V>)> {
    pairs.order_with(|a, b| a.0.cmp(&b.0));
    let mut groups = Vec::<(K, Vec<V>)>::new();
    for (key, value) in pairs {
        match groups.last_mut() {
            Some((last, values)) if *last == key => values.push(value),
            _ => groups.push((key, alloc::vec![value])),
        }
    }
    groups
}

#[cfg(test)]
mod tests {
    use alloc::vec;

    use super::*;

    #[test]
    fn every_short_list_is_sorted_as_the_standard_library_does() {
        for digits in 0..5_u32.pow(5) {
            let mut ours: Vec<_> = (0..5)
                .map(|place| (digits / 5_u32.pow(place) % 5, place))
                .collect();
            let mut theirs = ours.clone();
            ours.order_by(|&(digit, _)| digit);
            theirs.sort_by_key(|&(digit, _)| digit);
            assert_eq!(ours, theirs);
        }
    }

    #[test]
    fn values_keep_their_order_within_a_group() {
        let groups = grouped(vec![('b', 3), ('a', 2), ('b', 1)]);
        assert_eq!(groups, [('a', vec![2]), ('b', vec![3, 1])]);
    }
}
