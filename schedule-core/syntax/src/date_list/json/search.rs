//! Finding the records in a JSON value, wherever it keeps them.

use alloc::borrow::Cow;
use alloc::collections::BTreeMap;
use alloc::format;
use alloc::vec::Vec;

use serde_json::Value;

use super::record::{Certainty, Fields, Object, Record, by_names, is_a_date, plain, plain_fields};
use crate::date_list::choice::Choice;
use crate::date_list::header::{Heading, heading};
use crate::picking::{Matches, Picker};

/// The field that has each key on the way to a record.
const KEY: &str = "key";

/// The records, and how to choose among their lists if there are several.
pub(super) fn records<'v>(
    whole: &'v Value,
    picker: &mut Picker,
) -> (Vec<Record<'v>>, Option<Choice>) {
    let outer = picker.of_no_fields();
    let mut search = Search {
        picker,
        records: Vec::new(),
        keys: Vec::new(),
        labels: Vec::new(),
        lists: BTreeMap::new(),
    };
    search.visit(whole, false, outer);
    let Search {
        mut records, lists, ..
    } = search;
    let surest = records.iter().map(|record| record.certainty).max();
    records.retain(|record| Some(record.certainty) == surest);
    (records, several_lists(lists))
}

fn is_a_year(text: &str) -> bool {
    text.split(|next: char| !next.is_ascii_digit())
        .any(|digits| digits.len() == 4)
}

/// The first field that tells the lists of a file apart, other than by their years.
fn several_lists(lists: BTreeMap<(usize, &str), Vec<Cow<'_, str>>>) -> Option<Choice> {
    let telling = lists.into_iter().filter(|(_, values)| values.len() > 1);
    let ((_, field), values) = telling.min_by_key(|((_, field), _)| *field == KEY)?;
    let values = values.into_iter().map(Cow::into_owned).collect();
    Some(Choice {
        field: field.into(),
        values,
        is_yes_or_no: false,
    })
}

struct Search<'v, 'p> {
    picker: &'p mut Picker,
    records: Vec<Record<'v>>,
    /// Those on the way to the value that is being visited.
    keys: Vec<&'v str>,
    /// The first few fields of each object on that way, with its depth.
    labels: Vec<(usize, &'v str, Cow<'v, str>)>,
    /// For each such field or key, the first few values that it has around a list.
    lists: BTreeMap<(usize, &'v str), Vec<Cow<'v, str>>>,
}

impl<'v> Search<'v, '_> {
    fn visit(&mut self, value: &'v Value, is_an_item: bool, outer: Matches) {
        match value {
            Value::Array(items) => self.array(items, is_an_item, outer),
            Value::Object(object) => self.object(object, is_an_item, outer),
            _ => {}
        }
    }

    fn array(&mut self, items: &'v [Value], is_an_item: bool, outer: Matches) {
        let values: Vec<_> = items.iter().filter_map(plain).collect();
        let date_count = values.iter().filter(|text| is_a_date(text)).count();
        // An array in an array is a row of a table, if it has one date among other values.
        let is_a_row = is_an_item && date_count == 1;
        if date_count > 0 {
            let dates = values
                .into_iter()
                .filter(|text| !is_a_row || is_a_date(text));
            self.records
                .extend(dates.map(|date| Record::on(date, Certainty::InAList, outer)));
        }
        let (mut undated, mut has_records) = (Vec::new(), date_count > 0 && !is_a_row);
        for item in items {
            let before = self.records.len();
            self.visit(item, true, outer);
            match item
                .as_object()
                .filter(|object| !object.values().any(Value::is_array))
            {
                Some(object) if self.records.len() == before => undated.push(object),
                Some(_) => has_records = true,
                None => {}
            }
        }
        if !has_records {
            return;
        }
        self.note_list();
        for object in undated.into_iter().filter(|object| !object.is_empty()) {
            let fields = plain_fields(object);
            let matches = self.picker.test(outer, fields.iter().cloned());
            let likely = fields
                .into_iter()
                .filter(|(_, value)| !value.is_empty())
                .min_by_key(|(name, _)| heading(name) != Heading::Date);
            self.records.push(Record::on(
                likely.unwrap_or_default().1,
                Certainty::InAList,
                matches,
            ));
        }
    }

    fn object(&mut self, object: &'v Object, is_an_item: bool, outer: Matches) {
        let mut fields = plain_fields(object);
        fields.retain(|(name, _)| !is_a_date(name));
        let matches = self.picker.test(outer, fields.iter().cloned());
        let certainty = if is_an_item {
            Certainty::InAList
        } else {
            Certainty::LoneObject
        };
        let own = by_names(object, certainty, matches);
        let before = self.records.len();
        if own.is_none() || !is_an_item {
            self.members(object, &fields, matches);
        }
        if self.records.len() > before
            && (own.is_none()
                || self.records[before..]
                    .iter()
                    .any(|record| record.certainty == Certainty::InAList))
        {
            return;
        }
        self.records.truncate(before);
        let mut dated = fields
            .iter()
            .filter(|(name, value)| heading(name) != Heading::Stamp && is_a_date(value));
        if let Some(own) = own {
            self.records.push(Record { fields, ..own });
        } else if !is_an_item {
            for (name, date) in dated {
                let matches = self.picker.test(
                    matches,
                    self.keys.iter().chain([name]).map(|key| (KEY, key)),
                );
                self.records
                    .push(Record::on(date.clone(), Certainty::DateAsValue, matches));
            }
        } else if let Some((_, first)) = dated.next() {
            // Two dates in unknown fields are a fault, as they are on a line.
            let text = dated.next().map_or(first.clone(), |(_, second)| {
                format!("{first}, {second}").into()
            });
            self.records.push(Record {
                fields: fields.clone(),
                ..Record::on(text, certainty, matches)
            });
        }
    }

    /// Visits what an object holds. Its plain `fields` gave `outer`.
    fn members(&mut self, object: &'v Object, fields: &Fields<'v>, outer: Matches) {
        const MOST_LABELS: usize = 8;
        let (depth, outer_labels) = (self.keys.len(), self.labels.len());
        let labels = fields
            .iter()
            .filter(|(name, _)| !object[*name].is_array())
            .take(MOST_LABELS);
        self.labels
            .extend(labels.map(|(name, value)| (depth, *name, value.clone())));
        let mut has_date_keys = false;
        for (key, value) in object {
            if is_a_date(key) {
                let fields = match value {
                    Value::Object(own) => plain_fields(own),
                    Value::Array(items) => items
                        .iter()
                        .filter_map(|item| Some(("value", plain(item)?)))
                        .collect(),
                    _ => plain(value)
                        .map(|text| ("value", text))
                        .into_iter()
                        .collect(),
                };
                let matches = self.picker.test(outer, fields.iter().cloned());
                self.records.push(Record {
                    fields,
                    ..Record::on(key.into(), Certainty::InAList, matches)
                });
                has_date_keys = true;
            } else if value.is_array() || value.is_object() {
                self.keys.push(key);
                let matches = self
                    .picker
                    .test(outer, self.keys.iter().map(|key| (KEY, key)));
                self.visit(value, false, matches);
                self.keys.pop();
            }
        }
        if has_date_keys {
            self.note_list();
        }
        self.labels.truncate(outer_labels);
    }

    fn note_list(&mut self) {
        const MOST_VALUES: usize = 3;
        let keys = self
            .keys
            .iter()
            .enumerate()
            .map(|(depth, &key)| (depth, KEY, key.into()));
        for (depth, field, value) in self.labels.iter().cloned().chain(keys) {
            let known = self.lists.entry((depth, field)).or_default();
            let is_a_name = value.contains(char::is_alphabetic) && !is_a_year(&value);
            if is_a_name && known.len() < MOST_VALUES && !known.contains(&value) {
                known.push(value);
            }
        }
    }
}
