//! What is known beside a text when it is read.

use alloc::string::String;

use schedule_engine::civil::Unit;
use schedule_engine::{Dialect, Milli};
use schedule_model::budget::Budget;
use schedule_model::diagnostic::Span;
use schedule_model::{Body, Settings, zones};

use crate::calendars::CALENDARS;
use crate::picking::Picker;

/// The arguments of the macro, or the options of the parser.
#[derive(Clone, Copy, Debug)]
pub struct Request<'a> {
    /// Its dialect, unless that is to be guessed.
    pub dialect: Option<Dialect>,
    /// The name of its zone.
    pub zone: Option<&'a str>,
    /// Its start.
    pub start: Start<'a>,
    /// What the names in it stand for.
    pub names: Names<'a>,
    /// The text of a schedule in whose cover it must not fire.
    pub never_during: Option<&'a str>,
    /// Where to look zones up.
    pub zones: zones::Source,
    /// Guira's selectors of a smaller unit are passed over, as its option `--interval` asks.
    pub smallest_selector: Unit,
    /// Whether an event that has an error is left out of its calendar, with a warning.
    pub skips_broken_events: bool,
    /// For untrusted text, the most steps that a stage can take.
    pub step_limit: Option<u64>,
    /// Which events of a calendar count can depend on this, and only lowering can work it out.
    #[cfg(feature = "icalendar")]
    pub count_instances: CountInstances,
}

/// How many instances a rule has from its start to before a time, whatever its COUNT or UNTIL.
#[cfg(feature = "icalendar")]
pub type CountInstances = fn(
    &schedule_model::Rule,
    core::ops::Range<schedule_engine::WallTick>,
    &mut Budget,
) -> Result<u64, schedule_model::budget::TooIntricate>;

/// What the reader of one expression is given.
pub(crate) struct Context<'a> {
    pub request: &'a Request<'a>,
    pub budget: &'a mut Budget,
    /// What a `where` asks of a calendar's events.
    #[cfg_attr(not(feature = "icalendar"), allow(dead_code))]
    pub picker: &'a mut Picker,
}

/// What a relative schedule counts from.
#[derive(Clone, Copy, Debug)]
pub enum Start<'a> {
    /// It will be given later, with [`Tables::started`](schedule_engine::Tables::started).
    Later,
    /// There is none to be had, so a relative schedule is an error.
    Missing,
    /// A date or an RFC 3339 instant.
    Text(&'a str),
    /// This instant.
    At(Milli),
    /// The time on a clock, which is read only for a relative schedule.
    Clock(fn() -> Milli),
}

impl Request<'_> {
    /// For a text that has nothing beside it.
    pub fn alone(zones: zones::Source) -> Self {
        Self {
            dialect: None,
            zone: None,
            start: Start::Later,
            names: Names::default(),
            never_during: None,
            zones,
            smallest_selector: Unit::Day,
            skips_broken_events: false,
            step_limit: None,
            #[cfg(feature = "icalendar")]
            count_instances: |_, _, _| Err(schedule_model::budget::TooIntricate),
        }
    }

    /// The steps of reading take longer than those of lowering.
    pub(crate) fn budget_for_reading(&self) -> Budget {
        Budget::within(self.step_limit.map(|steps| steps / 16))
    }
}

/// A name and its text, which is read as if it stood where the name is used.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Definition {
    /// The name, which is checked when a schedule is compiled.
    pub name: String,
    /// A schedule, or a list of dates.
    pub text: String,
}

/// An earlier item of the macro.
#[derive(Debug)]
pub struct Item {
    pub name: String,
    /// An error says why it cannot be used, as the rest of a sentence that begins with the name.
    pub meaning: Result<Meaning, &'static str>,
}

/// A schedule that has been compiled, for others to build on.
#[derive(Debug)]
pub struct Meaning {
    pub body: Body,
    /// They have its start, wherever that was given.
    pub settings: Settings,
    pub zone: Option<String>,
    /// The canonical text, which is only for errors to show.
    pub text: String,
    /// Where the body is in that text.
    pub body_span: Span,
}

/// The user's names. A definition wins over an item, and of two of one kind the later counts.
#[derive(Clone, Copy, Debug, Default)]
pub struct Names<'a> {
    pub definitions: &'a [Definition],
    pub items: &'a [Item],
}

impl<'a> Names<'a> {
    pub fn definition(self, name: &str) -> Option<&'a Definition> {
        self.definitions.iter().rfind(|known| known.name == name)
    }

    pub(super) fn item(self, name: &str) -> Option<&'a Item> {
        self.items.iter().rfind(|known| known.name == name)
    }

    pub(super) fn own(self) -> impl Iterator<Item = &'a str> {
        let defined = self.definitions.iter().map(|known| known.name.as_str());
        let items = self.items.iter().map(|known| known.name.as_str());
        items.chain(defined).rev()
    }

    /// With those of the built-in calendars.
    pub(super) fn all(self) -> impl Iterator<Item = &'a str> {
        self.own().chain(CALENDARS.map(|calendar| calendar.name))
    }
}
