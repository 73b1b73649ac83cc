//! One round of a scenario as cells, with a column for each bloc, and those cells as text for a spreadsheet.

use super::counting::Rehearsal;
use super::counting::cast::Party;
use super::counting::forecast::Forecast;
use super::member::{self, read_holding};
use super::model::bloc::{Bloc, Holders};
use super::model::named::Named;
use super::model::plan::{Entry, Means, Plan};
use super::scaling::read_turnout;
use super::setting::roster::Electorate;
use crate::rules::amount::read_votes;
use crate::rules::election::Election;
use crate::rules::quantity::Votes;
use crate::say;
use crate::text::{Both, Lang, names};

/// The headings of what a copied table has beside the blocs.
pub const SUMS: [(&str, &str); 3] =
    [("得票合计", "Total votes"), ("当选门槛", "Threshold"), ("结果", "Outcome")];

/// One of a bloc's cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Field {
    Name,
    Shares,
    Special,
    Turnout,
    /// By group and candidate of the round's paper.
    Votes(usize, usize),
}

impl Field {
    /// A bloc's own, and then its votes in one group or in all.
    pub fn all(paper: &Election, only: Option<usize>) -> Vec<Self> {
        let special = (paper.notice().special_multiple > 1).then_some(Self::Special);
        let groups = paper.groups().iter().enumerate().filter(|&(at, _)| only.is_none_or(|only| only == at));
        let votes = groups
            .flat_map(|(at, group)| (0..group.candidates.len()).map(move |place| Self::Votes(at, place)));
        [Self::Name, Self::Shares].into_iter().chain(special).chain([Self::Turnout]).chain(votes).collect()
    }

    pub fn heading(self, lang: Lang, paper: &Election) -> String {
        match self {
            Self::Name => say!(lang, "股东", "Bloc"),
            Self::Shares => say!(lang, "有表决权股份", "Voting shares"),
            Self::Special => say!(lang, "其中特别表决权股份", "Of which special shares"),
            Self::Turnout => say!(lang, "出席率（%）", "Turnout (%)"),
            Self::Votes(group, place) => {
                Named::candidate(&paper.groups()[group].candidates[place]).to_string()
            }
        }
    }

    /// Why `text` cannot be read in this cell of the bloc.
    pub fn problem(self, bloc: &Bloc, text: &str) -> Option<Both> {
        match (self, &bloc.holders) {
            (Self::Shares, _) if !text.trim().is_empty() => read_holding(text, "").err(),
            (Self::Special, Holders::Typed { shares, .. }) if read_holding(shares, "").is_ok() => {
                read_holding(shares, text).err()
            }
            (Self::Turnout, _) => read_turnout(text).err(),
            (Self::Votes(..), _) => Entry::read(text).err(),
            _ => None,
        }
    }
}

/// One bloc in one round.
#[derive(Clone, Copy)]
pub struct Column<'a> {
    pub paper: &'a Election,
    /// Each group's threshold, by which a later round's plan is drawn from the slate.
    pub needed: &'a [Votes],
    pub bloc: &'a Bloc,
    /// None where its shares cannot be read.
    pub electorate: Option<&'a Electorate>,
}

impl<'a> Column<'a> {
    pub fn party(&self) -> Option<Party<'a>> {
        Party::new(self.bloc, self.electorate?).ok()
    }

    fn plan(&self) -> Plan {
        match self.party() {
            Some(party) if party.votes_in(self.paper) => party.plan(self.paper, self.needed),
            _ if self.paper.notice().round == 1 => self.bloc.plan.clone(),
            _ => Plan::default(),
        }
    }

    /// A listed bloc's shares are its members', and in a later round only those in the room can vote.
    pub fn can_edit(&self, field: Field) -> bool {
        match field {
            Field::Name => true,
            Field::Votes(..) => {
                self.paper.notice().round == 1 || self.party().is_some_and(|party| party.votes_in(self.paper))
            }
            _ if self.paper.notice().round > 1 => false,
            Field::Shares | Field::Special => matches!(self.bloc.holders, Holders::Typed { .. }),
            Field::Turnout => true,
        }
    }

    fn shares(&self) -> (String, String) {
        match &self.bloc.holders {
            Holders::Typed { shares, special, .. } => (shares.clone(), special.clone()),
            _ => self.electorate.map(|electorate| member::written(electorate.holding())).unwrap_or_default(),
        }
    }

    pub fn texts(&self, fields: &[Field]) -> Vec<String> {
        let means = self.party().map(|party| party.means);
        let plan = self.plan();
        let mut votes = Vec::from_iter(
            self.paper.groups().iter().map(|group| plan.texts(means.as_ref(), self.paper, group)),
        );
        let (shares, special) = self.shares();
        let text = |field: &Field| match *field {
            Field::Name => self.bloc.name.clone(),
            Field::Shares => shares.clone(),
            Field::Special => special.clone(),
            Field::Turnout => self.bloc.turnout.clone(),
            Field::Votes(group, place) => std::mem::take(&mut votes[group][place]),
        };
        fields.iter().map(text).collect()
    }

    /// The bloc with these cells written. Votes are for the shares and the turnout that are written with them, and
    /// those that are not written scale. Other shares than its members hold make it a bloc of typed shares.
    pub fn written(&self, cells: &[(Field, String)]) -> Bloc {
        let mut bloc = self.bloc.clone();
        let before = self.shares();
        let (mut shares, mut special) = before.clone();
        let mut votes = Vec::new();
        for (field, text) in cells.iter().cloned() {
            match field {
                Field::Name => bloc.name = text,
                Field::Votes(group, place) => {
                    votes.push((Named::candidate(&self.paper.groups()[group].candidates[place]), text))
                }
                _ if self.paper.notice().round > 1 => {}
                Field::Shares => shares = text,
                Field::Special => special = text,
                Field::Turnout => bloc.turnout = text,
            }
        }
        let holding = read_holding(&shares, &special);
        let is_as_listed = holding == read_holding(&before.0, &before.1);
        match &mut bloc.holders {
            Holders::Typed { minority, .. } => {
                bloc.holders = Holders::Typed { shares, special, minority: *minority }
            }
            _ if is_as_listed => {}
            _ => bloc.holders = Holders::typed(shares, special),
        }
        if !votes.is_empty() && self.can_edit(Field::Votes(0, 0)) {
            let means = match bloc.holders {
                Holders::Typed { .. } => {
                    let typed = holding.ok().zip(read_turnout(&bloc.turnout).ok());
                    typed.map(|(holding, turnout)| Means { holdings: vec![holding], turnout, is_typed: true })
                }
                _ => self.electorate.and_then(|electorate| electorate.means(&bloc).ok()),
            };
            let mut plan = self.plan();
            plan.write(means.as_ref(), self.paper, votes);
            bloc.set_plan(self.paper, Some(plan));
        }
        bloc
    }
}

impl<'a> Rehearsal<'a> {
    /// `needed` is empty for the first round's paper.
    pub fn column(&self, at: usize, paper: &'a Election, needed: &'a [Votes]) -> Column<'a> {
        Column {
            paper,
            needed,
            bloc: &self.scenario.blocs[at],
            electorate: self.roster.blocs[at].as_ref().ok(),
        }
    }
}

/// A cell as a spreadsheet should get it: an amount in digits, and text that it will not take for a formula or a date.
pub fn for_spreadsheet(field: Field, text: &str) -> String {
    match (field, read_votes(text)) {
        (Field::Name | Field::Turnout, _) => as_text(text),
        (_, Ok(Some(amount))) => amount.0.to_string(),
        (Field::Votes(..), _) if text.contains('/') => format!("'{}", as_text(text)),
        _ => as_text(text),
    }
}

fn as_text(text: &str) -> String {
    let text = text.replace(['\t', '\r', '\n'], " ");
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@', '"']) { "'" } else { "" };
    format!("{guard}{text}")
}

/// `columns` are the blocs' cells, each from the top down.
pub fn tab_separated(columns: &[Vec<String>]) -> String {
    let row =
        |at: usize| Vec::from_iter(columns.iter().map(|column| column[at].as_str())).join("\t") + "\r\n";
    (0..columns.first().map_or(0, Vec::len)).map(row).collect()
}

/// The whole round, with its headings and what is worked out. Pasted back, it gives the same blocs.
pub fn whole_table(
    lang: Lang,
    rehearsal: Rehearsal,
    paper: &Election,
    needed: &[Votes],
    forecast: Option<&Forecast>,
) -> String {
    let fields = Field::all(paper, None);
    let mut columns = vec![Vec::from_iter(fields.iter().map(|field| as_text(&field.heading(lang, paper))))];
    for at in 0..rehearsal.scenario.blocs.len() {
        let texts = rehearsal.column(at, paper, needed).texts(&fields);
        columns.push(fields.iter().zip(texts).map(|(&field, text)| for_spreadsheet(field, &text)).collect());
    }
    let counted = forecast
        .and_then(|forecast| Some((forecast, forecast.count.rounds.get(paper.notice().round as usize - 1)?)));
    if let Some((forecast, round)) = counted {
        columns.extend(SUMS.iter().enumerate().map(|(at, &(zh, en))| {
            let cell = |field: &Field| match *field {
                Field::Name => lang.pick(zh, en).to_owned(),
                Field::Votes(group, place) => {
                    let count = &round.groups[group];
                    let candidate = count.candidates[place];
                    let outcome =
                        names::ending(lang, candidate.placing.outcome(), forecast.unseats(count.call.group));
                    [candidate.votes.0.to_string(), count.needed.0.to_string(), outcome.to_owned()][at]
                        .clone()
                }
                _ => String::new(),
            };
            fields.iter().map(cell).collect()
        }));
    }
    tab_separated(&columns)
}
