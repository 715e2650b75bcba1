//! Where an expression stands, which decides whether a fix keeps its meaning.

use schedule_model::diagnostic::{Fix, Span};

use super::field::Field;
use super::unknown::field_meant;
use crate::cursor::Cursor;

/// A longer group is not searched, as each of its errors would search it again.
pub(super) const LONGEST_SEARCH: usize = 512;

#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    /// The whole schedule.
    pub body: Cursor<'a>,
    /// Holds at least all the expressions of its group.
    pub group: Cursor<'a>,
    pub name: Span,
    /// What is between the parentheses, less white space at both ends.
    pub arguments: Span,
    pub whole: Span,
}

impl<'a> Site<'a> {
    pub fn arguments_text(&self) -> &'a str {
        self.body.text(self.arguments)
    }

    /// Whether the group has no other expression of `field`. Two would add up, not narrow down.
    pub fn has_no_other(&self, field: Field) -> bool {
        let mut cursor = self.group;
        if cursor.rest().len() > LONGEST_SEARCH {
            return false;
        }
        loop {
            cursor.take_while(|character| !character.is_alphabetic());
            let Some((name, span)) = cursor.word() else {
                return true;
            };
            let is_name = cursor.eat_spaced("(") || Field::named(name).is_some();
            if is_name && span != self.name && field_meant(name) == Some(field) {
                return false;
            }
        }
    }

    /// Whether the group names no days, so that the end of one day is as good as its start.
    pub fn is_daily(&self) -> bool {
        Field::OF_CALENDAR
            .into_iter()
            .all(|field| self.has_no_other(field))
    }

    /// Gives the arguments to `field`, which is spelled `name`, unless the group has one already.
    pub fn renamed(&self, field: Field, name: &str) -> Option<Fix> {
        self.has_no_other(field)
            .then(|| Fix::replace(self.name, name))
    }
}

/// Removes an expression or a group from `body`, along with the comma that sets it off.
pub(super) fn removal(body: Cursor<'_>, span: Span) -> Fix {
    let (before, _) = body.split_at(span.start);
    let (_, mut after) = body.split_at(span.end);
    if after.eat_spaced(",") {
        return Fix::remove(after.since(span.start));
    }
    let kept = before.rest().trim_end().trim_end_matches(',');
    Fix::remove(Span::new(before.position() + kept.len(), span.end))
}
