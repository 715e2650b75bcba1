//! What the stores need of a client, so that they can share their SQL.

use std::error::Error;
use std::fmt;

use const_schedule::__private::backend::with_causes;

/// Every value goes to the server and comes back as text.
pub(crate) type Text = Option<String>;
pub(crate) type Rows = Vec<Vec<Text>>;

pub(crate) struct Statement {
    pub sql: String,
    pub parameters: Vec<Parameter>,
}

pub(crate) enum Parameter {
    One(Text),
    Array(Vec<Text>),
}

impl Statement {
    pub fn new(sql: String) -> Self {
        let parameters = Vec::new();
        Self { sql, parameters }
    }

    pub fn with(mut self, value: impl Into<Text>) -> Self {
        self.parameters.push(Parameter::One(value.into()));
        self
    }

    pub fn with_all(mut self, values: impl IntoIterator<Item = impl Into<Text>>) -> Self {
        let values = values.into_iter().map(Into::into).collect();
        self.parameters.push(Parameter::Array(values));
        self
    }
}

/// Connections that the store can use as it likes.
pub(crate) trait Database: Send + Sync + 'static {
    /// Runs `begin` and the statements, and commits. It gives the rows of all the statements.
    ///
    /// If the future is dropped, its connection must not be used again, since it may be hung.
    fn transact(
        &self,
        begin: &str,
        statements: &[Statement],
    ) -> impl Future<Output = Result<Rows, Fault>> + Send;
}

/// A transaction of the user's.
pub(crate) trait Session: Send {
    fn query(&mut self, statement: &Statement) -> impl Future<Output = Result<Rows, Fault>> + Send;
}

/// An error that names its cause. A client's own message may be only a kind, such as "db error".
#[derive(Debug)]
pub(crate) struct Fault {
    pub message: String,
    /// Whether the role lacks a right.
    pub is_denied: bool,
}

impl Fault {
    pub fn of(error: &dyn Error, sql_state: Option<&str>) -> Self {
        const INSUFFICIENT_PRIVILEGE: &str = "42501";
        Self {
            message: format!("PostgreSQL: {}", with_causes(error).replace('\n', " ")),
            is_denied: sql_state == Some(INSUFFICIENT_PRIVILEGE),
        }
    }
}

impl From<String> for Fault {
    fn from(message: String) -> Self {
        let is_denied = false;
        Self { message, is_denied }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl Error for Fault {}
