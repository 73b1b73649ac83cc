//! The native side of bench/recount.js: checks in a meeting's first 20 holders at a desk, and prints each step's
//! milliseconds as JSON. Usage: bench_recount FILE
#![allow(deprecated)]

use std::time::{Duration, Instant};

use leiji::desk::Desk;
use leiji::desk::command::Command;
use leiji::desk::protocol::{Action, Request};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let file = std::fs::read(std::env::args().nth(1).ok_or("a meeting file is needed")?)?;
    let mut desk = Desk::new(|_| ());
    let mut act = |action, files| {
        let start = Instant::now();
        desk.answer(Request::Change { action, now: String::new() }, files).map_err(|problem| problem.en)?;
        Ok::<_, String>(start.elapsed().as_secs_f64() * 1000.0)
    };
    act(Action::StartFromFile, vec![file])?;
    let mut times = Vec::new();
    for at in 0..20 {
        // The pause that the browser gets between two clicks.
        std::thread::sleep(Duration::from_millis(500));
        let command =
            Command::CheckIn { holder: format!("A{at:09}").into(), present: true, proxy: String::new() };
        times.push(act(Action::Run { command: Box::new(command), confirmed: true }, Vec::new())?);
    }
    println!("{times:?}");
    Ok(())
}
