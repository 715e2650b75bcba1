//! Sets of the seconds of one day.

use std::rc::Rc;

use super::DAY;

/// A bit for each second, so that a property can look at years of days. An empty set has no words.
#[derive(Clone, Default)]
pub(crate) struct Seconds(Rc<[u64]>);

impl Seconds {
    pub fn that(test: impl Fn(i64) -> bool) -> Self {
        (0..DAY).filter(|&second| test(second)).collect()
    }

    fn from_words(words: Vec<u64>) -> Self {
        if words.iter().all(|&word| word == 0) {
            Self::default()
        } else {
            Self(words.into())
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn contains(&self, second: i64) -> bool {
        !self.is_empty() && self.0[second as usize / 64] >> (second % 64) & 1 == 1
    }

    pub fn iter(&self) -> impl Iterator<Item = i64> {
        (0..)
            .zip(&*self.0)
            .filter(|&(_, &word)| word != 0)
            .flat_map(|(index, _)| index * 64..index * 64 + 64)
            .filter(|&second| self.contains(second))
    }

    pub fn or(&self, other: &Self) -> Self {
        if self.is_empty() || Rc::ptr_eq(&self.0, &other.0) {
            other.clone()
        } else if other.is_empty() {
            self.clone()
        } else {
            self.zip(other, |a, b| a | b)
        }
    }

    pub fn and(&self, other: &Self) -> Self {
        self.zip(other, |a, b| a & b)
    }

    pub fn except(&self, other: &Self) -> Self {
        if other.is_empty() {
            self.clone()
        } else {
            self.zip(other, |a, b| a & !b)
        }
    }

    fn zip(&self, other: &Self, join: impl Fn(u64, u64) -> u64) -> Self {
        let pairs = self.0.iter().zip(&*other.0);
        Self::from_words(pairs.map(|(&a, &b)| join(a, b)).collect())
    }
}

impl FromIterator<i64> for Seconds {
    fn from_iter<I: IntoIterator<Item = i64>>(seconds: I) -> Self {
        let mut words = vec![0; DAY as usize / 64];
        for second in seconds {
            words[second as usize / 64] |= 1 << (second % 64);
        }
        Self::from_words(words)
    }
}
