//! A signed ballot, `leiji-signed/1`.

use serde::{Deserialize, Serialize};

use super::keys::{Key, Message, bytes_of, text_of};
use crate::both;
use crate::files::json;
use crate::rules::ballot::{Ballot, Marks, Proof};
use crate::rules::election::Election;
use crate::rules::holder::Account;
use crate::text::Both;
use crate::text::invalid::wrong_round;

pub const FORMAT: &str = "leiji-signed/1";
/// Begins the one-line form, which a chat app or a scanner leaves whole.
pub const LINE_PREFIX: &str = "leiji1.";

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Signed {
    pub format: String,
    pub meeting: String,
    pub round: u32,
    /// See [`paper_digest`].
    pub paper: String,
    pub holder: Account,
    pub votes: Marks,
    pub key: String,
    pub signature: String,
}

/// Stands for everything that the voter was shown: the meeting, the round, the rules, the seats and the candidates.
pub fn paper_digest(paper: &Election) -> String {
    let notice = paper.notice();
    let (date, rulebook) = (notice.date.as_deref().unwrap_or_default(), json::write(&notice.rulebook));
    let mut message = Message::of(&["leiji-paper/1", &notice.company, &notice.title, date, &rulebook]);
    message.add(&[&notice.round.to_string(), &notice.special_multiple.to_string()]);
    for group in paper.groups() {
        message.add(&[
            &group.code,
            &json::write(&group.kind),
            &group.seats.0.to_string(),
            &group.candidates.len().to_string(),
        ]);
        group.candidates.iter().for_each(|it| message.add(&[&it.code, &it.name]));
    }
    text_of(&message.digest())
}

impl Signed {
    pub fn new(key: &Key, meeting: &str, paper: &Election, holder: &str, votes: Marks) -> Self {
        let unsigned = Self {
            format: FORMAT.to_owned(),
            meeting: meeting.to_owned(),
            round: paper.notice().round,
            paper: paper_digest(paper),
            holder: holder.into(),
            votes,
            key: key.public(),
            signature: String::new(),
        };
        Self { signature: key.sign(&unsigned.message()), ..unsigned }
    }

    fn message(&self) -> Message {
        let mut message =
            Message::of(&[&self.format, &self.meeting, &self.round.to_string(), &self.paper, &self.holder]);
        self.votes.0.iter().for_each(|(code, votes)| message.add(&[code, &votes.0.to_string()]));
        message
    }

    /// That the key signed exactly this. Whose key it is, the desk or the box must check.
    pub fn check(&self) -> Result<(), Both> {
        let altered = || {
            both!(
                "签名不符，选票在签名之后被改动过。",
                "The signature does not match: the ballot was altered after signing."
            )
        };
        (self.format == FORMAT && self.message().is_signed(&self.key, &self.signature))
            .then_some(())
            .ok_or_else(altered)
    }

    /// That it was made on `paper`, whose digest is given.
    pub fn check_paper(&self, paper: &Election, digest: &str) -> Result<(), Both> {
        let (made, open) = (self.round, paper.notice().round);
        let stands =
            |code: &str| paper.groups().iter().flat_map(|group| &group.candidates).any(|it| it.code == code);
        if made != open {
            Err(wrong_round(&made, open))
        } else if self.paper != digest || !self.votes.0.iter().all(|(code, _)| stands(code)) {
            Err(both!(
                "这张选票上的会议、规则或候选人与现在的不同，须用最新的选票重填。",
                "The ballot's meeting, rules or candidates are not the present ones. It must be filled in again."
            ))
        } else {
            Ok(())
        }
    }

    pub fn check_meeting(&self, meeting: &str) -> Result<(), Both> {
        (self.meeting == meeting)
            .then_some(())
            .ok_or_else(|| both!("这是另一次会议的选票。", "This ballot is for another meeting."))
    }

    pub fn line(&self) -> String {
        format!("{LINE_PREFIX}{}", text_of(json::write(self).as_bytes()))
    }

    /// Reads the file, or the one-line form even if it has been wrapped.
    pub fn read(text: &str) -> Result<Self, Both> {
        let Some(line) = text.trim().strip_prefix(LINE_PREFIX) else {
            return json::read(text, FORMAT, |it: &Self| &it.format);
        };
        let bytes = bytes_of(&line.split_whitespace().collect::<String>()).unwrap_or_default();
        serde_json::from_slice(&bytes).map_err(|_| {
            both!(
                "这段选票文字不完整或已损坏，请重新扫描或复制。",
                "The ballot's text is cut short or damaged. Scan or copy it again."
            )
        })
    }

    /// As a meeting keeps it.
    pub fn into_ballot(self) -> Ballot {
        let proof = Proof { paper: self.paper, key: self.key, signature: self.signature, receipt: None };
        Ballot { round: self.round, proof: Some(Box::new(proof)), ..Ballot::new(&self.holder, self.votes) }
    }

    /// What a kept ballot claims was signed.
    pub fn of(meeting: &str, ballot: &Ballot) -> Option<Self> {
        let Proof { paper, key, signature, .. } = *ballot.proof.clone()?;
        let (holder, votes) = (ballot.holder.clone(), ballot.votes.clone());
        Some(Self {
            format: FORMAT.to_owned(),
            meeting: meeting.to_owned(),
            round: ballot.round,
            paper,
            holder,
            votes,
            key,
            signature,
        })
    }
}
