//! What a user's name stands for.

use alloc::string::String;

use schedule_engine::Dialect;

/// A name and its text. Of two with one name, the later counts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Definition {
    /// The name, which is checked when a schedule is compiled.
    pub name: String,
    /// A schedule, or a list of dates.
    pub text: String,
    /// Where it comes from.
    pub origin: Origin,
}

/// Where a [`Definition`] comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// It was given as a definition, and is read as if its text stood where it is used.
    Given,
    /// An earlier item of the macro. Its text stands alone, in this dialect.
    Item(Dialect),
    /// An earlier item that cannot be used. The text says why, as the rest of a sentence that
    /// begins with the name.
    Unusable,
}
