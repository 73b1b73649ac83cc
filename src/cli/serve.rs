//! `leiji serve`

use std::net::{Ipv4Addr, SocketAddr, TcpListener};
use std::path::PathBuf;

use super::{Failure, read, within};
use crate::server::site::Site;
use crate::server::{Store, listener, router};
use crate::text::Lang;
use crate::{both, say};

#[cfg(feature = "embedded")]
const EMBEDDED: &[u8] = include_bytes!("../../target/site.pack");
#[cfg(not(feature = "embedded"))]
const EMBEDDED: &[u8] = &[];

/// Run the ballot box, with the app
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Arguments {
    /// The folder for the box's database, made if need be
    #[arg(long, value_name = "FOLDER", default_value = "leiji-data")]
    data: PathBuf,
    /// Where to listen. Port 0 takes any that is free
    #[arg(long, value_name = "ADDRESS:PORT", default_value = "127.0.0.1:8080")]
    listen: SocketAddr,
    /// The app, as target/site.pack from scripts/build, for a command built without it
    #[arg(long, value_name = "FILE")]
    site: Option<PathBuf>,
    /// Requests a second from one address, which may be a whole hall
    #[arg(long, value_name = "N", default_value_t = 20_000, value_parser = clap::value_parser!(u32).range(1..))]
    rate: u32,
    /// Connections at once
    #[arg(long, value_name = "N", default_value_t = 10_000, value_parser = clap::value_parser!(u32).range(1..1_000_000))]
    connections: u32,
}

const AFTER_HELP: &str = "\
Examples:
  leiji serve                          On this computer only
  leiji serve --listen 0.0.0.0:8080    For phones on the venue's network";

pub(super) fn run(arguments: &Arguments, lang: Lang) -> Result<(), Failure> {
    let pack = arguments.site.as_deref().map(|file| read(file).map_err(within(file))).transpose()?;
    let site = Site::unpack(pack.map_or(EMBEDDED, |bytes| bytes.leak()));
    let site = site
        .ok_or_else(|| both!("--site：这不是 site.pack 文件。", "--site: This is not a site.pack file."))?;
    if site.is_empty() {
        eprintln!("leiji: {}", lang.pick(
            "这个命令没有内置页面。请运行 scripts/build，或用 --site 指定它生成的 target/site.pack。",
            "This command was built without the app. Run scripts/build, or give its target/site.pack as --site.",
        ));
    }
    let listen = arguments.listen;
    let taken = |error| {
        both!(
            "无法监听 {listen}（{error}）。请用 --listen 换一个端口。",
            "Cannot listen on {listen}: {error}. Choose another port with --listen."
        )
    };
    let listener = TcpListener::bind(listen).map_err(taken)?;
    let mut address = listener.local_addr().map_err(taken)?;
    let store = Store::open(&arguments.data).map_err(within(&arguments.data))?;
    let token = store.token.clone();
    let router = router(store, site, arguments.rate).map_err(within(&arguments.data))?;
    if address.ip().is_unspecified() {
        address.set_ip(Ipv4Addr::LOCALHOST.into());
    }
    println!(
        "{}",
        say!(
            lang,
            "董秘链接（请勿转发）：http://{address}/#desk/box={token}",
            "The secretary's link (keep it private): http://{address}/#desk/box={token}"
        )
    );
    listener::serve(listener, router, arguments.connections).map_err(|error| taken(error).into())
}
