//! What `where` asks of the events, rows or records of a file.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;

/// One bit of [`Matches`] for each.
pub(crate) const MOST_CONDITIONS: usize = 64;
/// How many of a file's fields, or of a field's values, are kept for a diagnostic to show.
const MOST_SAMPLES: usize = 40;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Test {
    Is,
    IsNot,
    Has,
}

pub(crate) struct Condition {
    field: String,
    test: Test,
    value: String,
    /// Those that the file has in the field. With none, it lacks the field.
    pub values_seen: Samples,
}

impl Condition {
    pub fn new(field: &str, test: Test, value: &str) -> Self {
        Self {
            field: comparable(field),
            test,
            value: comparable(value),
            values_seen: Samples::default(),
        }
    }
}

/// The first few different texts, as they are written.
#[derive(Default)]
pub(crate) struct Samples(BTreeMap<String, String>);

impl Samples {
    fn add(&mut self, comparable: &str, written: &str) {
        if self.0.len() < MOST_SAMPLES && !self.0.contains_key(comparable) {
            self.0.insert(comparable.into(), written.trim().into());
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        self.0.values().map(String::as_str)
    }
}

/// For each condition, whether an entry's field is or has its value.
#[derive(Clone, Copy, Default)]
pub(crate) struct Matches(u64);

/// The conditions on one file, and what has been seen of it. With none, it keeps every entry.
#[derive(Default)]
pub(crate) struct Picker {
    pub conditions: Vec<Condition>,
    pub fields_seen: Samples,
    pub entries_seen: usize,
    pub entries_kept: usize,
    /// Whether the name turned out to stand for a file, and that could be read.
    pub has_met_a_file: bool,
}

impl Picker {
    pub fn is_picking(&self) -> bool {
        !self.conditions.is_empty()
    }

    /// Tests some fields, which hide those of the same name that gave `outer`. A field that comes
    /// several times has each of those values.
    pub fn test(
        &mut self,
        outer: Matches,
        fields: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    ) -> Matches {
        let (mut present, mut matching) = (0, 0);
        if !self.is_picking() {
            return outer;
        }
        for (written_name, written) in fields {
            let name = comparable(written_name.as_ref());
            self.fields_seen.add(&name, written_name.as_ref());
            for (index, condition) in self
                .conditions
                .iter_mut()
                .enumerate()
                .filter(|(_, own)| own.field == name)
            {
                let value = comparable(written.as_ref());
                condition.values_seen.add(&value, written.as_ref());
                let is_match = match condition.test {
                    Test::Is | Test::IsNot => value == condition.value,
                    Test::Has => value.contains(&condition.value),
                };
                present |= 1 << index;
                matching |= u64::from(is_match) << index;
            }
        }
        Matches((outer.0 & !present) | matching)
    }

    /// Whether an entry counts. A field that it lacks is empty.
    pub fn keeps(&mut self, matches: Matches) -> bool {
        let holds = |(index, condition): (usize, &Condition)| {
            (matches.0 >> index & 1 == 1) != (condition.test == Test::IsNot)
        };
        let is_kept = self.conditions.iter().enumerate().all(holds);
        self.entries_seen += 1;
        self.entries_kept += usize::from(is_kept);
        is_kept
    }

    /// What holds for an entry that has no field at all.
    pub fn of_no_fields(&self) -> Matches {
        let conditions = self.conditions.iter().enumerate();
        Matches(
            conditions
                .map(|(index, own)| u64::from(own.value.is_empty()) << index)
                .sum(),
        )
    }
}

/// Letter case and the amount of white space make no difference.
fn comparable(text: &str) -> String {
    let words: Vec<_> = text.split_whitespace().collect();
    words.join(" ").to_lowercase()
}
