//! Accepting connections: only so many, and none that stays silent.

use std::net::{IpAddr, TcpListener};
use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use hyper::server::conn::http1;
use hyper::service::{Service, service_fn};
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use tokio::sync::Semaphore;

const SILENCE: Duration = Duration::from_secs(10);
/// Ends a connection whose reader has stalled. Pages simply connect again.
const LIFETIME: Duration = Duration::from_secs(600);

/// The address that a request came from.
#[derive(Clone, Copy)]
pub struct Peer(pub IpAddr);

/// Serves until the process ends. Beyond `connections`, newcomers wait their turn.
pub fn serve(listener: TcpListener, router: Router, connections: u32) -> std::io::Result<()> {
    listener.set_nonblocking(true)?;
    tokio::runtime::Builder::new_multi_thread().enable_all().build()?.block_on(async {
        let (listener, places) =
            (tokio::net::TcpListener::from_std(listener)?, Arc::new(Semaphore::new(connections as usize)));
        while let Ok(place) = places.clone().acquire_owned().await {
            // Out of file handles, most likely; some will be freed.
            let Ok((stream, peer)) = listener.accept().await else {
                tokio::time::sleep(Duration::from_millis(50)).await;
                continue;
            };
            _ = stream.set_nodelay(true);
            let routes = TowerToHyperService::new(router.clone());
            let service = service_fn(move |mut request: hyper::Request<_>| {
                request.extensions_mut().insert(Peer(peer.ip()));
                routes.call(request)
            });
            let connection = http1::Builder::new()
                .timer(TokioTimer::new())
                .header_read_timeout(SILENCE)
                .max_buf_size(64 << 10)
                .serve_connection(TokioIo::new(stream), service);
            tokio::spawn(async move {
                _ = tokio::time::timeout(LIFETIME, connection).await;
                drop(place);
            });
        }
        Ok(())
    })
}
