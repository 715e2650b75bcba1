//! The options block, and its canonical text.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use crate::{DstOptions, Moment, Period, Spanned};

/// The options block.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub from: Option<Spanned<Moment>>,
    pub until: Option<Spanned<Moment>>,
    pub jitter: Option<Spanned<Period>>,
    pub stagger: Option<Spanned<Period>>,
    pub window: Option<Spanned<Period>>,
    pub max: Option<u64>,
    pub dst: DstOptions,
    /// What a relative schedule counts from. The canonical text leaves it out.
    pub start: Option<Spanned<Moment>>,
    /// The tags, joined by `+`.
    pub tags: String,
}

impl Settings {
    pub fn is_empty(&self) -> bool {
        let has_bound = self.from.is_some() || self.until.is_some();
        let has_delay = self.jitter.is_some() || self.stagger.is_some();
        !has_bound
            && !has_delay
            && self.window.is_none()
            && self.max.is_none()
            && self.dst.is_empty()
            && self.tags.is_empty()
    }

    /// The block in braces, with its keys in alphabetical order.
    pub fn text(&self) -> String {
        let moment = |given: Option<Spanned<Moment>>| given.map(|given| given.value.to_string());
        let period = |given: Option<Spanned<Period>>| given.map(|given| given.value.to_string());
        block(&[
            ("from", moment(self.from)),
            ("gap", self.dst.gap_text().map(String::from)),
            ("jitter", period(self.jitter)),
            ("max", self.max.map(|max| max.to_string())),
            ("overlap", self.dst.overlap_text().map(String::from)),
            ("stagger", period(self.stagger)),
            ("tag", (!self.tags.is_empty()).then(|| self.tags.clone())),
            ("until", moment(self.until)),
            ("window", period(self.window)),
        ])
    }
}

/// The options that an operand can have. At least one is given.
#[derive(Clone, Copy, Debug)]
pub struct Scope {
    pub from: Option<Moment>,
    pub until: Option<Moment>,
    pub start: Option<Moment>,
    pub dst: DstOptions,
}

impl Scope {
    /// As [`Settings::text`]. An operand keeps its start there.
    pub fn text(&self) -> String {
        let moment = |given: Option<Moment>| given.map(|moment| moment.to_string());
        block(&[
            ("from", moment(self.from)),
            ("gap", self.dst.gap_text().map(String::from)),
            ("overlap", self.dst.overlap_text().map(String::from)),
            ("start", moment(self.start)),
            ("until", moment(self.until)),
        ])
    }
}

fn block(options: &[(&str, Option<String>)]) -> String {
    let given = |(key, value): &(&str, Option<String>)| Some(format!("{key}:{}", value.as_ref()?));
    let given: Vec<_> = options.iter().filter_map(given).collect();
    format!("{{{}}}", given.join(", "))
}
