//! What a page can ask of its desk. Each request names the type of its reply; files travel beside both as bytes.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::book::log_line::Line;
use super::commands::Action;
use super::commands::imports::TableChoices;
use super::commands::order::VotingOrder;
use super::papers::kind::{Kind, Office};
use super::session::confirmation::{Agreement, Question};
use super::session::loaded::{Choice, RegisterPreview};
use super::views::lists::{Among, HolderRow, Page, Showing, WholeRow};
use super::views::overview::Overview;
use crate::files::ballot_table::Choices;
use crate::files::documents::filing::Filing;
use crate::files::documents::model::Document;
use crate::files::register::Layout;
use crate::files::tables::notes::Notes;
use crate::files::typed_totals::TypedWholeTotals;
use crate::preview::advice::turning::Sweep;
use crate::preview::model::scenario::Scenario;
use crate::preview::setting::Brief;
use crate::preview::setting::roll::Roll;
use crate::preview::setting::roster::Roster;
use crate::rules::agenda::Agenda;
use crate::rules::ballot::Channel;
use crate::rules::holder::{Account, Holder};
use crate::rules::notice::Notice;
use crate::seal::wire::Publication;
use crate::text::{Both, Lang};

pub(crate) trait Request: Into<Message> {
    type Reply: Serialize + DeserializeOwned;
}

/// Declares each request as a struct with its reply's type, and [`Message`] as any one of them.
macro_rules! requests {
    ($($(#[$doc:meta])* $name:ident { $($field:ident: $type:ty),* } -> $reply:ty;)*) => {
        $(
            $(#[$doc])*
            #[derive(Clone, Debug, Serialize, Deserialize)]
            pub(crate) struct $name { $(pub $field: $type),* }

            impl Request for $name {
                type Reply = $reply;
            }

            impl From<$name> for Message {
                fn from(request: $name) -> Self {
                    Self::$name(request)
                }
            }
        )*

        /// A request on its way to the worker.
        #[derive(Debug, Serialize, Deserialize)]
        pub(crate) enum Message { $($name($name)),* }
    };
}

requests! {
    /// Goes with a meeting's stored entries.
    Open {} -> Overview;
    /// The reply comes with the entry to store.
    Change { action: Action, agreement: Agreement, now: String } -> Changed;
    /// Goes with the files of these names, which the next import takes.
    Load { names: Vec<String> } -> ();
    /// The loaded file as a register, with its columns as detected or as chosen.
    PreviewRegister { choice: Choice } -> (RegisterPreview, Notes);
    /// The columns of the loaded ballot tables.
    BallotColumns { channel: Channel, choices: Choices } -> TableChoices;
    /// The loaded file as online totals.
    ReadTotals {} -> (TypedWholeTotals, Notes);
    Holders { text: String, among: Among, page: usize } -> Page<HolderRow>;
    /// Everyone of a party in concert.
    Party { label: String } -> Vec<Holder>;
    Ballots { round: u32, showing: Showing, text: String, page: usize } -> Page<WholeRow>;
    OrderOfVoting {} -> VotingOrder;
    /// The latest line first.
    Log { page: usize } -> Page<Line>;
    /// The meeting as it is now, for its preview. The holders of these accounts are listed, however small.
    Briefing { accounts: Vec<String> } -> Brief;
    /// The meeting's recorded votes, as assumptions.
    RecordedScenario { lang: Lang } -> Scenario;
    /// The loaded register, for a preview that has no meeting.
    ReadRoll { layout: Layout } -> Roll;
    /// It takes hundreds of counts. The open meeting has no part in it.
    SweepTurnout { notice: Box<Notice>, agenda: Agenda, roster: Roster, scenario: Scenario } -> Sweep;
    /// Goes with a backup, and gives the scenarios that it has.
    ScenariosIn {} -> Option<String>;
    Filings { kind: Kind, lang: Lang } -> Vec<Filing>;
    /// Of the loaded files, which leaves this desk's own meeting alone.
    Recount { lang: Lang } -> Vec<Document>;
    /// The open round as the box needs it.
    Publish { open: bool } -> Publication;
    PassLink { site: String, holder: Account } -> String;
    /// A slip for each pass, or for one.
    Slips { site: String, only: Option<Account>, lang: Lang } -> Vec<Document>;
    /// Goes with a backup: whether this meeting has every step that it records, so that it may be written over.
    Supersedes {} -> bool;
    /// The reply is the file alone, as for all below.
    MailingList { site: String, lang: Lang } -> ();
    FilingFile { kind: Kind, office: Office, lang: Lang } -> ();
    WorkingPaper { lang: Lang } -> ();
    /// Of the first meeting among the loaded files.
    RecountedWorkingPaper { lang: Lang } -> ();
    /// Goes with the one-file edition, if there is a copy.
    Archive { lang: Lang } -> ();
    /// Goes with the meeting's stored scenarios, if it has any.
    MeetingFile {} -> ();
    /// The meeting file without any of the desk's own records.
    BareFile {} -> ();
    /// The meeting file without the passes' secrets, or any scenario.
    AuditFile {} -> ();
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) enum Changed {
    Done(Box<Overview>),
    /// Nothing has changed: this is to be confirmed first.
    NotYet(Box<Question>),
    /// With the reason, such as that every ballot is recorded already.
    NothingToDo(Both),
}
