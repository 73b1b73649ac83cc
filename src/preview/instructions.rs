//! From a bloc's plan to a ballot for each of its members, and those ballots as voting instructions.

use super::bloc::Bloc;
use super::member::Member;
use super::splitting::{Limits, NoSplit, split};
use crate::files::documents::ballot_paper::group_blocks;
use crate::files::documents::model::ColumnKind::{Figure, Short, Text};
use crate::files::documents::model::{Block, Document, Table};
use crate::rules::ballot::{Channel, Marks};
use crate::rules::election::Election;
use crate::rules::holder::Holding;
use crate::rules::judge::{Casting, Scrutiny};
use crate::rules::notice::Group;
use crate::rules::quantity::{Shares, Votes};
use crate::rules::sheet::{self, Sheet};
use crate::text::{Both, Lang, names};
use crate::{both, say};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instructions {
    paper: Election,
    bloc: String,
    plan: Marks,
    pub ballots: Vec<MemberBallot>,
    pub cautions: Vec<Both>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MemberBallot {
    pub member: Member,
    pub holding: Holding,
    pub votes: Marks,
}

impl MemberBallot {
    fn is_valid(&self, paper: &Election, channel: Channel) -> bool {
        let casting = Casting { channel, nominee: self.member.nominee, refused: false };
        Sheet::read(paper, Some(self.holding), casting, &sheet::typed(paper, &self.votes)).is_faultless()
    }
}

/// The members with no votes yet. A bloc of one holder is its own member.
fn blank_ballots(bloc: &Bloc) -> Result<Vec<MemberBallot>, Both> {
    let mut ballots: Vec<MemberBallot> = Vec::new();
    for (at, member) in bloc.members.iter().enumerate().filter(|(_, it)| !it.is_blank()) {
        let place = both!("第 {} 位成员 {}", "member {} {}", at + 1, member.name.trim());
        let account = member.account.trim();
        if !account.is_empty()
            && ballots.iter().any(|it| it.member.account.trim().eq_ignore_ascii_case(account))
        {
            return Err(
                both!("账户 {account} 已经列过。", "The account {account} is listed already.").at(&place)
            );
        }
        let holding = member.holding().map_err(|problem| problem.at(&place))?;
        let name = if member.name.trim().is_empty() { format!("#{}", at + 1) } else { member.name.clone() };
        ballots.push(MemberBallot {
            member: Member { name, ..member.clone() },
            holding,
            votes: Marks::default(),
        });
    }
    match (ballots.is_empty(), bloc.many) {
        (false, _) => Ok(ballots),
        (true, true) => Err(both!(
            "这一方由许多股东组成。列出成员后，才能分成各人的选票。",
            "This bloc is many holders. List its members, to divide the plan into their ballots."
        )),
        (true, false) => {
            let member = Member { name: bloc.name.clone(), ..Member::default() };
            Ok(vec![MemberBallot { member, holding: bloc.holding()?, votes: Marks::default() }])
        }
    }
}

/// One group's votes for each member. A split that the exchange would take too is preferred.
fn divide(
    paper: &Election,
    group: &Group,
    plan: &[Votes],
    ballots: &[MemberBallot],
) -> Result<Vec<Vec<Votes>>, Both> {
    let by = |channel| {
        let limits = |ballot: &MemberBallot| {
            let casting = Casting { channel, nominee: ballot.member.nominee, refused: false };
            let is_limited = Scrutiny::of(paper.rulebook(), casting).candidate_limit;
            Limits {
                entitlement: ballot.holding.weighted(group.kind, paper.notice().special_multiple)
                    * group.seats,
                marks: if is_limited { group.seats.people() } else { plan.len() },
            }
        };
        split(plan, &ballots.iter().map(limits).collect::<Vec<_>>())
    };
    let has_looser_rule = !paper.rulebook().settings().candidate_limit;
    let found =
        by(Channel::Exchange).or_else(|no| if has_looser_rule { by(Channel::Onsite) } else { Err(no) });
    found.map_err(|no| why_not(no, group, plan).at(&Both::of(|lang| names::group(lang, group))))
}

fn why_not(no: NoSplit, group: &Group, plan: &[Votes]) -> Both {
    let (used, seats) = (plan.iter().copied().sum::<Votes>(), group.seats);
    let marked = plan.iter().filter(|votes| !votes.is_zero()).count();
    let advice = both!(
        "请少投几人，或调低票数最少的几人，使较小的成员能独力承担。",
        "Back fewer candidates, or lower the smallest amounts until the smaller members can carry them alone."
    );
    match no {
        NoSplit::Overvote { held } => both!(
            "方案要投 {used} 票，成员合计只有 {held} 票，超出 {} 票。",
            "The plan casts {used} votes where the members hold {held}: {} over.",
            used.above(held)
        ),
        NoSplit::Impossible => both!(
            "方案投给了 {marked} 人，而每张选票最多投 {seats} 人；按各成员的票数，怎么分都凑不出这个方案。",
            "The plan backs {marked} candidates, and one ballot may mark {seats}. With these members' votes, no division adds up to it."
        )
        .then(&advice),
        NoSplit::NotFound => both!(
            "方案投给了 {marked} 人，而每张选票最多投 {seats} 人；分法太多，没有试完，已试过的都不行。",
            "The plan backs {marked} candidates, and one ballot may mark {seats}. There are too many divisions to try them all, and none that was tried adds up to it."
        )
        .then(&advice),
    }
}

impl Instructions {
    pub fn of(paper: &Election, bloc: &Bloc) -> Result<Self, Both> {
        let (mut ballots, sheet) = (blank_ballots(bloc)?, bloc.readable_sheet(paper)?);
        for (group, planned) in paper.groups().iter().zip(&sheet.groups) {
            let divided = divide(paper, group, &planned.votes(), &ballots)?;
            for (ballot, votes) in ballots.iter_mut().zip(divided) {
                let marks = group.candidates.iter().map(|it| it.code.clone()).zip(votes);
                ballot.votes.0.extend(marks.filter(|(_, votes)| !votes.is_zero()));
            }
        }
        let cautions = cautions(paper, bloc.present()?.shares, &ballots);
        Ok(Self {
            paper: paper.clone(),
            bloc: bloc.name.clone(),
            plan: sheet.marks(paper),
            ballots,
            cautions,
        })
    }

    pub fn is_blank(&self) -> bool {
        self.plan.0.is_empty()
    }

    /// For each group, the members down and the candidates across, with the sums beside the plan.
    pub fn tables(&self, lang: Lang) -> Vec<Block> {
        let of_group = |group: &Group| {
            let marked: Vec<_> =
                group.candidates.iter().filter(|it| !self.plan.get(&it.code).is_zero()).collect();
            let headings: Vec<_> = marked.iter().map(|it| format!("{} {}", it.code, it.name)).collect();
            let columns =
                [(lang.pick("成员", "Member"), Text), (lang.pick("可投票数", "Entitlement"), Figure)]
                    .into_iter()
                    .chain(headings.iter().map(|heading| (heading.as_str(), Figure)))
                    .chain([(lang.pick("未用", "Unused"), Figure)]);
            let row = |name: &str, ballots: &[MemberBallot]| {
                let multiple = self.paper.notice().special_multiple;
                let held =
                    ballots.iter().map(|it| it.holding.weighted(group.kind, multiple) * group.seats).sum();
                let votes: Vec<Votes> =
                    marked.iter().map(|who| ballots.iter().map(|it| it.votes.get(&who.code)).sum()).collect();
                let unused = Votes::above(held, votes.iter().copied().sum());
                let figures = [held].into_iter().chain(votes).chain([unused]);
                [name.to_owned()].into_iter().chain(figures.map(|it| it.to_string())).collect()
            };
            let members = self.ballots.chunks(1).map(|one| row(&one[0].member.name, one));
            let rows = members.chain([row(lang.pick("合计", "Total"), &self.ballots)]);
            [
                Block::Heading(names::group(lang, group)),
                Table::new(&columns.collect::<Vec<_>>()).with_rows(rows),
            ]
        };
        self.paper.groups().iter().flat_map(of_group).collect()
    }

    /// For whoever holds the bloc together. It fits a page however many candidates there are.
    fn cover(&self, lang: Lang) -> Document {
        let members = Table::new(&[
            (lang.pick("成员", "Member"), Text),
            (lang.pick("证券账户", "Account"), Short),
            (lang.pick("有表决权股份", "Voting shares"), Figure),
        ]);
        let member = |it: &MemberBallot| {
            vec![it.member.name.clone(), it.member.account.clone(), it.holding.shares.to_string()]
        };
        let sums = Table::new(&[
            (lang.pick("议案编号", "Code"), Short),
            (lang.pick("候选人", "Candidate"), Text),
            (lang.pick("方案", "The plan"), Figure),
            (lang.pick("各成员合计", "Sum of the members"), Figure),
        ]);
        let candidates = self.paper.groups().iter().flat_map(|group| &group.candidates).map(|who| {
            let sum: Votes = self.ballots.iter().map(|it| it.votes.get(&who.code)).sum();
            vec![
                who.code.to_string(),
                who.name.clone(),
                self.plan.get(&who.code).to_string(),
                sum.to_string(),
            ]
        });
        let cautions = self.cautions.iter().map(|it| Block::Alert(it.get(lang).to_owned()));
        let tables = [members.with_rows(self.ballots.iter().map(member)), sums.with_rows(candidates)];
        self.document(lang, &self.bloc, cautions.chain(tables).collect())
    }

    fn page(&self, lang: Lang, ballot: &MemberBallot) -> Document {
        let mut blocks = vec![Block::fields([
            (lang.pick("证券账户", "Account"), ballot.member.account.clone()),
            (lang.pick("有表决权股份", "Voting shares"), say!(lang, "{} 股", "{}", ballot.holding.shares)),
        ])];
        if !ballot.is_valid(&self.paper, Channel::Exchange) {
            blocks.push(Block::Alert(in_the_room_only(&ballot.member).get(lang).to_owned()));
        }
        for group in self.paper.groups() {
            blocks.extend(group_blocks(lang, &self.paper, group, Some(ballot.holding), Some(&ballot.votes)));
        }
        blocks.push(Block::Notes(vec![
            say!(
                lang,
                "本页不是选票。请把上面的票数照抄到表决票上，或在交易所平台逐项输入，只投一次。",
                "This page is not a ballot. Copy these votes onto the ballot paper, or key them in on the exchange, and vote once."
            ),
            say!(
                lang,
                "请先核对股权登记日的持股数。与本页不同时不要照投：多投一票就可能作废。",
                "First check your shares on the record date. If they differ from this page, do not use it: one vote too many can void a ballot."
            ),
        ]));
        self.document(lang, &ballot.member.name, blocks)
    }

    fn document(&self, lang: Lang, whose: &str, blocks: Vec<Block>) -> Document {
        Document {
            title: say!(lang, "投票指示：{whose}", "Voting instructions: {whose}"),
            subtitles: vec![names::meeting(lang, &self.paper), names::occasion(lang, &self.paper, 1)],
            blocks,
        }
    }

    /// A cover where there are several members, and a page for each.
    pub fn pages(&self, lang: Lang) -> Vec<Document> {
        let cover = (self.ballots.len() > 1).then(|| self.cover(lang));
        cover.into_iter().chain(self.ballots.iter().map(|ballot| self.page(lang, ballot))).collect()
    }

    /// All on one sheet, for Excel.
    pub fn sheet(&self, lang: Lang) -> Document {
        let mut sheet = self.cover(lang);
        sheet.blocks.extend(self.tables(lang));
        sheet
    }
}

fn in_the_room_only(member: &Member) -> Both {
    both!(
        "所投人数多于应选人数，只能在现场投：在交易所平台上会无效。",
        "This marks more candidates than there are seats, so cast it in the room: the exchange would void it."
    )
    .at_name(&member.name)
}

fn cautions(paper: &Election, expected: Shares, ballots: &[MemberBallot]) -> Vec<Both> {
    let held: Shares = ballots.iter().map(|it| it.holding.shares).sum();
    let differs = (held != expected).then(|| {
        both!(
            "成员合计 {held} 股，而预演里这一方出席 {expected} 股，门槛和结果会与预演不同。",
            "The members hold {held} shares, where the preview has {expected} of this bloc's present. The threshold and the result will differ."
        )
    });
    let is_repeated = |&(at, ballot): &(usize, &MemberBallot)| {
        ballots[..at].iter().any(|it| it.member.name.trim() == ballot.member.name.trim())
    };
    let repeated = ballots.iter().enumerate().filter(is_repeated).map(|(_, ballot)| {
        both!(
            "列了不止一次。同一股东的各账户只能合起来投一次，请并成一行。",
            "This name is listed twice. One holder's accounts vote together, once, so put them in one row."
        )
        .at_name(&ballot.member.name)
    });
    let barred = ballots.iter().filter(|it| !it.is_valid(paper, Channel::Exchange));
    differs.into_iter().chain(repeated).chain(barred.map(|it| in_the_room_only(&it.member))).collect()
}
