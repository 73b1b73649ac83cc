//! What a draft was filled in on, `leiji-outline/1`, so that the draft can follow its paper through a correction.
//!
//! A draft's key changes with any name on the paper. Under a key that does not, the outline says which draft of this
//! meeting was the latest, and what each of its fields was for.

use super::draft::{self, Draft, Fnv, KEY_PREFIX};
use super::json;
use crate::rules::election::Election;

const FORMAT: &str = "leiji-outline/1";

/// Rows of text, which need no reader that a ballot does not have already: the format, the draft's key and each of the
/// [`Term`]s; the questions' codes and titles; and for each group, its candidates' codes and names.
pub struct Outline(Vec<Vec<String>>);

/// What a paper states beside its questions and candidates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Term {
    Names,
    Date,
    Seats,
    RecordDate,
    Hours,
    Platform,
    Rules,
}

impl Term {
    const ALL: [Self; 7] =
        [Self::Names, Self::Date, Self::Seats, Self::RecordDate, Self::Hours, Self::Platform, Self::Rules];

    fn on(self, paper: &Election) -> String {
        let (notice, stated) = (paper.notice(), paper.arrangements());
        match self {
            Self::Names => format!("{} {}", notice.company, notice.title),
            Self::Date => notice.date.clone().unwrap_or_default(),
            Self::Seats => paper.groups().iter().map(|group| format!("{} ", group.seats.0)).collect(),
            Self::RecordDate => stated.record_date.clone(),
            Self::Hours => format!("{} {} {}", stated.online_from, stated.online_until, stated.trading_hours),
            Self::Platform => format!("{} {}", stated.voting_code, stated.website),
            Self::Rules => notice.rulebook.name().unwrap_or(notice.rulebook.preset().name).to_owned(),
        }
    }
}

/// A draft on a corrected paper.
pub struct Carried {
    pub draft: Draft,
    /// The marks that went to a changed name or title, each as its code, the name that it had and the one it has.
    pub renamed: Vec<String>,
    /// The marks that have no place any more, each as its code and name.
    pub dropped: Vec<String>,
    /// The marks that went to another code, each with the code and the name that it has now.
    pub moved: Vec<String>,
    /// The questions and candidates that are new, likewise.
    pub added: Vec<String>,
    pub changed: Vec<Term>,
}

/// Two companies' notices can be alike in all but the name, so a paper without one follows only itself.
pub fn key(paper: &Election) -> String {
    let notice = paper.notice();
    if notice.company.is_empty() {
        return draft::key(paper) + ".outline";
    }
    let meeting =
        if notice.title.is_empty() { notice.date.as_deref().unwrap_or_default() } else { &notice.title };
    let hash = Fnv::of(&[&notice.company, meeting, notice.rulebook.preset().name]);
    format!("{KEY_PREFIX}{:016x}.{}.outline", hash.0, notice.round)
}

/// A second key, which outlasts a correction of the meeting's title. `home` is the address of a published page, which
/// stands in for the company's name, so that this too can be corrected, and so can the rules.
pub fn spare_key(paper: &Election, home: Option<&str>) -> String {
    let notice = paper.notice();
    let owner = home.unwrap_or(&notice.company);
    if owner.is_empty() {
        return key(paper);
    }
    let entries = Outline::of(paper, "").0[1..].concat().join(" ");
    let rules = if home.is_some() { "" } else { notice.rulebook.preset().name };
    let hash = Fnv::of(&[owner, &Term::Date.on(paper), &entries, rules]);
    format!("{KEY_PREFIX}{:016x}.{}.outline", hash.0, notice.round)
}

impl Outline {
    pub fn of(paper: &Election, draft_key: &str) -> Self {
        let mut rows = vec![vec![FORMAT.to_owned(), draft_key.to_owned()], Vec::new()];
        rows[0].extend(Term::ALL.map(|term| term.on(paper)));
        for question in paper.agenda().questions() {
            rows[1].extend([question.code.to_owned(), question.title.to_owned()]);
        }
        for group in paper.groups() {
            rows.push(
                group.candidates.iter().flat_map(|it| [it.code.to_string(), it.name.clone()]).collect(),
            );
        }
        Self(rows)
    }

    pub fn read(text: &str) -> Option<Self> {
        let rows: Vec<Vec<String>> = serde_json::from_str(text).ok()?;
        matches!(&rows[..], [head, _, ..] if head.len() == 2 + Term::ALL.len() && head[0] == FORMAT)
            .then_some(Self(rows))
    }

    pub fn write(&self) -> String {
        json::write(&self.0)
    }

    pub fn draft_key(&self) -> &str {
        &self.0[0][1]
    }

    /// The `stored` draft of this outline, moved onto `paper`. None if it is damaged.
    pub fn carry(&self, stored: &str, paper: &Election) -> Option<Carried> {
        let mut earlier = Draft::read_any(stored)?;
        let blank = Draft::blank(paper);
        let votes = std::mem::replace(&mut earlier.votes, blank.votes);
        let choices = std::mem::replace(&mut earlier.choices, blank.choices);
        let now = Self::of(paper, "");
        let changed = (Term::ALL.into_iter().zip(&self.0[0][2..]))
            .filter_map(|(term, before)| (term.on(paper) != *before).then_some(term))
            .collect();
        let mut carried = Carried {
            draft: earlier.on(paper),
            renamed: Vec::new(),
            dropped: Vec::new(),
            moved: Vec::new(),
            added: Vec::new(),
            changed,
        };
        let before = self.0[1..].concat();
        for entry in now.0[1..].concat().chunks_exact(2) {
            let is_renamed = |old: &[String]| old[0] == entry[0] && is_alike(&old[1], &entry[1]);
            if !before.chunks_exact(2).any(|old| old[1] == entry[1] || is_renamed(old)) {
                carried.added.push(entry.join(" "));
            }
        }
        for (entry, choice) in self.0[1].chunks_exact(2).zip(choices) {
            if matches!(choice.len(), 1 | 3)
                && let Some((_, at)) = carried.place(entry, &self.0[1..2], &now.0[1..2])
            {
                carried.draft.choices[at] = choice;
            }
        }
        for (row, typed) in self.0[2..].iter().zip(votes) {
            for (entry, text) in row.chunks_exact(2).zip(typed) {
                if !text.is_empty()
                    && let Some((group, at)) = carried.place(entry, &self.0[2..], &now.0[2..])
                {
                    carried.draft.votes[group][at] = text;
                }
            }
        }
        Some(carried)
    }
}

/// The row and the place of the only entry that passes `test`.
fn only(rows: &[Vec<String>], test: &dyn Fn(&[String]) -> bool) -> Option<(usize, usize)> {
    let mut found = Vec::new();
    for (row, entries) in rows.iter().enumerate() {
        found.extend(
            entries.chunks_exact(2).enumerate().filter(|(_, entry)| test(entry)).map(|(at, _)| (row, at)),
        );
    }
    found.pop().filter(|_| found.is_empty())
}

/// Whether one is likely a correction of the other: two thirds of the longer one's characters are in both, or half
/// of them where both begin alike, as with one surname.
fn is_alike(one: &str, other: &str) -> bool {
    let shared = one.chars().filter(|&character| other.contains(character)).count();
    let longer = one.chars().count().max(other.chars().count());
    3 * shared >= 2 * longer || 2 * shared >= longer && one.chars().next() == other.chars().next()
}

impl Carried {
    /// Where the mark on `entry`, a code and a name, goes. A mark follows its name, even to another code. It stays
    /// with its code only where the name there is a new one, and much like the old.
    fn place(
        &mut self,
        entry: &[String],
        before: &[Vec<String>],
        now: &[Vec<String>],
    ) -> Option<(usize, usize)> {
        let times_before = |name: &String| before.iter().flatten().filter(|text| *text == name).count();
        let by_name = || only(now, &|other| other[1] == entry[1] && times_before(&entry[1]) == 1);
        if let Some(place) = only(now, &|other| other == entry) {
            return Some(place);
        }
        if let Some((row, at)) = by_name() {
            self.moved.push(now[row][2 * at..][..2].join(" "));
            return Some((row, at));
        }
        let place = only(now, &|other| {
            other[0] == entry[0] && times_before(&other[1]) == 0 && is_alike(&entry[1], &other[1])
        });
        match place {
            Some((row, at)) => self.renamed.push([&entry.join(" "), " → ", &now[row][2 * at + 1]].concat()),
            None => self.dropped.push(entry.join(" ")),
        }
        place
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::*;
    use crate::files::paper;

    fn paper_with(change: impl FnOnce(&mut Value)) -> Election {
        let mut file: Value =
            serde_json::from_str(include_str!("../../../tests/fixtures/meeting-3.json")).unwrap();
        change(&mut file);
        paper::read(file.to_string().as_bytes()).unwrap()
    }

    /// The stored draft gives 赵明远 700 and 孙志刚 500, and is for 1.00 and against 2.00.
    fn carried(change: impl FnOnce(&mut Value)) -> Carried {
        let outline = Outline::read(include_str!("../../../tests/fixtures/outline-1.json")).unwrap();
        outline.carry(include_str!("../../../tests/fixtures/draft-3.json"), &paper_with(change)).unwrap()
    }

    fn named(names: &[&str]) -> impl FnOnce(&mut Value) {
        let candidates: Vec<_> =
            (1..).zip(names).map(|(at, name)| json!({"code": format!("3.0{at}"), "name": name})).collect();
        move |file| file["groups"][0]["candidates"] = json!(candidates)
    }

    #[test]
    fn the_stored_draft_leaves_its_margin_shares_out() {
        let stored = include_str!("../../../tests/fixtures/draft-3.json").trim();
        let mut draft = Draft::read(stored, &paper_with(|_| ())).unwrap();
        assert_eq!((draft.holding().unwrap().shares.0, draft.write().as_str()), (600, stored));
        draft.apart = "1001".to_owned();
        assert_eq!(draft.holding(), Err(draft::NoHolding::Impossible));
        draft.apart.clear();
        assert!(draft.write().contains("leiji-draft/2"));
    }

    #[test]
    fn a_mark_follows_its_candidate_and_never_goes_to_another() {
        let cases: [(&[&str], &[&str], &str, &str); 6] = [
            (&["赵明运", "钱慧敏", "孙志刚"], &["700", "", "500"], "3.01 赵明远 → 赵明运", ""),
            (&["孙志刚", "赵明远", "钱慧敏"], &["500", "700", ""], "", ""),
            (&["钱慧敏", "孙志刚"], &["", "500"], "", "3.01 赵明远"),
            (&["赵立群", "钱慧敏", "孙志刚"], &["", "", "500"], "", "3.01 赵明远"),
            (&["赵明运", "赵明远", "孙志刚"], &["", "700", "500"], "", ""),
            (&["李四", "赵明远", "赵明远"], &["", "", ""], "", "3.01 赵明远,3.03 孙志刚"),
        ];
        for (names, votes, renamed, dropped) in cases {
            let carried = carried(named(names));
            assert_eq!(carried.draft.votes[0], votes, "{names:?}");
            assert_eq!(
                [carried.renamed.join(","), carried.dropped.join(",")],
                [renamed, dropped],
                "{names:?}"
            );
            assert_eq!(carried.draft.accounts, ["600", "400"]);
        }
        assert!(!is_alike("郑伟", "王伟") && is_alike("郑伟", "郑玮"));
    }

    #[test]
    fn a_choice_follows_its_title_past_a_new_proposal() {
        let with_another = |file: &mut Value| {
            file["proposals"][1]["code"] = json!("4.00");
            file["proposals"]
                .as_array_mut()
                .unwrap()
                .insert(1, json!({"code": "2.00", "title": "关于罢免会计师事务所的议案"}));
        };
        let draft = carried(with_another).draft;
        assert_eq!(draft.choices, [vec!["for"], vec![], vec!["against"]]);
        assert_eq!(Draft::read(&draft.write(), &paper_with(with_another)), Some(draft));
    }

    #[test]
    fn it_says_what_is_new_what_moved_and_which_terms_changed() {
        let same = carried(|_| ());
        assert_eq!((same.changed, same.added, same.moved), (vec![], vec![], vec![]));
        let found = carried(|file| {
            named(&["李四", "赵明远", "孙志钢"])(file);
            file["groups"][0]["seats"] = json!(3);
            file["voting"]["online_until"] = json!("2027-05-21T15:00:00+08:00");
        });
        assert_eq!(
            [found.added, found.moved, found.renamed],
            [["3.01 李四"], ["3.02 赵明远"], ["3.03 孙志刚 → 孙志钢"]]
        );
        assert_eq!(found.changed, [Term::Seats, Term::Hours]);
    }

    #[test]
    fn the_spare_key_outlasts_a_title_and_on_a_published_page_a_company() {
        let spare = |home, field: &str| spare_key(&paper_with(|file| file[field] = json!("改过")), home);
        let own = |home| spare_key(&paper_with(|_| ()), home);
        assert_eq!(spare(None, "title"), own(None));
        assert_ne!(spare(None, "company"), own(None));
        assert_eq!(spare(Some("/vote.html"), "company"), own(Some("/vote.html")));
        let under_narui = paper_with(|file| file["rulebook"] = json!("narui"));
        assert_eq!(spare_key(&under_narui, Some("/vote.html")), own(Some("/vote.html")));
        assert_eq!(carried(|file| file["rulebook"] = json!("narui")).changed, [Term::Rules]);
        assert_ne!(spare_key(&paper_with(named(&["李四"])), Some("/vote.html")), own(Some("/vote.html")));
    }

    #[test]
    fn only_the_same_meeting_of_the_same_company_has_the_same_outline() {
        let own = key(&paper_with(|_| ()));
        assert_eq!(key(&paper_with(named(&["李四"]))), own);
        for (field, other) in
            [("company", "另一公司"), ("title", "2027年第二次临时股东会"), ("rulebook", "narui")]
        {
            assert_ne!(key(&paper_with(|file| file[field] = json!(other))), own);
        }
        let nameless = |names: &[&str]| {
            key(&paper_with(|file| {
                file["company"] = json!("");
                named(names)(file);
            }))
        };
        assert_ne!(nameless(&["甲"]), nameless(&["乙"]));
    }
}
