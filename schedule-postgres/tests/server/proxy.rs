//! A network between a store and the server that can go silent.

use std::sync::Arc;

use tokio::io::{copy, copy_bidirectional, sink};
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::{Notify, watch};
use tokio_postgres::Config;

use crate::database::address;

pub struct Proxy {
    /// Leads through the proxy.
    pub config: Config,
    /// How many connections the store has open.
    pub open: watch::Sender<usize>,
    silence: Arc<Notify>,
}

impl Proxy {
    pub async fn new(server: &Config) -> Self {
        let address = address(server);
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();

        let mut config = Config::new();
        config
            .host("127.0.0.1")
            .port(listener.local_addr().unwrap().port());
        config
            .user(server.get_user().unwrap())
            .dbname(server.get_dbname().unwrap());
        config.password(server.get_password().unwrap_or_default());

        let proxy = Self {
            config,
            open: watch::Sender::new(0),
            silence: Arc::default(),
        };
        let open = proxy.open.clone();
        let silence = Arc::clone(&proxy.silence);
        tokio::spawn(async move {
            loop {
                let (client, _) = listener.accept().await.unwrap();
                let server = TcpStream::connect(&address).await.unwrap();
                tokio::spawn(relay(client, server, open.clone(), Arc::clone(&silence)));
            }
        });
        proxy
    }

    /// The connections that are open now stay open, and are never answered again.
    pub async fn silence(&self) {
        self.silence.notify_waiters();
        tokio::task::yield_now().await;
    }
}

async fn relay(
    mut client: TcpStream,
    mut server: TcpStream,
    open: watch::Sender<usize>,
    silence: Arc<Notify>,
) {
    open.send_modify(|count| *count += 1);
    tokio::select! {
        biased;
        () = silence.notified() => drop(copy(&mut client, &mut sink()).await),
        _ = copy_bidirectional(&mut client, &mut server) => {}
    }
    open.send_modify(|count| *count -= 1);
}
