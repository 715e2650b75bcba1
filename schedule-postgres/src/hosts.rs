//! Connecting to one of several hosts.
//!
//! The client tries them one after another, and waits for ever for one that is silent.

use std::hash::{BuildHasher, RandomState};
use std::time::Duration;

use futures_util::StreamExt;
use futures_util::stream::FuturesUnordered;
use tokio::time::timeout;
use tokio_postgres::Config;
use tokio_postgres::config::{Host, LoadBalanceHosts};

/// How long a host has to itself before the next is tried beside it.
const HEAD_START: Duration = Duration::from_secs(1);

/// The first connection that `connect` makes to any host, or the last error.
pub(crate) async fn first_to_answer<T, E, F>(
    config: &Config,
    connect: impl Fn(Config) -> F,
) -> Result<T, E>
where
    F: Future<Output = Result<T, E>>,
{
    let mut configs = for_each_host(config).into_iter();
    let mut attempts = FuturesUnordered::new();
    loop {
        attempts.extend(configs.next().map(&connect));
        match timeout(HEAD_START, attempts.next()).await {
            Ok(Some(Err(_))) if configs.len() > 0 || !attempts.is_empty() => {}
            Ok(Some(result)) => return result,
            Ok(None) | Err(_) => {}
        }
    }
}

/// At least one. Settings that do not fit together are left whole, for the client to refuse.
fn for_each_host(config: &Config) -> Vec<Config> {
    let (hosts, addresses, ports) = (
        config.get_hosts(),
        config.get_hostaddrs(),
        config.get_ports(),
    );
    let count = hosts.len().max(addresses.len());
    let fits = |length| length == 0 || length == count;
    if count < 2
        || !fits(hosts.len())
        || !fits(addresses.len())
        || !(ports.len() == 1 || fits(ports.len()))
    {
        return vec![config.clone()];
    }
    let mut order: Vec<_> = (0..count).collect();
    if config.get_load_balance_hosts() == LoadBalanceHosts::Random {
        let random = RandomState::new();
        order.sort_by_key(|index| random.hash_one(index));
    }
    let only = |index: usize| {
        let mut one = without_hosts(config);
        match hosts.get(index) {
            Some(Host::Tcp(name)) => one.host(name),
            #[cfg(unix)]
            Some(Host::Unix(path)) => one.host_path(path),
            None => &mut one,
        };
        addresses.get(index).map(|&address| one.hostaddr(address));
        ports
            .get(index)
            .or(ports.first())
            .map(|&port| one.port(port));
        one
    };
    order.into_iter().map(only).collect()
}

/// A `Config` cannot be made to forget a host.
fn without_hosts(config: &Config) -> Config {
    let mut copy = Config::new();
    copy.ssl_mode(config.get_ssl_mode())
        .ssl_negotiation(config.get_ssl_negotiation())
        .keepalives(config.get_keepalives())
        .keepalives_idle(config.get_keepalives_idle())
        .target_session_attrs(config.get_target_session_attrs())
        .channel_binding(config.get_channel_binding())
        .load_balance_hosts(config.get_load_balance_hosts());
    config.get_user().map(|user| copy.user(user));
    config
        .get_password()
        .map(|password| copy.password(password));
    config.get_dbname().map(|name| copy.dbname(name));
    config.get_options().map(|options| copy.options(options));
    config
        .get_application_name()
        .map(|name| copy.application_name(name));
    config
        .get_connect_timeout()
        .map(|&limit| copy.connect_timeout(limit));
    config
        .get_tcp_user_timeout()
        .map(|&limit| copy.tcp_user_timeout(limit));
    config
        .get_keepalives_interval()
        .map(|interval| copy.keepalives_interval(interval));
    config
        .get_keepalives_retries()
        .map(|retries| copy.keepalives_retries(retries));
    copy
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_host_keeps_its_port_and_every_other_setting() {
        let rest = "user=u password=p dbname=d options=-cx=1 application_name=n sslmode=require \
            sslnegotiation=direct connect_timeout=3 tcp_user_timeout=4 keepalives=0 keepalives_idle=5 \
            keepalives_interval=6 keepalives_retries=7 target_session_attrs=read-write \
            channel_binding=require";
        let config = |hosts: &str| format!("{hosts} {rest}").parse::<Config>().unwrap();
        let expected = [config("host=a port=1"), config("host=b port=2")];
        assert_eq!(for_each_host(&config("host=a,b port=1,2")), expected);
        assert_eq!(
            for_each_host(&config("host=a,b port=1"))[1],
            config("host=b port=1")
        );
        let mismatched = config("host=a,b,c port=1,2");
        assert_eq!(for_each_host(&mismatched), [mismatched]);
    }
}
