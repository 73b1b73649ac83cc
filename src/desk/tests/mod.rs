//! The desk through its own protocol, as the page drives it.

mod any_day;
mod arrangements;
mod filings;
mod imports;
mod libreoffice;
mod order_of_voting;
mod own_rulebook;
mod plain_tally;
mod previewing;
mod proposals;
mod random_days;
mod random_proposals;
mod recount;
mod reservations;
mod signed_ballots;
mod slips;

use serde_json::{Value, json};

use super::Desk;
use super::audit::Verification;
use super::requests::{self, Changed, Request};
use crate::desk::commands::{Action, Command};
use crate::desk::session::confirmation::{Agreement, Question};
use crate::desk::views::overview::Overview;
use crate::files::meeting_fields::Version;
use crate::files::question_report::WholeReport;
use crate::rules::ballot::{Channel, Marks};
use crate::rules::quantity::Votes;
use crate::rules::whole_ballot::Written;
use crate::seal::keys::Key;
use crate::seal::receipt::BoxReceipt;
use crate::seal::signed::SignedBallot;

const HOLDERS: [&str; 4] = ["A000000001", "A000000002", "A000000003", "A000000004"];

/// Two groups, each of two seats. The holders have 600, 300, 100 and 500 shares.
fn meeting(rulebook: &str) -> Value {
    let group = |stem: u32, kind: &str, names: &[&str]| {
        let candidates =
            (1..).zip(names).map(|(at, name)| json!({"code": format!("{stem}.0{at}"), "name": name}));
        json!({"code": format!("{stem}.00"), "kind": kind, "seats": 2, "candidates": candidates.collect::<Vec<_>>()})
    };
    let holders = HOLDERS.iter().zip(["股东一", "股东二", "股东三", "股东四"]).zip([600, 300, 100, 500]);
    let holders = holders.map(|((id, name), shares)| json!({"id": id, "name": name, "shares": shares}));
    json!({
        "format": "leiji/1", "company": "示例公司", "title": "股东会", "date": "2027-05-20",
        "rulebook": rulebook, "total_shares": "100000", "board": {"size": 9, "continuing": 1},
        "groups": [group(1, "non_independent", &["甲", "乙", "丙", "丁"]), group(2, "independent", &["戊", "己", "庚"])],
        "holders": holders.collect::<Vec<_>>()
    })
}

/// One group of two seats. A holds 600 shares and B 400, and nobody has voted.
fn small_meeting(rulebook: &str) -> Value {
    let mut small = meeting(rulebook);
    small["groups"].as_array_mut().unwrap().pop();
    small["groups"][0]["candidates"].as_array_mut().unwrap().pop();
    small["board"] = json!({"size": 9, "continuing": 7, "continuing_independent": 3});
    small["holders"] = json!([{"id": "A", "name": "股东一", "shares": "600"}, {"id": "B", "name": "股东二", "shares": "400"}]);
    small["date"] = json!("2026-12-31");
    small
}

fn marks(votes: &[(&str, u64)]) -> Marks {
    votes.iter().map(|&(code, votes)| (code, Votes(votes))).collect()
}

struct Driver {
    desk: Desk,
    stored: Vec<Vec<u8>>,
    overview: Overview,
    /// The desk's clock, which starts at 15:10 in Beijing.
    seconds: u32,
}

impl Driver {
    fn of(meeting: &Value) -> Self {
        let mut desk = Desk::new(|_| ());
        let start = requests::Change {
            action: Action::StartFromFile,
            agreement: Agreement::Nothing,
            now: String::new(),
        };
        let (Changed::Done(overview), entry) =
            desk.ask(start, vec![meeting.to_string().into_bytes()]).unwrap()
        else {
            panic!("opening asks nothing")
        };
        Self { desk, stored: vec![entry], overview: *overview, seconds: 600 }
    }

    /// From a log that a browser has stored.
    fn replaying(stored: Vec<Vec<u8>>) -> Self {
        let mut desk = Desk::new(|_| ());
        let overview = desk.ask(requests::Open {}, stored.clone()).unwrap().0;
        Self { desk, stored, overview, seconds: 600 }
    }

    fn reopen(&mut self) {
        self.desk = Desk::new(|_| ());
        assert_eq!(self.desk.ask(requests::Open {}, self.stored.clone()).unwrap().0, self.overview);
    }

    fn ask<R: Request>(&mut self, request: R) -> R::Reply {
        self.desk.ask(request, Vec::new()).unwrap().0
    }

    /// Gives the question that stopped it, if any did.
    fn attempt(&mut self, action: Action, agreement: Agreement) -> Result<Option<Question>, String> {
        self.seconds += 1;
        let now = format!("2027-05-20T07:{:02}:{:02}Z", self.seconds / 60, self.seconds % 60);
        match self.desk.ask(requests::Change { action, agreement, now }, Vec::new()).map_err(|it| it.en)? {
            (Changed::NotYet(question), _) => Ok(Some(*question)),
            (Changed::NothingToDo(reason), _) => Err(reason.en),
            (Changed::Done(overview), entry) => {
                self.overview = *overview;
                self.stored.push(entry);
                Ok(None)
            }
        }
    }

    /// Says yes to whatever is asked, and gives that as text.
    fn act(&mut self, action: Action) -> Result<String, String> {
        let Some(question) = self.attempt(action.clone(), Agreement::Nothing)? else {
            return Ok(String::new());
        };
        let asked = crate::text::Both::lines(&question.lines()).en;
        assert_eq!(self.attempt(action, Agreement::To(Box::new(question)))?, None);
        Ok(asked)
    }

    fn run(&mut self, command: Command) -> Result<String, String> {
        self.act(Action::Run(Box::new(command)))
    }

    fn record(&mut self, holder: usize, votes: &[(&str, u64)]) -> String {
        self.run(Command::Record { holder: HOLDERS[holder].into(), written: marks(votes).into() }).unwrap()
    }

    fn load(&mut self, file: impl AsRef<[u8]>) {
        self.desk
            .ask(requests::Load { names: vec!["file".to_owned()] }, vec![file.as_ref().to_vec()])
            .unwrap();
    }

    fn import(&mut self, channel: Channel, file: &str) -> Result<String, String> {
        self.load(file);
        self.run(Command::ImportBallots { channel, choices: Default::default() })
    }

    fn file(&mut self) -> Value {
        serde_json::from_slice(&self.desk.ask(requests::MeetingFile {}, Vec::new()).unwrap().1).unwrap()
    }

    /// The meeting file, without the history that only grows.
    fn contents(&mut self) -> Value {
        let mut file = self.file();
        file["desk"]["history"].take();
        file
    }

    fn verified(&mut self) -> Verification {
        Verification::of(self.file().to_string().as_bytes(), Version::Second, None).unwrap()
    }

    fn report(&self) -> &WholeReport {
        self.overview.report.as_ref().unwrap()
    }

    /// Each group's votes in the latest round that has been voted.
    fn votes(&self) -> Vec<Vec<u64>> {
        let round = self.report().rounds.last().unwrap();
        round.groups.iter().map(|group| group.candidates.iter().map(|it| it.votes.0).collect()).collect()
    }

    /// A ballot of the open round, signed with the holder's latest pass.
    fn sign(&self, holder: usize, written: impl Into<Written>) -> Option<SignedBallot> {
        let book = &self.desk.book;
        let pass = book.passes.iter().rfind(|it| it.holder == HOLDERS[holder] && !it.revoked)?;
        let paper = self.desk.counted().ok()?.paper(book.records.round());
        let Written { votes, choices } = written.into();
        Some(SignedBallot::new(
            &Key::of(&pass.secret),
            &book.records.meeting,
            &paper,
            HOLDERS[holder],
            votes,
            choices,
        ))
    }

    /// Pulls one ballot from the box, whose clock said `at`.
    fn pull(&mut self, signed: SignedBallot, at: &str) -> Result<String, String> {
        let receipt = BoxReceipt::new(&box_key(), signed, at.to_owned());
        self.load(crate::files::json::write(&[receipt]));
        self.run(Command::PullFromBox)
    }
}

fn fixture(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/fixtures/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn box_key() -> Key {
    Key::of("the box")
}

fn issue_pass(holder: usize, entropy: impl ToString) -> Command {
    Command::IssuePasses { holder: Some(HOLDERS[holder].into()), entropy: entropy.to_string() }
}
