//! The names that a schedule can use: its own definitions, and the items before it.

use std::collections::HashSet;

use proc_macro2::Ident;
use schedule_core::tools::{
    Compiled, Definition, Origin, Refusal, compile_for_a_build, text_with_start,
};
use syn::LitStr;
use syn::ext::IdentExt;

use crate::arguments::Arguments;
use crate::input::Item;

#[derive(Default)]
pub struct Scope {
    /// The items so far.
    definitions: Vec<Definition>,
    /// A macro cannot tell which of two items `cfg` will keep.
    declared_twice: HashSet<String>,
}

impl Scope {
    /// The scope of the first of `items`.
    pub fn before(items: &[Item]) -> Self {
        let mut seen = HashSet::new();
        let names = items.iter().map(|item| item.name.unraw().to_string());
        Self {
            definitions: Vec::new(),
            declared_twice: names.filter(|name| !seen.insert(name.clone())).collect(),
        }
    }

    /// Compiles a schedule, whose `own` definitions win over the items.
    pub fn compile(
        &mut self,
        arguments: &Arguments,
        own: Vec<Definition>,
    ) -> Result<Compiled, Refusal> {
        let tz = arguments.tz.as_ref().map(LitStr::value);
        let start = arguments.start.as_ref().map(LitStr::value);
        let items = self.definitions.len();
        self.definitions.extend(own);
        let result = compile_for_a_build(
            &arguments.text.value(),
            arguments.dialect,
            tz.as_deref(),
            start.as_deref(),
            &self.definitions,
        );
        self.definitions.truncate(items);
        result
    }

    /// Makes an item a name. One that failed has no schedule.
    pub fn add(&mut self, name: &Ident, schedule: Option<&Compiled>) {
        let name = name.unraw().to_string();
        let (text, origin) = match schedule {
            _ if self.declared_twice.contains(&name) => (
                "is declared more than once, so it is not clear which is meant".into(),
                Origin::Unusable,
            ),
            None => ("has an error of its own".into(), Origin::Unusable),
            Some(schedule) => (
                text_with_start(schedule),
                Origin::Item(schedule.metadata().dialect),
            ),
        };
        self.definitions.push(Definition { name, text, origin });
    }
}
