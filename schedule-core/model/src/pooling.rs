//! Putting items in an array that tables point into.

use alloc::vec::Vec;

use schedule_engine::Slice;

/// Appends `items` to `array` and says where they are.
pub fn append<T>(array: &mut Vec<T>, items: impl IntoIterator<Item = T>) -> Slice {
    let at = array.len();
    array.extend(items);
    Slice {
        at: at as u32,
        len: (array.len() - at) as u32,
    }
}
