//! Noticing that a list is meant to be picked from.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;

use super::tokens::is_one_of;

const YES: &str = "1 true yes y t ja oui si sí sim 是";
const NO: &str = "0 false no n f nein non não 否";
/// Calendar programs export these, and they say nothing of which days count.
const IRRELEVANT: [&str; 4] = ["all day", "allday", "reminder", "private"];
/// Of several yes-or-no fields, one that has such a word is likely the one to pick by.
const TELLING: [&str; 4] = ["holiday", "off", "closed", "work"];

/// A field that tells a list's entries apart, and some of its values.
pub(crate) struct Choice {
    pub field: String,
    pub values: Vec<String>,
    /// Otherwise the file has several lists.
    pub is_yes_or_no: bool,
}

/// For each field, the first yes and the first no in it; or `None` once it has had anything else.
#[derive(Default)]
pub(super) struct Flags(BTreeMap<String, Option<[Option<String>; 2]>>);

impl Flags {
    pub fn add(&mut self, field: &str, value: &str) {
        // Taiwan's official list says yes with a 2.
        let yes = if field.starts_with("是否") {
            "是 1 2"
        } else {
            YES
        };
        if !self.0.contains_key(field) {
            self.0.insert(field.into(), Some([None, None]));
        }
        let Some(seen) = self
            .0
            .get_mut(field)
            .filter(|seen| seen.is_some() && !value.is_empty())
        else {
            return;
        };
        match (
            [yes, NO].iter().position(|words| is_one_of(value, words)),
            &mut *seen,
        ) {
            (Some(index), Some(answers)) => {
                answers[index].get_or_insert_with(|| value.into());
            }
            _ => *seen = None,
        }
    }

    /// A field that has both answers.
    pub fn choice(self) -> Option<Choice> {
        let has_one_of = |field: &str, words: [&str; 4]| {
            words.iter().any(|word| field.to_lowercase().contains(word))
        };
        let with_both = self.0.into_iter().filter_map(|(field, seen)| {
            let values = seen?.into_iter().collect::<Option<_>>()?;
            (!has_one_of(&field, IRRELEVANT)).then_some(Choice {
                field,
                values,
                is_yes_or_no: true,
            })
        });
        with_both.min_by_key(|choice| !has_one_of(&choice.field, TELLING))
    }
}
