//! What `core` offers elsewhere but a `const fn` cannot use, all without panic code.

/// `?` for `Option`.
macro_rules! some {
    ($option:expr) => {
        match $option {
            Some(value) => value,
            None => return None,
        }
    };
}
pub(crate) use some;

macro_rules! order {
    ($min:ident, $max:ident, $int:ty) => {
        #[inline(always)]
        pub(crate) const fn $min(a: $int, b: $int) -> $int {
            if a < b { a } else { b }
        }

        #[inline(always)]
        pub(crate) const fn $max(a: $int, b: $int) -> $int {
            if a > b { a } else { b }
        }
    };
}
order!(min, max, u32);
order!(earlier, later, i64);

/// How many leading items of a sorted slice pass the test.
macro_rules! partition_point {
    ($items:expr, |$item:ident| $passes:expr) => {{
        let (mut low, mut high) = (0, $items.len());
        while low < high {
            let middle = low + (high - low) / 2;
            if matches!($crate::constant::get($items, middle), Some($item) if $passes) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        low
    }};
}
pub(crate) use partition_point;

#[inline(always)]
pub(crate) const fn get<T>(items: &[T], index: usize) -> Option<&T> {
    if index < items.len() { Some(&items[index]) } else { None }
}

/// Tells the optimiser that this path is rare.
#[cold]
#[inline(always)]
pub(crate) const fn unlikely() {}

/// `if condition { yes } else { no }` for a condition that cannot be predicted. In a loop the
/// optimiser turns an `if`, `min` or `max` into a branch, but it leaves a shift alone.
#[inline(always)]
pub(crate) const fn pick(condition: bool, yes: u32, no: u32) -> u32 {
    if cfg!(target_pointer_width = "64") {
        (((yes as u64) << 32 | no as u64) >> (32 * condition as u32)) as u32
    } else if condition {
        yes
    } else {
        no
    }
}

/// The `N` bytes at `at`, or zeros if they are out of bounds.
#[inline(always)]
pub(crate) const fn load<const N: usize>(bytes: &[u8], at: usize) -> [u8; N] {
    if let Some((_, rest)) = bytes.split_at_checked(at)
        && let Some(chunk) = rest.first_chunk()
    {
        *chunk
    } else {
        [0; N]
    }
}

/// The lowest set bit of `bits` at or above `position`, which is below 64.
#[inline(always)]
pub(crate) const fn bit_from(bits: u64, position: u32) -> Option<u32> {
    let rest = bits >> position;
    if rest == 0 { None } else { Some(position + rest.trailing_zeros()) }
}

/// The highest set bit of `bits` at or below `position`, which is below 64.
#[inline(always)]
pub(crate) const fn bit_until(bits: u64, position: u32) -> Option<u32> {
    let rest = bits << (63 - position);
    if rest == 0 { None } else { Some(position - rest.leading_zeros()) }
}

/// A stretch of an array that is stored elsewhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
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

    /// Appends `items` to `array` and names them.
    #[cfg(feature = "compile")]
    pub(crate) fn append<T>(
        array: &mut alloc::vec::Vec<T>,
        items: impl IntoIterator<Item = T>,
    ) -> Self {
        let at = array.len();
        array.extend(items);
        Self { at: at as u32, len: (array.len() - at) as u32 }
    }
}
