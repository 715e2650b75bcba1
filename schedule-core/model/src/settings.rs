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

    /// The block in braces, with its keys in alphabetical order. Only an operand's has its start.
    pub fn text(&self, has_start: bool) -> String {
        let moment = |given: Option<Spanned<Moment>>| given.map(|given| given.value.to_string());
        let period = |given: Option<Spanned<Period>>| given.map(|given| given.value.to_string());
        let options = [
            ("from", moment(self.from)),
            ("gap", self.dst.gap_text().map(String::from)),
            ("jitter", period(self.jitter)),
            ("max", self.max.map(|max| max.to_string())),
            ("overlap", self.dst.overlap_text().map(String::from)),
            ("stagger", period(self.stagger)),
            ("start", moment(self.start.filter(|_| has_start))),
            ("tag", (!self.tags.is_empty()).then(|| self.tags.clone())),
            ("until", moment(self.until)),
            ("window", period(self.window)),
        ];
        let given = options
            .into_iter()
            .filter_map(|(key, value)| Some(format!("{key}:{}", value?)));
        format!("{{{}}}", given.collect::<Vec<_>>().join(", "))
    }
}
