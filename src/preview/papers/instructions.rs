//! What each member of a bloc is to write: the very ballots that the scenario counts for them.

use crate::files::documents::ballot_paper::group_blocks;
use crate::files::documents::model::ColumnKind::{Figure, Short, Text};
use crate::files::documents::model::{Block, Document, Table};
use crate::files::unapplied::Recusal;
use crate::preview::advice::doubts;
use crate::preview::counting::Rehearsal;
use crate::preview::counting::cast::marks_of;
use crate::preview::counting::faults::{group_fault, spoilt_choices};
use crate::preview::scaling::FULL_TURNOUT;
use crate::preview::setting::Setting;
use crate::preview::setting::roster::{Caster, MOST_INSTRUCTED};
use crate::rules::ballot::{Channel, Marks};
use crate::rules::election::{Election, Section};
use crate::rules::judge::Casting;
use crate::rules::quantity::Votes;
use crate::rules::sheet::{self, Sheet};
use crate::rules::stance::{Questions, Stance};
use crate::text::{Both, Lang, names, stances};
use crate::{both, say};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instructions {
    paper: Election,
    bloc: String,
    pub ballots: Vec<MemberBallot>,
    pub cautions: Vec<Both>,
    /// For every page, where the notice recuses holders whom the register cannot tell.
    recusals: Vec<Both>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MemberBallot {
    pub member: Caster,
    pub votes: Marks,
    /// For each question.
    pub stances: Vec<Stance>,
}

impl MemberBallot {
    fn is_valid_online(&self, paper: &Election) -> bool {
        let casting = Casting { channel: Channel::Exchange, nominee: self.member.nominee, refused: false };
        Sheet::read(paper, Some(self.member.holding), casting, &sheet::typed(paper, &self.votes))
            .is_faultless()
    }
}

impl Instructions {
    /// Fails, and says why, unless every ballot is valid and the plan is still for the meeting as it is.
    pub fn of(rehearsal: Rehearsal, setting: &Setting, at: usize) -> Result<Self, Both> {
        let paper = rehearsal.paper;
        let party = rehearsal.party(at)?;
        let cast = party.cast(paper, &[])?;
        let mut faults = rehearsal.changes(at, &setting.withdrawn);
        let of_group = |(group, cast)| {
            Some(group_fault(paper, group, cast)?.at(&Both::of(|lang| names::group(lang, group))))
        };
        faults.extend(paper.groups().iter().zip(&cast).filter_map(of_group));
        faults.extend(spoilt_choices(paper, &party));
        let casters = &party.electorate.casters;
        faults.extend(
            repeated(casters, |member| &member.account)
                .map(|account| both!("账户 {account} 列了两次。", "The account {account} is listed twice.")),
        );
        if party.electorate.is_crowd {
            return Err(both!(
                "这一方是许多各投各的股东。列出成员（最多 {MOST_INSTRUCTED} 位）并按一个方案投，才有各人的指示。",
                "This bloc is many holders who vote as they like. Only a list of up to {MOST_INSTRUCTED} members with one plan gets instructions."
            ));
        } else if party.means.turnout != FULL_TURNOUT {
            return Err(both!(
                "指示按成员全部出席来写。请把这一方的出席率改为 100。",
                "Instructions are for members who all attend. Set this bloc's turnout to 100."
            ));
        } else if !faults.is_empty() {
            return Err(Both::lines(&faults));
        } else if party.means.is_absent() || party.bloc.plan.cells.is_empty() && party.bloc.stances.is_empty()
        {
            return Err(both!("这一方还没有股份或投法。", "This bloc has no shares or no votes yet."));
        }
        let ballot =
            |(place, (member, chosen)): (usize, (&Caster, crate::preview::counting::choices::Chosen))| {
                let name = match (member.name.as_str(), casters.len()) {
                    ("", 1) => party.bloc.name.clone(),
                    ("", _) => format!("#{}", place + 1),
                    (name, _) => name.to_owned(),
                };
                MemberBallot {
                    member: Caster { name, ..member.clone() },
                    votes: marks_of(paper, &cast, place),
                    stances: chosen.stances,
                }
            };
        let ballots = casters.iter().zip(party.chosen(&Questions::of(paper))).enumerate().map(ballot);
        let ballots = Vec::from_iter(ballots.filter(|ballot| !ballot.member.holding.shares.is_zero()));
        let recusals = Vec::from_iter(setting.unmatched.iter().map(unmatched));
        let cautions =
            [doubts::unused(paper, &party, &cast), recusals.clone(), cautions(paper, setting, &ballots)]
                .concat();
        Ok(Self { paper: paper.clone(), bloc: party.bloc.name.clone(), ballots, cautions, recusals })
    }

    /// One for each member, which tells of no other.
    pub fn pages(&self, lang: Lang) -> Vec<Document> {
        self.ballots.iter().map(|ballot| self.page(lang, ballot)).collect()
    }

    fn page(&self, lang: Lang, ballot: &MemberBallot) -> Document {
        let Caster { name, account, holding, .. } = &ballot.member;
        let mut blocks = vec![Block::fields([
            (lang.pick("股东名称", "Shareholder"), name.clone()),
            (lang.pick("账户", "Account"), if account == name { String::new() } else { account.clone() }),
            (lang.pick("有表决权股份", "Voting shares"), say!(lang, "{} 股", "{}", holding.shares)),
        ])];
        blocks.extend(
            (!ballot.is_valid_online(&self.paper))
                .then(|| Block::Alert(in_the_room_only().get(lang).to_owned())),
        );
        blocks.extend(self.recusals.iter().map(|recusal| Block::Text(recusal.get(lang).to_owned())));
        let questions = self.paper.agenda().questions();
        for section in self.paper.sections() {
            blocks.extend(match section {
                Section::Group(at) => group_blocks(
                    lang,
                    &self.paper,
                    &self.paper.groups()[at],
                    Some(*holding),
                    Some(&ballot.votes),
                ),
                Section::Proposals(run) => {
                    let asked = questions
                        .iter()
                        .zip(&ballot.stances)
                        .filter(|(question, _)| run.contains(&question.proposal));
                    let rows = asked.map(|(question, &stance)| {
                        vec![question.code.to_owned(), question.title.to_owned(), stance_word(lang, stance)]
                    });
                    let columns = [
                        (lang.pick("议案编号", "Code"), Short),
                        (lang.pick("议案名称", "Proposal"), Text),
                        (lang.pick("意见", "Stance"), Short),
                    ];
                    [
                        Block::Heading(say!(lang, "非累积投票议案", "Proposals")),
                        Table::new(&columns).with_rows(rows),
                    ]
                }
            });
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
        self.document(lang, name, blocks)
    }

    fn document(&self, lang: Lang, whose: &str, blocks: Vec<Block>) -> Document {
        Document {
            title: say!(lang, "投票指示：{whose}", "Voting instructions: {whose}"),
            subtitles: vec![names::meeting(lang, &self.paper), names::occasion(lang, &self.paper, 1)],
            blocks,
        }
    }

    /// For each group, the members down and the candidates across, with their sums.
    pub fn tables(&self, lang: Lang) -> Vec<Block> {
        let mut blocks = Vec::new();
        for group in self.paper.groups() {
            let is_marked = |code: &str| self.ballots.iter().any(|ballot| !ballot.votes.get(code).is_zero());
            let marked =
                Vec::from_iter(group.candidates.iter().filter(|candidate| is_marked(&candidate.code)));
            let headings = Vec::from_iter(
                marked.iter().map(|candidate| format!("{} {}", candidate.code, candidate.name)),
            );
            let mut columns =
                vec![(lang.pick("成员", "Member"), Text), (lang.pick("可投票数", "Entitlement"), Figure)];
            columns.extend(headings.iter().map(|heading| (heading.as_str(), Figure)));
            columns.push((lang.pick("未用", "Unused"), Figure));
            let row = |name: &str, ballots: &[MemberBallot]| {
                let multiple = self.paper.notice().special_multiple;
                let held: Votes = ballots
                    .iter()
                    .map(|ballot| ballot.member.holding.weighted(group.kind, multiple) * group.seats)
                    .sum();
                let votes = Vec::from_iter(
                    marked
                        .iter()
                        .map(|who| ballots.iter().map(|ballot| ballot.votes.get(&who.code)).sum::<Votes>()),
                );
                let unused = held.above(votes.iter().copied().sum());
                let figures = [held].into_iter().chain(votes).chain([unused]).map(|votes| votes.to_string());
                [name.to_owned()].into_iter().chain(figures).collect()
            };
            let members = self.ballots.chunks(1).map(|one| row(&one[0].member.name, one));
            let sum = (self.ballots.len() > 1).then(|| row(lang.pick("合计", "Total"), &self.ballots));
            blocks.extend([
                Block::Heading(names::group(lang, group)),
                Table::new(&columns).with_rows(members.chain(sum)),
            ]);
        }
        blocks
    }

    /// Every member on one sheet, for whoever holds the bloc together.
    pub fn summary(&self, lang: Lang) -> Document {
        let questions = self.paper.agenda().questions();
        let mut columns = vec![
            (lang.pick("成员", "Member"), Text),
            (lang.pick("账户", "Account"), Short),
            (lang.pick("有表决权股份", "Voting shares"), Figure),
        ];
        columns.extend(questions.iter().map(|question| (question.code, Short)));
        let rows = self.ballots.iter().map(|MemberBallot { member, stances, .. }| {
            let own = [member.name.clone(), member.account.clone(), member.holding.shares.to_string()];
            own.into_iter().chain(stances.iter().map(|&stance| stance_word(lang, stance))).collect()
        });
        let mut blocks =
            Vec::from_iter(self.cautions.iter().map(|caution| Block::Alert(caution.get(lang).to_owned())));
        blocks.push(Table::new(&columns).with_rows(rows));
        blocks.extend(self.tables(lang));
        self.document(lang, &self.bloc, blocks)
    }
}

fn stance_word(lang: Lang, stance: Stance) -> String {
    match stance {
        Stance::Unanswered => say!(lang, "未定", "Not decided"),
        Stance::Recused => say!(lang, "回避，不投", "Recused: leave blank"),
        stance => stances::name(lang, stance),
    }
}

fn unmatched(recusal: &Recusal) -> Both {
    Both::of(|lang| {
        say!(
            lang,
            "通知写明议案 {} 须回避（{}）。属于其中的股东不要投这一项，其他股东可以投；指示与实情不符的，以实情为准。",
            "The notice has recusals on {} ({}). Those holders leave it blank and any other may vote, whatever the instructions say.",
            lang.list(&recusal.codes),
            doubts::related(lang, recusal)
        )
    })
}

fn in_the_room_only() -> Both {
    both!(
        "所投人数多于应选人数，只能在现场投：在交易所平台上会无效。",
        "This marks more candidates than there are seats, so cast it in the room: the exchange would void it."
    )
}

/// The names or accounts that typed members share with an earlier member. The register's holders are all distinct.
fn repeated<'a>(
    members: impl IntoIterator<Item = &'a Caster>,
    part: fn(&Caster) -> &String,
) -> impl Iterator<Item = &'a String> {
    let members = Vec::from_iter(members);
    (0..members.len()).filter_map(move |at| {
        let own = part(members[at]);
        let is_twin = |other: &&Caster| {
            (other.is_typed || members[at].is_typed) && part(other).eq_ignore_ascii_case(own)
        };
        (!own.is_empty() && members[..at].iter().any(is_twin)).then_some(own)
    })
}

fn cautions(paper: &Election, setting: &Setting, ballots: &[MemberBallot]) -> Vec<Both> {
    let twice = both!(
        "列了不止一次。同一股东的各账户只能合起来投一次，请并成一行。",
        "This name is listed twice. One holder's accounts vote together, once, so put them in one row."
    );
    let members = || ballots.iter().map(|ballot| &ballot.member);
    let mut cautions =
        Vec::from_iter(repeated(members(), |member| &member.name).map(|name| twice.at_name(name)));
    let not_registered =
        both!("股数是手填的，不随名册变动。", "These shares were typed, and do not follow the register.");
    let typed = members().filter(|member| member.is_typed && !setting.register.holders().is_empty());
    cautions.extend(typed.map(|member| not_registered.at_name(&member.name)));
    let barred = ballots.iter().filter(|ballot| !ballot.is_valid_online(paper));
    cautions.extend(barred.map(|ballot| in_the_room_only().at_name(&ballot.member.name)));
    cautions
}
