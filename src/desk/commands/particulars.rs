//! Setting what the papers state and the count does not read.

use serde::{Deserialize, Serialize};

use crate::both;
use crate::desk::book::Book;
use crate::desk::book::change::Change;
use crate::desk::session::plan::Plan;
use crate::desk::views::cautions::checked_by_hand;
use crate::files::notice::circumstances::Circumstances;
use crate::files::particulars::{Assurance, Market, Particular};
use crate::rules::arrangements::Arrangements;
use crate::text::places::worded;
use crate::text::{Both, arrangements};

/// One field at a time, so that two quick edits cannot undo each other.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Edit {
    Market(Option<Market>),
    /// Blank takes it back.
    Give(Particular, String),
    Assure(Assurance, bool),
    /// What a notice states. The arrangements of an earlier notice all give way, unless this one has none.
    Take(Circumstances, Arrangements),
    Arrange(Arrangements),
    /// With the result that the secretary saw.
    CheckedByHand(String),
}

pub(crate) fn plan(book: &Book, edit: Edit) -> Result<Plan, Both> {
    let mut details = book.details.clone();
    let particulars = &mut details.particulars;
    let what = match edit {
        Edit::Market(market) => {
            particulars.market = market;
            Both::of(|lang| {
                market.map_or(lang.pick("按证券代码", "by the stock code"), |it| it.name(lang))
            })
            .at(&both!("公告格式", "Structure"))
        }
        Edit::Give(particular, text) => {
            let text = particular.tidied(&text);
            let text = text.as_str();
            match text {
                "" => particulars.given.remove(&particular),
                _ => particulars.given.insert(particular, text.to_owned()),
            };
            Both::of(|lang| if text.is_empty() { lang.pick("（空）", "(none)") } else { text })
                .at(&Both::of(|lang| particular.name(lang)))
        }
        Edit::Take(circumstances, stated) => {
            let voting = Arrangements { record_date: String::new(), ..stated };
            let what = Both::of(|lang| {
                lang.list([circumstances.lines(lang), arrangements::lines(lang, &voting)].concat())
            });
            particulars.given.extend(circumstances.particulars);
            details.record_date = circumstances.record_date.unwrap_or(details.record_date);
            if !voting.is_empty() {
                details.voting = voting;
            }
            what.at(&both!("取自通知", "From the notice"))
        }
        Edit::Arrange(given) => {
            let what = Both::of(|lang| lang.list(arrangements::lines(lang, &given)));
            details.set_arrangements(given);
            what.at(&both!("投票安排", "When and where to vote"))
        }
        Edit::CheckedByHand(result) => {
            details.checked_by_hand = result;
            Both::of(checked_by_hand)
        }
        Edit::Assure(assurance, holds) => {
            particulars.assured.retain(|&it| it != assurance);
            particulars.assured.extend(holds.then_some(assurance));
            Both::of(|lang| assurance.statement(lang)).at(&if holds {
                both!("勾选", "Ticked")
            } else {
                both!("取消勾选", "Unticked")
            })
        }
    };
    details.voting.check().map_err(|defect| worded(&defect))?;
    Ok(Plan::new(what, vec![Change::Details(Box::new(details))]).bearing_on(None))
}
