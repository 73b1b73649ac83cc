//! The files of one import, with every sheet accounted for.

use std::collections::{BTreeMap, BTreeSet};

use super::choice_joining::{self, Chosen, Imported};
use super::columns::Columns;
use super::contents::{Content, TableLayout};
use super::context::Context;
use super::joining::{Vote, join};
use super::naming::Named;
use super::recorded::add_to_recorded;
use super::rows::SheetReader;
use crate::both;
use crate::files::tables::Grid;
use crate::files::tables::notes::{Kind, Notes, sheet_left_out};
use crate::files::tables::units::{self, Counting};
use crate::rules::agenda::GENERAL;
use crate::rules::ballot::Ballot;
use crate::rules::notice::{Candidate, Code};
use crate::rules::quantity::grouped;
use crate::rules::whole_ballot::{Ballots, WholeBallot};
use crate::text::{Both, Lang};

pub(crate) struct TableReader<'a> {
    context: Context<'a>,
    votes: Vec<Vote>,
    chosen: Vec<Chosen>,
    notes: Notes,
    sheets_read: usize,
    /// The candidates who have a column on some sheet.
    with_column: BTreeSet<Code>,
    /// One for each different set of headings. These three are filled in even when a file is refused.
    pub layouts: Vec<TableLayout>,
    /// The codes with figures that the set-up lacks.
    pub other_codes: BTreeSet<String>,
    /// Each unit, with the first column that is in it.
    pub units: BTreeMap<u64, Both>,
}

impl<'a> TableReader<'a> {
    pub fn new(context: Context<'a>) -> Self {
        Self {
            context,
            votes: Vec::new(),
            chosen: Vec::new(),
            notes: Notes::default(),
            sheets_read: 0,
            with_column: BTreeSet::new(),
            layouts: Vec::new(),
            other_codes: BTreeSet::new(),
            units: BTreeMap::new(),
        }
    }

    /// `name` goes before the notes on this file.
    pub fn read_file(&mut self, name: Option<&str>, sheets: &[Grid]) -> Result<(), Both> {
        let mut notes = sheets.first().map(|first| first.notes.clone()).unwrap_or_default();
        let (read_before, mut previous) = (self.sheets_read, None::<Columns>);
        for grid in sheets {
            let (sheet, own) =
                ((sheets.len() > 1).then_some(grid.name.as_str()), Columns::of(grid, self.context));
            let goes_on = own.headings.tiers.is_empty()
                && own.used().next().is_none()
                && grid.rows(0).next().is_some_and(|it| self.context.has_holder(it));
            let columns = match previous.clone().filter(|_| goes_on) {
                Some(previous) => {
                    let continued = both!(
                        "没有表头，按前一张工作表的续表读入。",
                        "It has no headings, and was read as going on from the sheet before."
                    );
                    notes.add(Kind::Doubt, continued.at_name(&grid.name));
                    Columns { body: 0, ..previous }
                }
                None => own,
            };
            let place = [name, sheet].into_iter().flatten().collect::<Vec<_>>().join(" · ");
            self.show(&columns, place.clone());
            let named = |problem: Both| sheet.map_or(problem.clone(), |sheet| problem.at_name(sheet));
            if let Some((kind, reason)) =
                self.reason_to_leave_out(grid, &columns, sheet.is_none()).map_err(named)?
            {
                notes.add(kind, sheet_left_out(grid, reason));
                continue;
            }
            notes.absorb(self.read_sheet(grid, &columns, &place).map_err(named)?, sheet);
            previous = Some(columns);
        }
        self.notes.absorb(notes, name);
        if self.sheets_read == read_before { Err(no_accounts()) } else { Ok(()) }
    }

    /// Takes a whole paper that came in a file of its own, to be compared with the tables' and the recorded ones.
    pub fn take_paper(&mut self, paper: WholeBallot) -> Result<(), Both> {
        let WholeBallot { ballot: Ballot { holder: account, votes, .. }, choices } = paper;
        let unknown = || both!("名册里没有账户 {account}。", "Account {account} is not on the register.");
        let holder = self.context.register.find(&account).ok_or_else(unknown)?;
        let is_all_choices = votes.0.is_empty() && !choices.is_empty();
        let chosen = |(code, choice)| Chosen {
            holder,
            account: account.clone(),
            at: None,
            code,
            choice,
            source: (usize::MAX, true),
        };
        self.chosen.extend(choices.0.into_iter().map(chosen));
        if is_all_choices {
            return Ok(());
        }
        let all: Vec<_> = self
            .context
            .paper
            .groups()
            .iter()
            .flat_map(|it| it.standing())
            .map(|it| it.code.clone())
            .collect();
        self.votes.push(Vote {
            holder,
            account,
            at: None,
            marks: votes,
            covers: Some(all),
            source: usize::MAX,
        });
        Ok(())
    }

    fn show(&mut self, columns: &Columns, place: String) {
        if self.layouts.iter().all(|it| it.headings != columns.texts) {
            self.layouts.push(TableLayout {
                place,
                headings: columns.texts.clone(),
                contents: columns.contents.clone(),
            });
        }
    }

    /// A sheet that seems to have ballots but lacks a column for them is an error, as the only sheet always is.
    fn reason_to_leave_out(
        &self,
        grid: &Grid,
        columns: &Columns,
        is_only: bool,
    ) -> Result<Option<(Kind, Both)>, Both> {
        let has = |contents: &[Content]| contents.iter().any(|it| columns.find(it).is_some());
        let named_after = matches!(self.context.candidates().named(&grid.name), Ok(Named::Candidate(_)));
        let (says_whom, has_amounts) = (
            has(&[Content::Code, Content::Title]) || named_after,
            has(&[Content::Votes, Content::Opinion, Content::InFavour]),
        );
        let by_candidate = columns.is_wide();
        let lists_holders = grid.rows(columns.body).take(100).any(|row| self.context.has_holder(row));
        let must_be_read = is_only
            || lists_holders && !columns.chosen.contains(&true) && (by_candidate || says_whom || has_amounts);
        let lacking = if !has(&[Content::Account, Content::Yimatong]) {
            no_accounts()
        } else if by_candidate && has(&[Content::Code, Content::Votes]) {
            both!(
                "不能既按候选人分列，又按议案编号分行。请只选一种。",
                "A table has a column for each candidate or a row for each vote, not both. Choose one."
            )
        } else if by_candidate || says_whom && has_amounts {
            return columns.check_distinct().map(|()| None);
        } else {
            both!(
                "找不到各候选人的列，也找不到“议案编号”和“投票数”两列。请照模板填写，或指定各列。",
                "No column is a candidate's, and none are headed “Code” and “Votes”. Follow the template, or choose the columns."
            )
        };
        match (must_be_read, lists_holders) {
            (true, _) => Err(columns.headings.fault(lacking)),
            (_, true) => Ok(Some((
                Kind::Doubt,
                both!(
                    "列有股东，但找不到票数，没有读入。",
                    "It lists holders but no votes were found, so it was left out."
                ),
            ))),
            _ => Ok(Some((Kind::LeftOut, both!("没有股东的选票。", "It has no holders' ballots.")))),
        }
    }

    fn read_sheet(&mut self, grid: &Grid, columns: &Columns, place: &str) -> Result<Notes, Both> {
        let candidates = self.context.candidates();
        if let Some((_, code)) = columns.candidates().find(|(_, code)| candidates.group_of(code).is_none()) {
            return Err(both!("本轮没有候选人“{code}”。", "“{code}” is not a candidate in this round."));
        }
        let mut reader = SheetReader::new(self.context, grid, columns)?;
        for (unit, column) in reader.columns_by_unit() {
            self.units.entry(unit).or_insert_with(|| {
                Both::of(|lang| format!("{place} {}", column.get(lang)).trim().to_owned())
            });
        }
        let votes = reader.read(self.sheets_read);
        self.other_codes.extend(reader.other_codes.with_figures(self.context).cloned());
        // A misspelt heading is best named by the candidate who is left without a column.
        let lacking =
            self.lacking(&columns.candidates().map(|(_, code)| code.clone()).collect()).map(no_column);
        self.votes
            .extend(votes.map_err(|it| Both::lines(&[it].into_iter().chain(lacking).collect::<Vec<_>>()))?);
        reader.other_codes.check(self.context)?;
        self.chosen.append(&mut reader.chosen);
        self.with_column.extend(columns.candidates().map(|(_, code)| code.clone()));
        self.sheets_read += 1;
        Ok(reader.finish())
    }

    /// A candidate who has no column, though another of their group has one.
    fn lacking(&self, with_column: &BTreeSet<Code>) -> Option<&'a Candidate> {
        let groups = self.context.paper.groups().iter();
        let begun = groups.filter(|group| group.standing().any(|it| with_column.contains(&it.code)));
        begun.flat_map(|group| group.standing()).find(|it| !with_column.contains(&it.code))
    }

    /// What the tables add to the `recorded` ballots.
    pub fn finish(mut self, recorded: &Ballots) -> Result<(Imported, Notes), Both> {
        if let Some(candidate) = self.lacking(&self.with_column) {
            return Err(no_column(candidate));
        }
        if self.sheets_read > 0 && !(self.votes.is_empty() && self.chosen.is_empty()) {
            self.check_every_group_is_met()?;
            self.check_every_question_is_met();
        }
        if self.units.len() > 1 {
            let each = self.units.iter().map(|(&unit, column)| units::name(unit, Counting::Votes).at(column));
            let differ = both!("各处的单位不同，请核对：", "The units differ, so check them:");
            self.notes.add(Kind::Doubt, Both::lines(&[differ].into_iter().chain(each).collect::<Vec<_>>()));
        }
        let (parts, repeated_rows) = join(self.votes, self.context)?;
        if repeated_rows > 0 {
            self.notes.add(
                Kind::Assumed,
                both!(
                    "有 {} 处投票在文件里出现了不止一次，只算一次。",
                    "Votes that are in the files more than once, and count once: {}.",
                    grouped(repeated_rows as u64)
                ),
            );
        }
        let additions = add_to_recorded(parts, recorded, self.context, &mut self.notes);
        let imported = choice_joining::join(additions, self.chosen, recorded, self.context, &mut self.notes)?;
        Ok((imported, self.notes))
    }

    fn check_every_question_is_met(&mut self) {
        let met: BTreeSet<&str> = self.chosen.iter().map(|it| it.code.as_str()).collect();
        let questions = self.context.paper.agenda().questions();
        let unmet =
            questions.iter().filter(|it| !met.iter().any(|&code| code == GENERAL || it.answers_to(code)));
        let codes: Vec<_> = unmet.map(|it| it.code).collect();
        if !codes.is_empty() {
            let none = both!("没有任何表决意见。", "There is no choice at all.");
            self.notes.add(
                Kind::Doubt,
                none.at(&Both::of(|lang| crate::say!(lang, "议案 {}", "Proposals {}", lang.list(&codes)))),
            );
        }
    }

    /// An election with no row at all has probably been numbered otherwise in the file.
    fn check_every_group_is_met(&mut self) -> Result<(), Both> {
        let marked: BTreeSet<_> = self
            .votes
            .iter()
            .flat_map(|vote| &vote.marks.0)
            .map(|(code, _)| code)
            .chain(&self.with_column)
            .collect();
        for group in self
            .context
            .paper
            .groups()
            .iter()
            .filter(|group| group.standing().all(|it| !marked.contains(&it.code)))
        {
            let (code, others) =
                (&group.code, Lang::En.list(self.other_codes.iter().filter(|it| !it.ends_with(".00"))));
            if !others.is_empty() {
                return Err(both!(
                    "没有一行投给 {code} 的候选人，却有设置里没有的编号 {others}。请核对设置与会议通知；确属其他议案的，请注明。",
                    "No row marks a candidate of {code}, while there are codes that the set-up lacks: {others}. Check the set-up against the notice, or say that they are other proposals."
                ));
            }
            self.notes.add(
                if self.votes.iter().all(|it| it.marks.0.is_empty()) && !self.chosen.is_empty() {
                    Kind::Assumed
                } else {
                    Kind::Doubt
                },
                both!("没有任何投给 {code} 这一组的票。", "There are no votes at all in the group {code}."),
            );
        }
        Ok(())
    }
}

fn no_accounts() -> Both {
    both!(
        "找不到“证券账户”一列。请照模板填写，或指定各列。",
        "No column is headed “Account”. Follow the template, or choose the columns."
    )
}

/// A misspelt heading would otherwise lose that candidate's votes.
fn no_column(Candidate { code, name, .. }: &Candidate) -> Both {
    both!(
        "没有候选人“{code} {name}”的一列。请照模板填写，或指定各列。",
        "No column is headed “{code} {name}”. Follow the template, or choose the columns."
    )
}
