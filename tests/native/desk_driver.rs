//! A desk driven as the page drives it, with the entries that the page would store.

use leiji::desk::Desk;
use leiji::desk::command::Command;
use leiji::desk::overview::Overview;
use leiji::desk::protocol::{Action, Done, Request};
use leiji::rules::ballot::Marks;
use leiji::rules::quantity::Votes;
use serde_json::Value;

pub struct Driver {
    pub desk: Desk,
    pub stored: Vec<Vec<u8>>,
}

pub fn marks(votes: &[(&str, u64)]) -> Marks {
    votes.iter().map(|&(code, votes)| (code, Votes(votes))).collect()
}

impl Driver {
    pub fn start(action: Action, files: Vec<Vec<u8>>) -> Result<(Self, Overview), String> {
        let mut driver = Self { desk: Desk::new(|_| ()), stored: Vec::new() };
        let Done::Changed(overview) = driver.act(action, files)? else { panic!("nothing to confirm") };
        Ok((driver, *overview))
    }

    pub fn of(meeting: &Value) -> Self {
        Self::start(Action::StartFromFile, vec![meeting.to_string().into_bytes()]).unwrap().0
    }

    pub fn reopen(stored: Vec<Vec<u8>>) -> (Self, Overview) {
        let mut desk = Desk::new(|_| ());
        let overview =
            serde_json::from_str(&desk.answer(Request::Open, stored.clone()).unwrap().json).unwrap();
        (Self { desk, stored }, overview)
    }

    pub fn act(&mut self, action: Action, files: Vec<Vec<u8>>) -> Result<Done, String> {
        let request = Request::Change { action, now: "2026-12-31T06:00:00Z".to_owned() };
        let answer = self.desk.answer(request, files).map_err(|problem| problem.en)?;
        self.stored.extend(Some(answer.file).filter(|entry| !entry.is_empty()));
        Ok(serde_json::from_str(&answer.json).unwrap())
    }

    /// Runs a command, agreeing to its cautions.
    pub fn run(&mut self, command: Command) -> Result<Overview, String> {
        match self.act(Action::Run { command: Box::new(command), confirmed: true }, Vec::new())? {
            Done::Changed(overview) => Ok(*overview),
            Done::Ask(_) => panic!("already confirmed"),
        }
    }

    /// The cautions that stop a command.
    pub fn cautions(&mut self, command: Command) -> String {
        match self.act(Action::Run { command: Box::new(command), confirmed: false }, Vec::new()).unwrap() {
            Done::Ask(cautions) => cautions.into_iter().map(|it| it.en).collect(),
            Done::Changed(_) => panic!("no caution"),
        }
    }

    pub fn load(&mut self, file: impl AsRef<[u8]>) {
        self.desk.answer(Request::Load(vec!["file".to_owned()]), vec![file.as_ref().to_vec()]).unwrap();
    }

    pub fn file(&mut self, request: Request) -> Vec<u8> {
        self.desk.answer(request, Vec::new()).unwrap().file
    }

    /// The meeting file, without the history that only grows.
    pub fn meeting(&mut self) -> Value {
        let mut file: Value = serde_json::from_slice(&self.file(Request::MeetingFile)).unwrap();
        file["desk"]["history"].take();
        file
    }
}
