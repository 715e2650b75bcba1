//! The names of the tables, and the SQL that makes them.

use crate::database::{Fault, Rows, Statement};
use crate::table_name::TableName;

/// Held while creating tables, since `IF NOT EXISTS` alone fails in a race.
const CREATION_LOCK: i64 = i64::from_be_bytes(*b"schedule");

/// An index cannot hold a long id, so stored jobs are found by this much of it.
pub(crate) const ID_START: &str = "substring(id FOR 512)";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Needs {
    /// The one table that a scheduler with no fleet uses.
    Records,
    Fleet,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Tables {
    /// With none, the search path decides.
    pub schema: Option<TableName>,
    pub name: TableName,
}

/// What the database has, and who is asking.
pub(crate) struct Survey {
    pub has_tables: bool,
    /// The tables, in the schema where the records already are.
    pub tables: Tables,
    pub role: TableName,
}

impl Tables {
    pub fn records(&self) -> String {
        self.in_schema(&self.name)
    }

    pub fn fleet(&self) -> String {
        self.in_schema(&self.name.with_suffix("fleet"))
    }

    pub fn runs(&self) -> String {
        self.in_schema(&self.name.with_suffix("runs"))
    }

    pub fn deleted(&self) -> String {
        self.in_schema(&self.name.with_suffix("deleted"))
    }

    fn in_schema(&self, name: &TableName) -> String {
        match &self.schema {
            Some(schema) => format!("{schema}.{name}"),
            None => name.to_string(),
        }
    }

    fn all(&self, needs: Needs) -> Vec<String> {
        match needs {
            Needs::Records => vec![self.records()],
            Needs::Fleet => vec![self.records(), self.fleet(), self.runs(), self.deleted()],
        }
    }

    /// `IF NOT EXISTS` needs the right to create even when there is nothing to do, so this is
    /// asked first.
    pub fn survey(&self, needs: Needs) -> Statement {
        let sql = "SELECT \
            (SELECT bool_and(to_regclass(name) IS NOT NULL) FROM unnest($1::text[]) name)::text, \
            ($2::text::name::text = $2)::text, \
            (SELECT nspname::text FROM pg_class JOIN pg_namespace ON pg_namespace.oid = relnamespace \
                WHERE pg_class.oid = to_regclass(($1::text[])[1])), \
            current_user::text";
        Statement::new(sql.into())
            .with_all(self.all(needs))
            .with(self.name.unquoted().to_owned())
    }

    pub fn read_survey(&self, rows: &Rows) -> Result<Survey, Fault> {
        let Some([Some(has_tables), Some(name_fits), schema, Some(role)]) =
            rows.first().map(Vec::as_slice)
        else {
            return Err(String::from("the server did not say which tables it has").into());
        };
        if name_fits != "true" {
            let name = &self.name;
            return Err(format!("the name {name} is too long in the database's encoding").into());
        }
        let schema = schema
            .as_deref()
            .map(TableName::of_server)
            .or(self.schema.clone());
        Ok(Survey {
            has_tables: has_tables == "true",
            tables: Self {
                schema,
                ..self.clone()
            },
            role: TableName::of_server(role),
        })
    }

    pub fn creation(&self, needs: Needs) -> Vec<Statement> {
        let lock = format!("SELECT pg_advisory_xact_lock({CREATION_LOCK})::text");
        [lock]
            .into_iter()
            .chain(self.definitions(needs))
            .map(Statement::new)
            .collect()
    }

    /// All that an administrator has to run for `role`.
    pub fn setup(&self, needs: Needs, role: &TableName) -> Vec<String> {
        let rights = match needs {
            Needs::Records => "SELECT, INSERT, UPDATE",
            Needs::Fleet => "SELECT, INSERT, UPDATE, DELETE",
        };
        let mut all = self.definitions(needs);
        all.push(format!(
            "GRANT {rights} ON {} TO {role}",
            self.all(needs).join(", ")
        ));
        all.into_iter().map(|sql| sql + ";").collect()
    }

    fn definitions(&self, needs: Needs) -> Vec<String> {
        let table = |name, columns| format!("CREATE TABLE IF NOT EXISTS {name} ({columns})");
        let index = |suffix, table, columns| {
            let name = self.name.with_suffix(suffix);
            format!("CREATE INDEX IF NOT EXISTS {name} ON {table} {columns}")
        };
        let records = table(
            self.records(),
            "key bytea PRIMARY KEY, id text NOT NULL, record text NOT NULL",
        );
        if needs == Needs::Records {
            return vec![records];
        }
        vec![
            records,
            table(
                self.fleet(),
                "key bytea PRIMARY KEY, id bytea NOT NULL, definition text, changed bigint NOT NULL",
            ),
            index("fleet_changed", self.fleet(), "(changed)".into()),
            index(
                "fleet_id",
                self.fleet(),
                format!("(({ID_START})) WHERE definition IS NOT NULL"),
            ),
            table(
                self.runs(),
                "key bytea, slot integer, number bigint NOT NULL, id text NOT NULL, \
                 scheduled timestamptz NOT NULL, started timestamptz NOT NULL, \
                 ended timestamptz NOT NULL, attempt bigint NOT NULL, replica text NOT NULL, \
                 outcome text NOT NULL, message text NOT NULL, PRIMARY KEY (key, slot)",
            ),
            table(
                self.deleted(),
                "hash text NOT NULL, changed bigint NOT NULL, at timestamptz NOT NULL",
            ),
            index("deleted_changed", self.deleted(), "(changed)".into()),
            index("deleted_at", self.deleted(), "(at)".into()),
        ]
    }
}
