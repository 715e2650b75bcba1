//! Indices in place of references.

/// A stretch of an array that is stored elsewhere.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Slice {
    /// The first index.
    pub at: u32,
    /// How many items.
    pub len: u32,
}

impl Slice {
    /// The items that this names, or none if it is out of bounds.
    #[inline(always)]
    pub const fn of<T>(self, items: &[T]) -> &[T] {
        if let Some((_, rest)) = items.split_at_checked(self.at as usize)
            && let Some((items, _)) = rest.split_at_checked(self.len as usize)
        {
            items
        } else {
            &[]
        }
    }
}
