//! The names that a schedule can use: its own definitions, and the items before it.

use std::collections::HashSet;

use proc_macro2::Ident;
use schedule_core::{Compiled, Definition, Names, Refusal, Request, Start, compile, zones};
use syn::LitStr;
use syn::ext::IdentExt;

use crate::arguments::Arguments;
use crate::input::Item;

#[derive(Default)]
pub struct Scope {
    earlier: Vec<schedule_core::Item>,
    /// A macro cannot tell which of two items `cfg` will keep.
    declared_twice: HashSet<String>,
}

impl Scope {
    /// The scope of the first of `items`.
    pub fn before(items: &[Item]) -> Self {
        let mut seen = HashSet::new();
        let names = items.iter().map(|item| item.name.unraw().to_string());
        Self {
            earlier: Vec::new(),
            declared_twice: names.filter(|name| !seen.insert(name.clone())).collect(),
        }
    }

    /// Compiles a schedule, whose `own` definitions win over the items.
    pub fn compile(&self, arguments: &Arguments, own: &[Definition]) -> Result<Compiled, Refusal> {
        let tz = arguments.tz.as_ref().map(LitStr::value);
        let start = arguments.start.as_ref().map(LitStr::value);
        let never_during = arguments.never_during.as_ref().map(LitStr::value);
        let names = Names {
            definitions: own,
            items: &self.earlier,
        };
        let request = Request {
            dialect: arguments.dialect,
            zone: tz.as_deref(),
            start: start.as_deref().map_or(Start::Later, Start::Text),
            names,
            never_during: never_during.as_deref(),
            skips_broken_events: arguments.allows_broken_events,
            ..Request::alone(zones::bundled)
        };
        compile(&arguments.text.value(), &request)
    }

    /// Makes an item a name. One that failed has no schedule.
    pub fn add(&mut self, name: &Ident, schedule: Option<&Compiled>) {
        let name = name.unraw().to_string();
        let meaning = if self.declared_twice.contains(&name) {
            Err("is declared more than once, so it is not clear which is meant")
        } else {
            schedule
                .map(Compiled::meaning)
                .ok_or("has an error of its own")
        };
        self.earlier.push(schedule_core::Item { name, meaning });
    }
}
