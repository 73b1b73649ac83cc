//! Taking in ballots or online totals. A failed import changes nothing.

use std::borrow::Cow;

use foldhash::HashSet;
use serde::{Deserialize, Serialize};

use crate::both;
use crate::desk::book::Book;
use crate::desk::book::change::{Change, Pile};
use crate::desk::session::Desk;
use crate::desk::session::confirmation::{CandidateSum, ImportSummary};
use crate::desk::session::differences;
use crate::desk::session::plan::{Intent, Plan, replacing};
use crate::files::ballot_table::{Choices, Context, Imported, TableLayout, TableReader};
use crate::files::json;
use crate::files::tables::notes::{Kind, Notes};
use crate::files::tables::units::{self, Counting};
use crate::files::tables::{self, cells};
use crate::files::whole_ballot::WholeBallotFile;
use crate::rules::ballot::{Ballot, Channel};
use crate::rules::election::Election;
use crate::rules::quantity::{Shares, Votes, grouped};
use crate::rules::stance::Questions;
use crate::rules::whole_ballot::{Ballots, WholeBallot, WholeTotals};
use crate::text::invalid::absent_from_round_one;
use crate::text::{Both, Lang};

/// How the loaded ballot tables are read, for the user to change.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct TableChoices {
    pub layouts: Vec<TableLayout>,
    /// The codes with figures that the set-up lacks.
    pub other_codes: Vec<String>,
}

/// Online votes are all of the first round.
fn paper_for(desk: &Desk, channel: Channel) -> Result<Election, Both> {
    Ok(desk.counted()?.paper(if channel == Channel::Exchange { 1 } else { desk.book.records.round() }))
}

fn ballot_file(bytes: &[u8], channel: Channel) -> Option<Cow<'_, str>> {
    json::decode(bytes).ok().filter(|text| channel == Channel::Onsite && text.trim_start().starts_with('{'))
}

pub fn table_choices(desk: &Desk, channel: Channel, choices: &Choices) -> Result<TableChoices, Both> {
    let (election, paper) = (&desk.counted()?.election, &paper_for(desk, channel)?);
    let mut reader =
        TableReader::new(Context { election, paper, register: &desk.book.register, channel, choices });
    for (name, bytes) in desk.loaded.files.iter().filter(|(_, bytes)| ballot_file(bytes, channel).is_none()) {
        // The import itself says what is wrong with a file.
        _ = tables::read(bytes, &*desk.progress).and_then(|sheets| reader.read_file(Some(name), &sheets));
    }
    Ok(TableChoices { layouts: reader.layouts, other_codes: reader.other_codes.into_iter().collect() })
}

pub(crate) fn ballots(desk: &Desk, channel: Channel, choices: &Choices) -> Result<Plan, Both> {
    let (book, files) = (&desk.book, &desk.loaded.files);
    if channel == Channel::Exchange && book.online.is_some() {
        return Err(counted_twice());
    }
    let (election, paper) = (&desk.counted()?.election, &paper_for(desk, channel)?);
    let mut reader =
        TableReader::new(Context { election, paper, register: &book.register, channel, choices });
    let mut cautions = Vec::new();
    for (name, bytes) in files {
        let read = match ballot_file(bytes, channel) {
            Some(text) => WholeBallotFile::read(&text)
                .and_then(|file| reader.take_paper(unsigned(book, paper, &file, &mut cautions)?)),
            None => tables::read(bytes, &*desk.progress)
                .and_then(|sheets| reader.read_file((files.len() > 1).then_some(name), &sheets)),
        };
        read.map_err(|problem| problem.at_name(name))?;
    }
    let unit = Both::of(|lang| {
        lang.list(reader.units.keys().map(|&it| units::name(it, Counting::Votes).get(lang).to_owned()))
    });
    let recorded = with_own_times(book);
    let (mut additions, mut notes) = reader.finish(&recorded)?;
    notes.doubts.splice(..0, cautions);
    let round = paper.notice().round;
    if let Some(late) = additions.added.iter().find(|it| !desk.admits(&it.holder, round)) {
        return Err(absent_from_round_one().at(&book.who(&late.holder)));
    }
    for ballot in additions.added.iter_mut().filter(|it| it.channel == Channel::Onsite && it.at.is_none()) {
        ballot.ballot.at = book.room_time(round).map(Into::into);
    }
    note_repeats(book, paper, &additions, &mut notes);
    let import = summary(book, paper, &additions, unit, notes.shortened());
    let (new, names) =
        (grouped(additions.added.len() as u64), Lang::En.list(files.iter().map(|(name, _)| name)));
    let what = import.notes.logged_after(match additions.completed.len() {
        0 => both!("导入 {new} 张选票：{names}", "Imported ballots ({new}) from {names}"),
        more => both!(
            "导入 {new} 张选票，补全 {more} 张：{names}",
            "Imported ballots ({new}) and completed others ({more}) from {names}"
        ),
    });
    if additions.added.is_empty() && additions.completed.is_empty() {
        let known = additions.known;
        let empty =
            both!("没有新的选票：文件里没有任何选票。", "Nothing new: there is no ballot in the file.");
        let nothing = both!(
            "没有新的选票：文件里的 {known} 张都已录入过。",
            "Nothing new: every ballot in the file ({known}) is recorded already."
        );
        return Err(Both::lines(
            &[vec![if additions.holders.is_empty() { empty } else { nothing }], import.notes.lines()]
                .concat(),
        ));
    }
    let completed = additions.completed.into_iter().map(|(index, WholeBallot { ballot, choices })| {
        // A ballot that was placed by a confirmed order stays there, unless the file gives it a new time.
        let at = if ballot.at == recorded[index].at {
            book.ballots()[index].at.clone()
        } else {
            ballot.at.clone()
        };
        replacing(Pile::Cast, index, Some(WholeBallot { ballot: Ballot { at, ..ballot }, choices }))
    });
    let changes = completed.chain([book.append(Pile::Cast, additions.added)]).collect();
    Ok(Plan {
        import: Some(import),
        ..Plan::new(what, changes).bearing_on(Some(round)).doing(Intent::AddVotes)
    })
}

/// The ballots with the times that they came with, before any was moved into a confirmed order.
fn with_own_times(book: &Book) -> Cow<'_, Ballots> {
    let restored = |it: WholeBallot| WholeBallot { ballot: book.timing.with_own_time(&it), ..it };
    if book.timing.orders.is_empty() {
        Cow::Borrowed(book.ballots())
    } else {
        Cow::Owned(book.ballots().wholes().map(restored).collect())
    }
}

/// Names the holders for whom the import is a second vote in some group, or on some question.
fn note_repeats(book: &Book, paper: &Election, additions: &Imported, notes: &mut Notes) {
    let (mut voted, mut repeating) = (HashSet::default(), Vec::new());
    let recorded = book.ballots().iter().enumerate().filter(|(_, it)| it.round == paper.notice().round);
    let recorded = recorded.map(|(index, it)| match additions.completed.get(&index) {
        Some(completed) => (&completed.ballot, &completed.choices, false),
        None => (it, &book.ballots().choices()[index], false),
    });
    let (questions, mut chosen) = (Questions::of(paper), Vec::new());
    for (ballot, choices, is_new) in
        recorded.chain(additions.added.iter().map(|it| (&it.ballot, &it.choices, true)))
    {
        let Some(holder) = book.register.find(&ballot.holder).filter(|it| additions.holders.contains(it))
        else {
            continue;
        };
        let marked = paper
            .groups()
            .iter()
            .filter(|group| group.candidates.iter().any(|it| !ballot.votes.get(&it.code).is_zero()));
        _ = questions.spread(choices, &mut chosen);
        let answered =
            questions.list.iter().zip(&chosen).filter(|(_, choice)| choice.is_some()).map(|(it, _)| it.code);
        let codes = marked.map(|group| group.code.as_str()).chain(answered);
        let repeats = codes.filter(|&code| !voted.insert((holder, code))).count() > 0;
        if repeats && is_new && !repeating.contains(&holder) {
            repeating.push(holder);
        }
    }
    let names = repeating.iter().map(|&at| book.who(&book.register.holders()[at].id)).collect();
    let names = crate::text::first_few(names, 10);
    if !names.is_empty() {
        let names = Both::of(|lang| lang.list(names.iter().map(|it| it.get(lang))));
        notes.add(
            Kind::Doubt,
            names.at(&both!("重复投票，按规则只有一次有效", "Repeated votes, of which one stands")),
        );
    }
}

fn summary(book: &Book, paper: &Election, additions: &Imported, unit: Both, notes: Notes) -> ImportSummary {
    let (round, new, known) = (paper.notice().round, grouped(additions.added.len() as u64), additions.known);
    let sum = |code: &str, ballots: &mut dyn Iterator<Item = &Ballot>| {
        ballots.fold(0, |sum: u64, it| sum.saturating_add(it.votes.get(code).0))
    };
    let candidates = paper.groups().iter().flat_map(|group| &group.candidates).map(|it| {
        let before = sum(&it.code, &mut additions.completed.keys().map(|&index| &book.ballots()[index]));
        let after = sum(
            &it.code,
            &mut additions.added.iter().chain(additions.completed.values()).map(|it| &it.ballot),
        );
        CandidateSum {
            candidate: format!("{} {}", it.code, it.name),
            written: grouped(additions.written.get(&it.code).copied().unwrap_or(Votes::ZERO).0),
            new: grouped(after.saturating_sub(before)),
        }
    });
    let completed = additions.completed.len();
    let adds = both!("将导入 {new} 张第 {round} 轮选票。", "Ballots of round {round} to import: {new}.");
    let completes = both!("补全已录入的 {completed} 张。", "Recorded ballots to complete: {completed}.");
    let skips = both!("跳过已录入的 {known} 张。", "Skipped as already recorded: {known}.");
    let parts = [(additions.added.len(), adds.clone()), (completed, completes), (known, skips)];
    let said = parts.into_iter().filter(|it| it.0 > 0).map(|it| it.1);
    ImportSummary {
        headline: said.reduce(|text, it| text.then(&it)).unwrap_or(adds),
        holders: additions.holders.len() as u64,
        shares: additions
            .holders
            .iter()
            .map(|&at| book.register.taking_part(&book.register.holders()[at]).voting())
            .sum::<Shares>(),
        unit,
        candidates: candidates.collect(),
        questions: paper
            .agenda()
            .questions()
            .iter()
            .map(|it| it.code)
            .zip(additions.chosen.iter().copied())
            .collect(),
        notes,
    }
}

/// A shareholder's file proves nothing, so it is taken as a paper, on the secretary's word.
fn unsigned(
    book: &Book,
    election: &Election,
    file: &WholeBallotFile,
    cautions: &mut Vec<Both>,
) -> Result<WholeBallot, Both> {
    let (votes, choices) = (file.marks_for(election)?, file.choices_for(election)?);
    let account = cells::account(&file.holder)?.unwrap_or_default();
    let holder =
        book.register.get(&account).or_else(|| book.register.get(&file.holder)).ok_or_else(|| {
            both!(
                "名册里没有账户“{}”。请核实股东身份后手工录入。",
                "The account “{}” is not on the register. Check who it is, and key the ballot in.",
                file.holder
            )
        })?;
    let (name, stated, held) = (&file.name, file.shares, book.register.taking_part(holder).shares);
    if stated != held || !name.is_empty() && !crate::text::search::is_same(name, &holder.name) {
        let differs = both!(
            "选票写的是“{name}”、{stated} 股；名册上是 {held} 股，以名册为准。",
            "The ballot says “{name}” with {stated} shares; the register's {held} apply."
        );
        cautions.push(differs.at(&book.who(&holder.id)));
    }
    let unproven = both!(
        "选票文件没有签名，请确认它确实来自股东本人。",
        "A ballot file is not signed. Make sure that it came from the holder."
    );
    if !cautions.contains(&unproven) {
        cautions.insert(0, unproven);
    }
    Ok(WholeBallot { ballot: Ballot::new(&holder.id, votes), choices })
}

pub(crate) fn online_totals(book: &Book, totals: Option<WholeTotals>) -> Result<Plan, Both> {
    let what = match &totals {
        Some(_) if book.ballots().iter().any(|ballot| ballot.channel == Channel::Exchange) => {
            return Err(counted_twice());
        }
        Some(it) => both!(
            "网络投票汇总：{} 名股东，{} 股",
            "Online totals: {} holders, {} shares",
            it.holders,
            it.shares
        ),
        None => both!("删除网络投票汇总", "Removed the online totals"),
    };
    let changed =
        book.online.as_ref().zip(totals.as_ref()).map(|(before, after)| differences::totals(before, after));
    let intent = if book.online.is_some() { Intent::Edit } else { Intent::AddVotes };
    Ok(Plan::new(differences::after(what, &changed.unwrap_or_default()), vec![Change::Online(totals)])
        .doing(intent))
}

fn counted_twice() -> Both {
    both!(
        "网络投票的明细和汇总只能用一种，否则会重复计算。请先撤销或删除另一种。",
        "Use either the online details or the online totals, or they would count twice. Undo or remove the other first."
    )
}
