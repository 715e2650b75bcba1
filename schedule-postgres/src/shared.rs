//! All that the two stores have in common: which statements a call runs, and making the tables.

use std::sync::OnceLock;

use const_schedule::__private::backend::{
    Answer, Answering, Backend, Changes, Edit, Entry, LoggedRun, Request,
};
use const_schedule::tokio::{FleetError, StoreError, StoredJob};
use tokio::sync::OnceCell;

use crate::database::{Database, Fault, Rows, Session, Statement};
use crate::table_name::{InvalidTableName, TableName};
use crate::tables::{Needs, Survey, Tables};
use crate::transaction::Transactions;
use crate::{fleet, records};

/// Large enough that a commit costs little for each job, and small enough that none waits long.
const BATCH_SIZE: usize = 250;

pub(crate) struct SharedStore<D> {
    transactions: Transactions<D>,
    pub tables: Tables,
    /// Set for good, so that a table that vanishes is an error and is not made anew, empty.
    has_records: OnceCell<()>,
    has_fleet: OnceCell<()>,
    survey: OnceLock<Survey>,
}

impl<D: Database> SharedStore<D> {
    pub fn new(database: D) -> Self {
        Self::of(Transactions::new(database), Tables::default())
    }

    fn of(transactions: Transactions<D>, tables: Tables) -> Self {
        Self {
            transactions,
            tables,
            has_records: OnceCell::new(),
            has_fleet: OnceCell::new(),
            survey: OnceLock::new(),
        }
    }

    pub fn with_table(self, name: &str) -> Result<Self, InvalidTableName> {
        let name = TableName::new(name)?;
        Ok(Self::of(
            self.transactions,
            Tables {
                name,
                ..self.tables
            },
        ))
    }

    pub fn with_schema(self, name: &str) -> Result<Self, InvalidTableName> {
        let schema = Some(TableName::new(name)?);
        Ok(Self::of(
            self.transactions,
            Tables {
                schema,
                ..self.tables
            },
        ))
    }

    pub fn setup_sql(&self, role: &str) -> Result<String, InvalidTableName> {
        Ok(self
            .tables
            .setup(Needs::Fleet, &TableName::new(role)?)
            .join("\n"))
    }

    pub async fn load(&self, id: &str) -> Result<Option<String>, StoreError> {
        let rows = self
            .read(Needs::Records, records::load(&self.tables, id))
            .await?;
        Ok(rows.into_iter().flatten().next().flatten())
    }

    pub async fn swap(&self, id: &str, old: Option<&str>, new: &str) -> Result<bool, StoreError> {
        let swap = records::swap(&self.tables, id, old, new);
        Ok(!self.write(Needs::Records, &[swap]).await?.is_empty())
    }

    /// Uses no connection but the user's, who may hold the last one of a pool.
    pub async fn put_in(
        &self,
        mut session: impl Session,
        job: &StoredJob,
    ) -> Result<(), FleetError> {
        let failed = |fault| FleetError::__of_store(self.with_advice(fault, Needs::Fleet));
        if !self.has_fleet.initialized() {
            // The transaction may yet be rolled back, so this is not remembered.
            let rows = session
                .query(&self.tables.survey(Needs::Fleet))
                .await
                .map_err(failed)?;
            for statement in self.creation(&rows, Needs::Fleet).map_err(failed)? {
                session.query(&statement).await.map_err(failed)?;
            }
        }
        // It goes round again only if another transaction has made the job meanwhile.
        for _ in 0..3 {
            session
                .query(&fleet::lock(&self.tables, job.id()))
                .await
                .map_err(failed)?;
            let rows = session.query(&fleet::entry(&self.tables, job.id())).await;
            let entry = rows.and_then(fleet::entries).map_err(failed)?.pop();
            let Some(edit) = job.__edit_of(entry)? else {
                return Ok(());
            };
            let edited = session
                .query(&fleet::edit(&self.tables, job.id(), &edit))
                .await;
            if !edited.map_err(failed)?.is_empty() {
                return Ok(());
            }
        }
        Err(FleetError::__of_store(
            "other transactions keep making and deleting the job",
        ))
    }

    async fn read(&self, needs: Needs, statement: Statement) -> Result<Rows, Fault> {
        self.prepared(needs, self.transactions.read(statement))
            .await
    }

    async fn write(&self, needs: Needs, statements: &[Statement]) -> Result<Rows, Fault> {
        self.prepared(needs, self.transactions.write(statements))
            .await
    }

    async fn prepared(
        &self,
        needs: Needs,
        call: impl Future<Output = Result<Rows, Fault>>,
    ) -> Result<Rows, Fault> {
        let has_tables = match needs {
            Needs::Records => &self.has_records,
            Needs::Fleet => &self.has_fleet,
        };
        let rows = match has_tables
            .get_or_try_init(|| self.create_if_absent(needs))
            .await
        {
            Ok(()) => call.await,
            Err(fault) => Err(fault),
        };
        rows.map_err(|fault| self.with_advice(fault, needs))
    }

    async fn create_if_absent(&self, needs: Needs) -> Result<(), Fault> {
        let rows = self.transactions.read(self.tables.survey(needs)).await?;
        let creation = self.creation(&rows, needs)?;
        if !creation.is_empty() {
            self.transactions.write(&creation).await?;
        }
        // With the fleet's tables, that of the records has been seen too.
        let _ = self.has_records.set(());
        Ok(())
    }

    /// The statements that make the tables, if the survey shows that any are missing.
    fn creation(&self, survey: &Rows, needs: Needs) -> Result<Vec<Statement>, Fault> {
        let survey = self.tables.read_survey(survey)?;
        let creation = if survey.has_tables {
            Vec::new()
        } else {
            survey.tables.creation(needs)
        };
        let _ = self.survey.set(survey);
        Ok(creation)
    }

    fn with_advice(&self, fault: Fault, needs: Needs) -> Fault {
        let Some(survey) = self.survey.get().filter(|_| fault.is_denied) else {
            return fault;
        };
        let sql = survey.tables.setup(needs, &survey.role).join(" ");
        format!("{fault}; ask an administrator to run: {sql}").into()
    }
}

impl<D: Database> Backend for SharedStore<D> {
    fn batch_size(&self) -> usize {
        BATCH_SIZE
    }

    fn exchange<'a>(&'a self, requests: &'a [Request]) -> Answering<'a, Vec<Answer>> {
        let mut swaps = requests.iter().filter_map(|request| request.swap.as_ref());
        let has_swap = swaps.clone().next().is_some();
        let has_history = swaps.any(|swap| !swap.runs.is_empty());
        let needs = if has_history {
            Needs::Fleet
        } else {
            Needs::Records
        };
        Box::pin(async move {
            let statement = records::exchange(&self.tables, requests);
            let rows = if has_swap {
                self.write(needs, &[statement]).await?
            } else {
                self.read(needs, statement).await?
            };
            Ok(records::answers(rows)?)
        })
    }

    fn entry<'a>(&'a self, id: &'a str) -> Answering<'a, Option<Entry>> {
        let rows = self.read(Needs::Fleet, fleet::entry(&self.tables, id));
        Box::pin(async { Ok(fleet::entries(rows.await?)?.pop()) })
    }

    fn edit<'a>(&'a self, id: &'a str, edit: &'a Edit) -> Answering<'a, bool> {
        let statements = [fleet::edit(&self.tables, id, edit)];
        Box::pin(async move { Ok(!self.write(Needs::Fleet, &statements).await?.is_empty()) })
    }

    fn delete<'a>(&'a self, id: &'a str) -> Answering<'a, bool> {
        let statements = fleet::delete(&self.tables, id);
        Box::pin(async move { Ok(!self.write(Needs::Fleet, &statements).await?.is_empty()) })
    }

    fn list<'a>(&'a self, from: &'a str, limit: usize) -> Answering<'a, Vec<Entry>> {
        let rows = self.read(Needs::Fleet, fleet::list(&self.tables, from, limit));
        Box::pin(async { Ok(fleet::entries(rows.await?)?) })
    }

    fn history<'a>(&'a self, id: &'a str) -> Answering<'a, Vec<LoggedRun>> {
        let rows = self.read(Needs::Fleet, fleet::history(&self.tables, id));
        Box::pin(async { Ok(fleet::runs(rows.await?)?) })
    }

    fn changes<'a>(&'a self, cursor: Option<&'a str>) -> Answering<'a, Changes> {
        let rows = self.read(Needs::Fleet, fleet::changes(&self.tables, cursor));
        Box::pin(async { Ok(fleet::read_changes(rows.await?)?) })
    }
}

/// The methods and traits of a store that wraps a [`SharedStore`].
macro_rules! store {
    ($name:ident) => {
        impl $name {
            /// Uses another table. The name is taken as it is, with any capitals, dots and quotes.
            /// The names of a fleet's tables begin with it.
            ///
            /// # Errors
            ///
            /// If the name is empty, is longer than 63 bytes or has a NUL.
            pub fn with_table(self, name: &str) -> Result<Self, crate::InvalidTableName> {
                self.0.with_table(name).map(Self)
            }

            /// Keeps the tables in this schema, which has to exist. By default the search path decides.
            ///
            /// # Errors
            ///
            /// As for [`with_table`](Self::with_table).
            pub fn with_schema(self, name: &str) -> Result<Self, crate::InvalidTableName> {
                self.0.with_schema(name).map(Self)
            }

            /// The SQL that makes [the tables](crate#the-tables) and lets `role` use them, for your
            /// own migrations. It can be run more than once, and keeps the records that there are.
            ///
            /// # Errors
            ///
            /// If `role` is not a name that [`with_table`](Self::with_table) would take.
            pub fn setup_sql(&self, role: &str) -> Result<String, crate::InvalidTableName> {
                self.0.setup_sql(role)
            }
        }

        impl const_schedule::tokio::Store for $name {
            async fn load(&self, id: &str) -> Result<Option<String>, StoreError> {
                self.0.load(id).await
            }

            async fn swap(
                &self,
                id: &str,
                old: Option<&str>,
                new: &str,
            ) -> Result<bool, StoreError> {
                self.0.swap(id, old, new).await
            }

            fn __backend(&self) -> Option<&dyn const_schedule::__private::backend::Backend> {
                Some(&self.0)
            }
        }

        impl const_schedule::tokio::FleetStore for $name {}

        impl std::fmt::Debug for $name {
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                let mut fields = formatter.debug_struct(stringify!($name));
                fields
                    .field("tables", &self.0.tables)
                    .finish_non_exhaustive()
            }
        }
    };
}
pub(crate) use store;
