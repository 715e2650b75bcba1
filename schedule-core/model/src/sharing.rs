//! Holding once what many schedules have in common.

use alloc::vec::Vec;

/// Without `std` there may be no atomics, and so no `Arc`.
#[cfg(feature = "std")]
pub type Shared<T> = alloc::sync::Arc<T>;
#[cfg(not(feature = "std"))]
pub type Shared<T> = alloc::boxed::Box<T>;

/// The copy of these bytes that another schedule has, if they are many and there is one.
pub fn shared(bytes: Vec<u8>) -> Shared<[u8]> {
    match bytes.len() {
        0 => Shared::default(),
        #[cfg(feature = "std")]
        in_use::FEWEST_BYTES.. => in_use::find_or_add(bytes),
        _ => bytes.into(),
    }
}

#[cfg(feature = "std")]
mod in_use {
    use alloc::sync::{Arc, Weak};
    use alloc::vec::Vec;
    use std::collections::HashMap;
    use std::hash::BuildHasher;
    use std::sync::{LazyLock, Mutex, PoisonError};

    /// More than the bitmaps of a cron line, which are not worth a lock.
    pub const FEWEST_BYTES: usize = 2048;

    static BY_HASH: LazyLock<Mutex<HashMap<u64, Weak<[u8]>>>> = LazyLock::new(Mutex::default);

    pub fn find_or_add(bytes: Vec<u8>) -> Arc<[u8]> {
        let mut all = BY_HASH.lock().unwrap_or_else(PoisonError::into_inner);
        let hash = all.hasher().hash_one(&bytes);
        if let Some(known) = all.get(&hash).and_then(Weak::upgrade)
            && *known == *bytes
        {
            return known;
        }
        // An entry keeps its memory, so those that nobody uses must go before the map grows.
        if all.len() == all.capacity() {
            all.retain(|_, known| known.strong_count() > 0);
            all.shrink_to_fit();
            let room = all.len();
            all.reserve(room);
        }
        let bytes = Arc::from(bytes);
        all.insert(hash, Arc::downgrade(&bytes));
        bytes
    }
}
