//! A trigger as data, such as a config file or another system supplies.

use alloc::collections::BTreeMap;
use alloc::string::String;
use core::fmt;

use schedule_core::diagnostic::printable;

use crate::{Dialect, Options, OwnedSchedule, ParseError};

/// A named expression with metadata, and no handler.
///
/// With `serde` it follows Chronex's JSON schema: `id`, `expression`, and optionally `enabled`
/// and `metadata`. An optional `dialect` is added for those that are never guessed, and so is
/// `never_during`. A null in these, or in `metadata`, counts as absent. Other keys are ignored, unless they look like a slip
/// for one of these; `schedule check` and `schedule-build` warn of them.
///
/// ```
/// use const_schedule::{Matcher, TriggerDefinition};
///
/// let json = r#"{"id": "report", "expression": "@daily", "metadata": {"env": "prod"}}"#;
/// let definition: TriggerDefinition = serde_json::from_str(json)?;
/// let by_hand = TriggerDefinition::new("report", "@daily")?.with_metadata("env", "prod");
/// assert_eq!(definition, by_hand);
/// assert!(definition.is_enabled() && definition.dialect().is_none());
/// assert_eq!((definition.id(), definition.expression()), ("report", "@daily"));
/// assert_eq!(definition.metadata()["env"], "prod");
/// assert_eq!(definition.schedule()?.next(0), Some(86_400));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TriggerDefinition {
    id: String,
    expression: String,
    dialect: Option<Dialect>,
    never_during: Option<String>,
    enabled: bool,
    metadata: BTreeMap<String, String>,
}

/// An id that is empty, or has a character other than ASCII letters, digits, `_` and `-`.
///
/// ```
/// assert!(const_schedule::TriggerDefinition::new("two words", "@daily").is_err());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InvalidId(String);

impl fmt::Display for InvalidId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "the id '{}' must be one or more ASCII letters, digits, `_` and `-`",
            printable(&self.0)
        )
    }
}

impl core::error::Error for InvalidId {}

impl TriggerDefinition {
    /// An enabled definition. The expression is not checked until [`schedule`](Self::schedule).
    ///
    /// # Errors
    ///
    /// If the id is not valid.
    pub fn new(id: impl Into<String>, expression: impl Into<String>) -> Result<Self, InvalidId> {
        let id = id.into();
        if id.is_empty()
            || !id
                .bytes()
                .all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-'))
        {
            return Err(InvalidId(id));
        }
        Ok(Self {
            id,
            expression: expression.into(),
            dialect: None,
            never_during: None,
            enabled: true,
            metadata: BTreeMap::new(),
        })
    }

    /// Sets the dialect, which is otherwise guessed.
    #[must_use]
    pub fn with_dialect(self, dialect: Dialect) -> Self {
        Self {
            dialect: Some(dialect),
            ..self
        }
    }

    /// Makes [`schedule`](Self::schedule) fail if it would fire in the time that `text` covers.
    #[must_use]
    pub fn with_never_during(self, text: impl Into<String>) -> Self {
        Self {
            never_during: Some(text.into()),
            ..self
        }
    }

    /// Sets whether it is to be run.
    #[must_use]
    pub fn with_enabled(self, enabled: bool) -> Self {
        Self { enabled, ..self }
    }

    /// Adds an entry to the metadata.
    #[must_use]
    pub fn with_metadata(mut self, key: impl Into<String>, value: impl Into<String>) -> Self {
        self.metadata.insert(key.into(), value.into());
        self
    }

    /// Writes out the names that the expression uses, such as those under `define` in a file of
    /// definitions. The result stands alone, wherever it is stored.
    ///
    /// An expression that has none of the names stays as it is. A `never_during` that has one is
    /// checked now, and then left out.
    ///
    /// # Errors
    ///
    /// If the expression, or the text of a name that it uses, is not valid.
    ///
    /// ```
    /// # use const_schedule::{Matcher, TriggerDefinition};
    /// let report = TriggerDefinition::new("report", "@daily except closed")?
    ///     .with_names([("closed", "2030-12-24")])?;
    /// assert!(report.expression().contains("2030/12/24"));
    /// assert!(!report.schedule()?.fires_on(2030, 12, 24));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_names(
        mut self,
        names: impl IntoIterator<Item = (impl Into<String>, impl Into<String>)>,
    ) -> Result<Self, ParseError> {
        let define = |options: Options, (name, text)| options.define(name, text);
        let options = names.into_iter().fold(self.options(), define);
        let expression = OwnedSchedule::expand(&self.expression, &options)?;
        if self
            .never_during
            .take_if(|text| options.defines_a_word_of(text))
            .is_some()
        {
            OwnedSchedule::parse_with(&self.expression, &options)?;
        }
        if !options.defines_a_word_of(&self.expression) {
            return Ok(self);
        }
        Ok(Self {
            expression,
            dialect: None,
            ..self
        })
    }

    /// Its unique name.
    #[must_use]
    pub fn id(&self) -> &str {
        &self.id
    }

    /// Its expression, as written or as [`with_names`](Self::with_names) wrote it out.
    #[must_use]
    pub fn expression(&self) -> &str {
        &self.expression
    }

    /// Its dialect, if it gives one.
    #[must_use]
    pub fn dialect(&self) -> Option<Dialect> {
        self.dialect
    }

    /// The text in whose time it must not fire, if it gives one.
    #[must_use]
    pub fn never_during(&self) -> Option<&str> {
        self.never_during.as_deref()
    }

    /// Whether it is to be run.
    #[must_use]
    pub fn is_enabled(&self) -> bool {
        self.enabled
    }

    /// Free-form entries for its handler.
    #[must_use]
    pub fn metadata(&self) -> &BTreeMap<String, String> {
        &self.metadata
    }

    /// Parses the expression. A relative one starts now.
    ///
    /// # Errors
    ///
    /// If the expression is not valid.
    pub fn schedule(&self) -> Result<OwnedSchedule, ParseError> {
        OwnedSchedule::parse_with(&self.expression, &self.options())
    }

    pub(crate) fn options(&self) -> Options {
        let options = self
            .dialect
            .into_iter()
            .fold(Options::new(), Options::dialect);
        self.never_during
            .iter()
            .fold(options, Options::never_during)
    }
}
