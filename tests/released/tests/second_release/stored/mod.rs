//! What the release stored opens whole, and means what it meant.
//!
//! The release itself wrote `written`, `folder` and `table.sql`, from what `originals` and `jobs`
//! make.

mod jobs;
mod originals;
#[cfg(feature = "postgres")]
mod postgres;
mod stores;
mod values;
mod written;

use std::fmt::Debug;

use serde::Serialize;
use serde::de::DeserializeOwned;

/// One value in both formats.
pub struct Stored {
    json: &'static str,
    postcard: &'static [u8],
}

/// A schedule in every form that the release stored, and what the release answered about it.
pub struct StoredSchedule {
    serialized: Stored,
    /// As `{:#}` printed it.
    standalone: &'static str,
    canonical: &'static str,
    dialect: &'static str,
    /// A past one, where a later release may correct a zone or a calendar.
    year: u16,
    /// Up to four occurrences from the start of that year.
    first: &'static [&'static str],
    count_in_year: u64,
}

impl Stored {
    /// The value from each format, and from each again after the current version has written it.
    pub fn open<T: Serialize + DeserializeOwned + PartialEq + Debug>(&self) -> [T; 4] {
        let from_json: T = serde_json::from_str(self.json).unwrap();

        // A value inside a larger record must take its own bytes and no more.
        let record = [self.postcard, b"rest"].concat();
        let (from_postcard, rest) = postcard::take_from_bytes::<T>(&record).unwrap();
        assert_eq!(rest, b"rest");
        assert_eq!(from_postcard, from_json);

        let json = serde_json::to_string(&from_json).unwrap();
        let bytes = postcard::to_allocvec(&from_postcard).unwrap();
        let json_again = serde_json::from_str(&json).unwrap();
        let postcard_again = postcard::from_bytes(&bytes).unwrap();
        [from_json, from_postcard, json_again, postcard_again]
    }
}
