//! A database for one test.

use schedule_postgres::PostgresStore;
use tokio_postgres::config::Host;
use tokio_postgres::{Client, Config, NoTls};

pub struct Database {
    pub config: Config,
    pub admin: Client,
}

impl Database {
    pub async fn new(test: &str) -> Self {
        Self::with_encoding(test, "UTF8").await
    }

    /// Replaces the database that an earlier run of the test left.
    pub async fn with_encoding(test: &str, encoding: &str) -> Self {
        let settings = std::env::var("SCHEDULE_POSTGRES").expect("SCHEDULE_POSTGRES is not set");
        let mut config: Config = settings.parse().unwrap();
        let server = connect(&config).await;
        let name = format!("schedule_test_{test}");
        server
            .batch_execute(&format!("DROP DATABASE IF EXISTS {name} (FORCE)"))
            .await
            .unwrap();
        let create =
            format!("CREATE DATABASE {name} TEMPLATE template0 LOCALE 'C' ENCODING '{encoding}'");
        server.batch_execute(&create).await.unwrap();
        config.dbname(name);
        Self {
            admin: connect(&config).await,
            config,
        }
    }

    pub fn store(&self) -> PostgresStore {
        PostgresStore::new(self.config.clone(), NoTls)
    }

    /// A store whose connections start with a setting such as `synchronous_commit=off`.
    pub fn store_with(&self, setting: &str) -> PostgresStore {
        let mut config = self.config.clone();
        config.options(format!("-c {setting}"));
        PostgresStore::new(config, NoTls)
    }

    #[cfg(feature = "sqlx")]
    pub fn pool(&self) -> sqlx::PgPool {
        let (host, port) = address(&self.config);
        let options = sqlx::postgres::PgConnectOptions::new()
            .host(&host)
            .port(port)
            .username(self.config.get_user().unwrap())
            .password(str::from_utf8(self.config.get_password().unwrap_or_default()).unwrap())
            .database(self.config.get_dbname().unwrap());
        sqlx::PgPool::connect_lazy_with(options)
    }

    pub async fn run(&self, sql: &str) {
        self.admin.batch_execute(sql).await.unwrap();
    }

    pub async fn texts(&self, sql: &str) -> Vec<String> {
        self.admin.query_scalar(sql, &[]).await.unwrap()
    }
}

pub fn address(config: &Config) -> (String, u16) {
    let Host::Tcp(host) = &config.get_hosts()[0] else {
        panic!("the server must use TCP")
    };
    (
        host.clone(),
        config.get_ports().first().copied().unwrap_or(5432),
    )
}

pub async fn connect(config: &Config) -> Client {
    let (client, driver) = config.connect(NoTls).await.unwrap();
    tokio::spawn(driver);
    client
}
