//! The names that a schedule can use: its own definitions, and the items before it.

use std::collections::HashSet;

use proc_macro2::Ident;
use schedule_core::tools::{self, Compiled, Definition, Names, Refusal, compile_for_a_build};
use syn::LitStr;
use syn::ext::IdentExt;

use crate::arguments::Arguments;
use crate::input::Item;

#[derive(Default)]
pub struct Scope {
    earlier: Vec<tools::Item>,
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
        let names = Names {
            definitions: own,
            items: &self.earlier,
        };
        let (text, dialect) = (arguments.text.value(), arguments.dialect);
        compile_for_a_build(&text, dialect, tz.as_deref(), start.as_deref(), names)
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
        self.earlier.push(tools::Item { name, meaning });
    }
}
