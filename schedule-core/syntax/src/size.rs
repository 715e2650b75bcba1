//! How long a schedule can be. Data has higher limits than the rest.

use schedule_engine::Dialect;
use schedule_model::Spelling;

use crate::cursor::Cursor;
use crate::date_list::{self, MAX_LIST};
use crate::outline::{Kind, Tokens};
use crate::rrule::{self, MAX_CALENDAR};

/// The most bytes that an expression can have, beside its iCalendar text and its lists of dates.
pub(super) const MAX_TEXT: usize = 64 * 1024;

/// The most bytes of any kind that an untrusted text can have.
pub(super) const MAX_UNTRUSTED: usize = 4096;

/// The bytes of a text, and how many of them are data.
#[derive(Clone, Copy, Default)]
pub(super) struct Size {
    pub all: usize,
    pub calendars: usize,
    pub date_lists: usize,
}

impl Size {
    pub fn of(text: &str) -> Self {
        let mut tokens = Tokens::new(Cursor::new(text));
        let mut date_lists = 0;
        let may_have_lists = text.contains("dates(");
        while may_have_lists && tokens.peek().kind != Kind::End {
            let span = tokens.take().span;
            if date_list::is_canonical(tokens.cursor(span)) {
                date_lists += span.end - span.start;
            }
        }
        Self {
            all: text.len(),
            calendars: rrule::length_in(text),
            date_lists,
        }
    }

    pub fn of_expression(spelling: &Spelling) -> Self {
        let all = spelling.text.len();
        let all_if = |is_data| if is_data { all } else { 0 };
        Self {
            all,
            calendars: all_if(spelling.dialect == Dialect::Rrule),
            date_lists: all_if(spelling.is_date_list),
        }
    }

    pub fn add(&mut self, more: Self) {
        self.all += more.all;
        self.calendars += more.calendars;
        self.date_lists += more.date_lists;
    }

    pub fn beside_data(self) -> usize {
        self.all.saturating_sub(self.calendars + self.date_lists)
    }

    pub fn is_within_limits(self) -> bool {
        self.beside_data() <= MAX_TEXT && self.date_lists <= MAX_LIST && self.all <= MAX_CALENDAR
    }
}

/// Whether an expression may be longer than [`MAX_TEXT`].
pub(super) fn is_data(body: Cursor<'_>, dialect: Dialect) -> bool {
    dialect == Dialect::Rrule || (dialect == Dialect::Schyntax && date_list::is_canonical(body))
}
