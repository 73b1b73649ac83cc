//! A round with elections and proposals, and what a holder's phone sends to the box in it. The ballots and receipts
//! follow "Encoding" in docs/submission.md and use none of the app's own types, so they hold the box to that page.

use std::collections::BTreeMap;

use leiji::files::json;
use leiji::rules::holder::Holding;
use leiji::rules::quantity::Shares;
use leiji::seal::keys::{Key, Message, text_of};
use leiji::seal::pass::Voter;
use leiji::seal::wire::{Enrolled, Publication};
use serde::{Deserialize, Serialize};

pub const MEETING: &str = "drill";
/// Without recusals. The last two are rivals.
const PROPOSALS: [&str; 4] = [
    r#"{"code":"2.00","title":"修改章程","majority":"special"}"#,
    r#"{"code":"3.00","title":"关联交易"}"#,
    r#"{"code":"4.00","title":"方案一","matter":"利润分配"}"#,
    r#"{"code":"5.00","title":"方案二","matter":"利润分配"}"#,
];

/// Voter 1 is recused on 3.00.
fn paper() -> String {
    let proposals = PROPOSALS.join(",").replace(r#""关联交易""#, r#""关联交易","recused":["1"]"#);
    format!(
        r#"{{"format":"leiji/2","company":"示例公司","title":"股东会","date":"2027-05-20","rulebook":"lanxun",
        "groups":[{{"code":"1.00","kind":"non_independent","seats":3,"candidates":
        [{{"code":"1.01","name":"甲"}},{{"code":"1.02","name":"乙"}},{{"code":"1.03","name":"丙"}}]}}],
        "proposals":[{proposals}]}}"#
    )
}

fn paper_digest() -> String {
    let mut message =
        Message::of(&["leiji-paper/1", "示例公司", "股东会", "2027-05-20", r#""lanxun""#, "1", "1"]);
    message.add(&["1.00", r#""non_independent""#, "3", "3", "1.01", "甲", "1.02", "乙", "1.03", "丙"]);
    PROPOSALS.iter().for_each(|proposal| message.add(&["proposal", proposal]));
    text_of(&message.digest())
}

pub fn key(voter: usize) -> Key {
    Key::of(&format!("secret {voter}"))
}

/// An open round, in which each voter has 100 shares and so 300 votes in the election.
pub fn publication(voters: usize) -> Publication {
    let enrolled = |at: usize| Enrolled {
        key: key(at).public(),
        voter: Voter {
            id: at.to_string().into(),
            name: format!("股东{at}"),
            holding: Holding::ordinary(Shares(100)),
            nominee: false,
        },
        admitted: true,
    };
    Publication {
        meeting: MEETING.to_owned(),
        paper: paper(),
        voters: (0..voters).map(enrolled).collect(),
        open: true,
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Choice {
    Side(String),
    Split { r#for: String, against: String, abstain: String },
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Ballot {
    pub format: String,
    pub meeting: String,
    pub round: u32,
    pub paper: String,
    pub holder: String,
    pub votes: BTreeMap<String, String>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub choices: BTreeMap<String, Choice>,
    pub key: String,
    pub signature: String,
}

impl Ballot {
    pub fn signed_by(self, voter: usize) -> Self {
        let mut message =
            Message::of(&[&self.format, &self.meeting, &self.round.to_string(), &self.paper, &self.holder]);
        self.votes.iter().for_each(|(code, votes)| message.add(&[code, votes]));
        self.choices.iter().for_each(|(code, choice)| message.add(&[code, &json::write(choice)]));
        let key = key(voter);
        Self { key: key.public(), signature: key.sign(&message), ..self }
    }
}

/// With `votes` for the first candidate, and a choice on two proposals.
pub fn ballot(voter: usize, votes: u64) -> Ballot {
    let choices = [("2.00", "for"), ("4.00", "against")];
    let unsigned = Ballot {
        format: "leiji-signed/2".to_owned(),
        meeting: MEETING.to_owned(),
        round: 1,
        paper: paper_digest(),
        holder: voter.to_string(),
        votes: [("1.01".to_owned(), votes.to_string())].into(),
        choices: choices.map(|(code, side)| (code.to_owned(), Choice::Side(side.to_owned()))).into(),
        key: String::new(),
        signature: String::new(),
    };
    unsigned.signed_by(voter)
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Receipt {
    pub format: String,
    pub ballot: Ballot,
    pub at: String,
    pub signature: String,
}

impl Receipt {
    pub fn is_from(&self, box_key: &str) -> bool {
        let message = Message::of(&[&self.format, &self.ballot.key, &self.ballot.signature, &self.at]);
        message.is_signed(box_key, &self.signature)
    }
}
