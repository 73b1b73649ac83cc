//! A limit on each address's requests in a second.

use std::collections::HashMap;
use std::net::IpAddr;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

pub struct Rate {
    most: u32,
    /// When this second began, and the requests in it.
    window: Mutex<(Instant, HashMap<IpAddr, u32>)>,
}

impl Rate {
    pub fn new(most: u32) -> Self {
        Self { most, window: Mutex::new((Instant::now(), HashMap::new())) }
    }

    pub fn admits(&self, address: IpAddr) -> bool {
        let mut window = self.window.lock().unwrap_or_else(PoisonError::into_inner);
        if window.0.elapsed() >= Duration::from_secs(1) {
            *window = (Instant::now(), HashMap::new());
        }
        let made = window.1.entry(address).or_default();
        *made = made.saturating_add(1);
        *made <= self.most
    }
}
