//! Scenarios to start from: a sample, a meeting's register, or its recorded ballots.

use std::collections::BTreeMap;

use super::bloc::Bloc;
use super::member::Member;
use super::scenario::Scenario;
use crate::rules::attendance::Presence;
use crate::rules::count::GroupCount;
use crate::rules::election::Election;
use crate::rules::holder::{Holder, Holding};
use crate::rules::judge::Finding;
use crate::rules::meeting::Meeting;
use crate::rules::notice::Notice;
use crate::rules::quantity::{Shares, Votes};
use crate::rules::register::Register;
use crate::text::Lang;

/// The holders or parties of a register that get a bloc of their own.
const LARGEST: usize = 8;

/// A holder, or the holders who act in concert, by their places in the register.
struct Party<'a> {
    name: &'a str,
    holding: Holding,
    holders: Vec<usize>,
}

/// The largest parties among the holders that are `wanted`.
fn largest(register: &Register, wanted: impl Fn(usize) -> bool) -> Vec<Party<'_>> {
    let (mut alone, mut labelled) = (Vec::new(), BTreeMap::<&str, Party>::new());
    let votes = |&(at, holder): &(usize, &Holder)| !holder.holding().voting().is_zero() && wanted(at);
    for (at, holder) in register.holders().iter().enumerate().filter(votes) {
        let Some(name) = holder.party() else {
            alone.push((holder.holding().voting(), at));
            continue;
        };
        let party =
            labelled.entry(name).or_insert(Party { name, holding: Holding::default(), holders: Vec::new() });
        party.holding += holder.holding();
        party.holders.push(at);
    }
    alone.sort_by_key(|&(shares, _)| std::cmp::Reverse(shares));
    let alone = alone.into_iter().take(LARGEST).map(|(_, at)| {
        let holder = &register.holders()[at];
        Party { name: &holder.name, holding: holder.holding(), holders: vec![at] }
    });
    let mut parties: Vec<_> = alone.chain(labelled.into_values()).collect();
    parties.sort_by_key(|party| std::cmp::Reverse(party.holding.voting()));
    parties.truncate(LARGEST);
    parties
}

impl Party<'_> {
    fn bloc(&self, register: &Register, turnout: u8) -> Bloc {
        let members: Vec<_> = self.holders.iter().map(|&at| Member::of(&register.holders()[at])).collect();
        let mut bloc =
            Bloc::new(self.name, self.holding, turnout, matches!(&members[..], [only] if only.nominee));
        bloc.members = members;
        bloc
    }
}

/// The company's voting shares, registered or not.
fn all_voting(notice: &Notice, register: &Register) -> Holding {
    let mut all = Holding::default();
    register.holders().iter().for_each(|holder| all += holder.holding());
    Holding { shares: all.shares.max(notice.total_shares.unwrap_or_default()), ..all }
}

/// What is left of `whole` without `parts`.
fn without(whole: Holding, parts: impl Iterator<Item = Holding>) -> Holding {
    parts.fold(Holding { special: whole.special, ..Holding::ordinary(whole.voting()) }, |left, part| {
        Holding {
            special: left.special.above(part.special),
            ..Holding::ordinary(left.shares.above(part.voting()))
        }
    })
}

fn with_votes(mut bloc: Bloc, paper: &Election, votes: &[Vec<Votes>]) -> Bloc {
    let written = |votes: &Votes| if votes.is_zero() { String::new() } else { votes.to_string() };
    bloc.set_typed(paper, &votes.iter().map(|group| group.iter().map(written).collect()).collect());
    bloc
}

/// The votes that counted, of the holders at these places in the register.
fn counted_votes(meeting: &Meeting, groups: &[GroupCount], holders: &[usize]) -> Vec<Vec<Votes>> {
    let is_theirs =
        |&at: &usize| meeting.ballots()[at].round == 1 && holders.contains(&meeting.holder_of(at));
    let ballots: Vec<_> = (0..meeting.ballots().len()).filter(is_theirs).collect();
    let of_group = |count: &GroupCount| {
        let verdicts = ballots.iter().map(|&at| (&meeting.ballots()[at].votes, count.verdict(meeting, at)));
        let counted: Vec<_> =
            verdicts.filter(|(_, it)| matches!(it.finding, Finding::Valid | Finding::Capped)).collect();
        let candidates = meeting.election().groups()[count.call.group].candidates.iter();
        candidates
            .map(|who| {
                counted.iter().map(|(marks, it)| marks.get(&who.code).min(it.spending.entitlement())).sum()
            })
            .collect()
    };
    groups.iter().map(of_group).collect()
}

impl Scenario {
    /// The example, filled in: the controller's slate passes, but not at a higher turnout.
    pub(crate) fn sample(lang: Lang) -> Self {
        const WAN: u64 = 10_000;
        let mut sample = Self::example(lang);
        let Ok(paper) = sample.paper() else { return sample };
        let figures =
            [(4200, [4200, 4200, 4200, 0, 0]), (1200, [0, 0, 0, 3600, 0]), (4600, [300, 240, 120, 480, 240])];
        for (bloc, (shares, votes)) in sample.blocs.iter_mut().zip(figures) {
            bloc.shares = Shares(shares * WAN).to_string();
            *bloc = with_votes(bloc.clone(), &paper, &[votes.map(|it| Votes(it * WAN)).to_vec()]);
        }
        let members = [
            (lang.pick("示例控股集团", "Example Holdings"), 3600),
            (lang.pick("示例员工持股平台", "Example Staff Partnership"), 450),
            (lang.pick("实际控制人", "The founder"), 150),
        ];
        let member = |(name, shares): (&str, u64)| Member {
            name: name.to_owned(),
            shares: Shares(shares * WAN).to_string(),
            ..Member::default()
        };
        sample.blocs[0].members = members.map(member).into();
        sample
    }

    /// The largest holders, with parties in concert as one, and the rest.
    pub fn of_meeting(lang: Lang, notice: &Notice, register: &Register) -> Self {
        let parties = largest(register, |_| true);
        let rest = without(all_voting(notice, register), parties.iter().map(|party| party.holding));
        let rest =
            (!rest.shares.is_zero()).then(|| Bloc::new(lang.pick("其余股东", "The rest"), rest, 10, true));
        let blocs = parties.iter().map(|party| party.bloc(register, 100));
        Self { name: String::new(), notice: notice.clone(), blocs: blocs.chain(rest).collect() }
    }

    /// Blocs whose forecast is the first round as counted in `groups`: the largest parties present, the others
    /// present, and the absent at a turnout of nothing. Only votes that counted are taken.
    pub(crate) fn of_count(lang: Lang, meeting: &Meeting, groups: &[GroupCount]) -> Self {
        let (register, paper) = (meeting.register(), meeting.election().own_paper());
        let parties = largest(register, |at| meeting.presence()[at] != Presence::Absent);
        let mut left: Vec<_> = groups.iter().map(|count| count.tally.votes.clone()).collect();
        let mut blocs = Vec::new();
        for party in &parties {
            let votes = counted_votes(meeting, groups, &party.holders);
            left.iter_mut()
                .flatten()
                .zip(votes.iter().flatten())
                .for_each(|(left, &own)| *left = left.above(own));
            blocs.push(with_votes(party.bloc(register, 100), &paper, &votes));
        }
        let (notice, present) = (meeting.election().notice(), meeting.attendance().all.holding);
        let others = without(present, parties.iter().map(|party| party.holding));
        let absent = without(all_voting(notice, register), [present].into_iter());
        if !others.shares.is_zero() {
            let bloc = Bloc::new(lang.pick("其他已出席的股东", "Others present"), others, 100, true);
            blocs.push(with_votes(bloc, &paper, &left));
        }
        if !absent.shares.is_zero() {
            blocs.push(Bloc::new(lang.pick("未出席的股东", "The absent"), absent, 0, true));
        }
        Self { name: String::new(), notice: notice.clone(), blocs }
    }
}
