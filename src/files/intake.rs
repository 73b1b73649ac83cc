//! A shareholder's own ballot paper in the making, `leiji-intake/1`: what was read from a notice, and any edits to it.

use serde::{Deserialize, Serialize};

use super::typed_groups::{TypedGroup, whole_code};
use crate::both;
use crate::files::readers::notice::ReadNotice;
use crate::rules::agenda::{Agenda, Item, Majority, Proposal, place_of};
use crate::rules::amount::plain;
use crate::rules::arrangements::Arrangements;
use crate::rules::election::Election;
use crate::rules::notice::{GroupKind, Notice};
use crate::rules::presets::STATUTORY;
use crate::rules::rulebook::Rulebook;
use crate::rules::settings::Rule;
use crate::text::Both;
use crate::text::places::worded;

const FORMAT: &str = "leiji-intake/1";

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Intake {
    format: String,
    pub company: String,
    pub title: String,
    pub date: String,
    pub arrangements: Arrangements,
    #[serde(with = "groups")]
    pub groups: Vec<TypedGroup>,
    /// One on each line, with its code.
    pub proposals: String,
    /// What the reader was unsure of that could change the ballot.
    pub doubts: Vec<Both>,
    /// As it was read. It has what the form does not ask: the majorities, and the elections' titles.
    agenda: Agenda,
    rulebook: Rulebook,
}

impl Default for Intake {
    fn default() -> Self {
        Self::new(&Notice::blank(Rulebook::of(&STATUTORY)), Agenda::default(), Arrangements::default())
    }
}

impl Intake {
    fn new(notice: &Notice, agenda: Agenda, arrangements: Arrangements) -> Self {
        let mut proposals = Vec::new();
        for proposal in &agenda.proposals {
            proposals.push(format!("{} {}", proposal.code, proposal.title));
            proposals.extend(proposal.items.iter().map(|item| format!("{} {}", item.code, item.title)));
        }
        Self {
            format: FORMAT.to_owned(),
            company: notice.company.clone(),
            title: notice.title.clone(),
            date: notice.date.clone().unwrap_or_default(),
            arrangements,
            groups: notice.groups.iter().map(TypedGroup::of).collect(),
            proposals: proposals.join("\n"),
            doubts: Vec::new(),
            agenda,
            rulebook: notice.rulebook.clone(),
        }
    }

    /// Nothing of any earlier notice is in it.
    pub fn of_notice(read: ReadNotice) -> Self {
        let ReadNotice { groups, mut agenda, stated, ballot_doubts, .. } = read;
        let special = agenda.proposals.iter_mut().filter(|proposal| stated.special.contains(&proposal.code));
        special.for_each(|proposal| proposal.majority = Majority::Special);
        let notice = Notice {
            company: stated.company.unwrap_or_default(),
            title: stated.title.unwrap_or_default(),
            date: stated.date,
            groups,
            ..Notice::blank(Rulebook::of(&STATUTORY))
        };
        Self { doubts: ballot_doubts, ..Self::new(&notice, agenda, stated.arrangements) }
    }

    pub fn of_paper(paper: &Election) -> Self {
        Self::new(paper.notice(), paper.agenda().clone(), paper.arrangements().clone())
    }

    pub fn read(text: &str) -> Option<Self> {
        serde_json::from_str(text).ok().filter(|intake: &Self| intake.format == FORMAT)
    }

    pub fn paper(&self) -> Result<Election, Both> {
        let begun = self.groups.iter().filter(|group| group.is_begun());
        let groups: Vec<_> = begun.map(|group| group.read(&[])).collect::<Result<_, _>>()?;
        let mut agenda = self.agenda()?;
        if groups.is_empty() && agenda.proposals.is_empty() {
            return Err(both!(
                "请先填写要选的人，或要表决的议案。",
                "First enter an election or a proposal."
            ));
        }
        agenda.descriptions.retain(|(code, _)| groups.iter().any(|group| group.code == code));
        // A notice that puts supervisors to a cumulative vote shows that the company elects them so.
        let mut rulebook = self.rulebook.clone();
        if groups.iter().any(|group| group.kind == GroupKind::Supervisor) && !rulebook.settings().supervisors
        {
            rulebook = rulebook.with(Rule::Supervisors(true));
        }
        let notice = Notice {
            company: self.company.trim().to_owned(),
            title: self.title.trim().to_owned(),
            date: Some(self.date.clone()).filter(|date| !date.is_empty()),
            groups,
            ..Notice::blank(rulebook)
        };
        let paper = Election::with_agenda(notice, agenda)
            .and_then(|paper| paper.with_arrangements(self.arrangements.clone()));
        paper.map_err(|defect| worded(&defect))
    }

    /// A line whose code has its proposal's stem, as 2.01 has that of 2.00, is an item of it.
    pub fn agenda(&self) -> Result<Agenda, Both> {
        let mut proposals: Vec<Proposal> = Vec::new();
        for line in self.proposals.lines().map(str::trim).filter(|line| !line.is_empty()) {
            let (code, title) = coded_line(line)?;
            let (stem, serial) = place_of(&code);
            match proposals.last_mut().filter(|last| serial > 0 && place_of(&last.code) == (stem, 0)) {
                Some(parent) => parent.items.push(Item { code: code.into(), title, recused: Vec::new() }),
                None => {
                    let known = self.agenda.proposals.iter().find(|known| known.code == code);
                    proposals.push(Proposal {
                        code: code.into(),
                        title,
                        items: Vec::new(),
                        ..known.cloned().unwrap_or_default()
                    });
                }
            }
        }
        Ok(Agenda { proposals, ..self.agenda.clone() })
    }
}

fn coded_line(line: &str) -> Result<(String, String), Both> {
    let rest = line.trim_start_matches(|c| plain(c).is_some_and(|c| c.is_ascii_digit() || c == '.'));
    let written = &line[..line.len() - rest.len()];
    let title = rest.trim_start_matches('、').trim();
    // A title may begin with a year.
    if !written.is_empty() && (title.len() < rest.len() || written.contains('.')) {
        return Ok((whole_code(written.trim_end_matches(['.', '．'])), title.to_owned()));
    }
    Err(both!(
        "“{line}”没有编号。请写成“1.00 关于修订章程的议案”，编号后空一格。",
        "“{line}” has no code. Write it as “1.00 Amendment of the articles”."
    ))
}

mod groups {
    use serde::{Deserialize, Deserializer, Serializer};

    use super::{GroupKind, TypedGroup};

    pub fn serialize<S: Serializer>(groups: &[TypedGroup], serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(
            groups.iter().map(|group| (&group.code, group.kind, &group.seats, &group.candidates)),
        )
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<TypedGroup>, D::Error> {
        let stored = Vec::<(String, GroupKind, String, String)>::deserialize(deserializer)?;
        Ok(stored
            .into_iter()
            .map(|(code, kind, seats, candidates)| TypedGroup { code, kind, seats, candidates })
            .collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::readers::notice;

    #[test]
    fn a_notice_gives_its_paper_unasked_and_an_edit_keeps_what_the_form_does_not_show() {
        let mut intake =
            Intake::of_notice(notice::read(include_str!("../../tests/notices/shenzhen-whole.txt")).unwrap());
        let paper = intake.paper().unwrap();
        assert_eq!(
            (paper.notice().title.as_str(), paper.arrangements().record_date.as_str()),
            ("2027年第一次临时股东会", "2027-05-13")
        );
        assert_eq!(Intake::of_paper(&paper).paper().as_ref(), Ok(&paper));
        intake.proposals = intake.proposals.replace("修订", "修改") + "\n６、2026年度报告";
        let proposals = intake.paper().unwrap().agenda().proposals.clone();
        let found: Vec<_> =
            proposals.iter().map(|it| (it.code.as_str(), it.majority, it.items.len())).collect();
        let ordinary = Majority::Ordinary;
        assert_eq!(
            found,
            [
                ("1.00", Majority::Special, 0),
                ("2.00", ordinary, 2),
                ("3.00", ordinary, 0),
                ("6.00", ordinary, 0)
            ]
        );
        intake.proposals = "2026年度报告".to_owned();
        assert!(intake.paper().unwrap_err().en.contains("has no code"));
    }

    #[test]
    fn supervisors_need_no_setting() {
        let read = notice::read("1.00 关于选举监事的议案 应选2人\n1.01 张三\n1.02 李四").unwrap();
        assert_eq!(Intake::of_notice(read).paper().unwrap().groups()[0].kind, GroupKind::Supervisor);
    }

    #[test]
    fn the_stored_form_opens_with_its_unfinished_edit() {
        let stored = include_str!("../../tests/fixtures/intake-1.json").trim();
        let intake = Intake::read(stored).unwrap();
        assert_eq!(crate::files::stored::json::write(&intake), stored);
        assert!(intake.paper().unwrap_err().en.contains("2.00, seats"));
    }
}
