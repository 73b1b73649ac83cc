//! Importing ballot tables, and choosing their columns where the import was refused or declined.

use leptos::prelude::*;
use web_sys::File;

use crate::desk::commands::Command;
use crate::desk::commands::imports::TableChoices;
use crate::desk::requests;
use crate::files::ballot_table::contents::{ChosenColumn, Content};
use crate::files::ballot_table::{Choices, TableLayout};
use crate::files::tables::units::{self, Counting};
use crate::rules::agenda::GENERAL;
use crate::rules::ballot::Channel;
use crate::rules::choice::Side;
use crate::text::stances;
use crate::web::desk::state::{OpenMeeting, Progress, WorkerClient};
use crate::web::lang::{Text, either, t, text, words};
use crate::web::widgets::fields::{Binding, Checkbox, Select};

const UNITS: [u64; 4] = [1, 1000, 10_000, 100_000_000];

#[derive(Clone, Copy)]
pub struct TableImport {
    pub pasted: RwSignal<String>,
    meeting: OpenMeeting,
    worker: WorkerClient,
    progress: Progress,
    channel: Channel,
    /// None where the text was pasted.
    files: StoredValue<Option<Vec<File>>, LocalStorage>,
    choices: RwSignal<Choices>,
    found: RwSignal<TableChoices>,
}

impl TableImport {
    pub fn new(channel: Channel) -> Self {
        let files = StoredValue::new_local(None);
        Self {
            pasted: RwSignal::default(),
            meeting: expect_context(),
            worker: expect_context(),
            progress: expect_context(),
            channel,
            files,
            choices: RwSignal::default(),
            found: RwSignal::default(),
        }
    }

    pub fn pick(self, files: Vec<File>) {
        self.start(Some(files));
    }

    pub fn paste(self) {
        self.start(None);
    }

    fn start(self, files: Option<Vec<File>>) {
        self.files.set_value(files);
        self.choices.set(Choices::default());
        self.found.set(TableChoices::default());
        self.read();
    }

    /// The files are handed over each time, since another import may have taken their place in the worker.
    fn read(self) {
        let Self { meeting, worker, channel, .. } = self;
        let (files, text, choices) =
            (self.files.get_value(), self.pasted.get_untracked(), self.choices.get_untracked());
        self.progress.attempt(async move {
            match &files {
                Some(files) => worker.load(files).await?,
                None => worker.load_text(&text).await?,
            }
            let outcome =
                meeting.carry_out(Command::ImportBallots { channel, choices: choices.clone() }).await;
            if outcome == Ok(true) {
                self.found.set(TableChoices::default());
                self.pasted.update(|pasted| {
                    if files.is_none() {
                        pasted.clear()
                    }
                });
            } else {
                self.found
                    .set(worker.ask(requests::BallotColumns { channel, choices }).await.unwrap_or_default());
            }
            outcome.map(drop)
        });
    }

    fn choose(self, layout: usize, column: usize, content: Content) {
        let mut found = self.found.write();
        let Some(TableLayout { headings, contents, .. }) = found.layouts.get_mut(layout) else { return };
        contents.iter_mut().filter(|it| **it == content).for_each(|it| *it = Content::Unused);
        contents[column] = content.clone();
        self.choices.write().columns.push(ChosenColumn { headings: Some(headings.clone()), column, content });
    }

    /// What a column can be said to hold.
    fn options(self) -> Vec<(Content, Text)> {
        let papers = self.meeting.overview.get_untracked().map(|it| it.papers.clone()).unwrap_or_default();
        let paper = if self.channel == Channel::Exchange { papers.first() } else { papers.last() };
        let candidates = paper.into_iter().flat_map(|it| &it.groups).flat_map(|group| &group.candidates);
        let fixed = Content::FIXED
            .map(|(content, ..)| (content.clone(), words(move |lang| content.label(lang).to_owned())));
        let candidates = candidates
            .map(|it| (Content::Candidate(it.code.clone()), format!("{} {}", it.code, it.name).into()));
        let agenda = self.meeting.overview.get_untracked().map(|it| it.agenda.clone()).unwrap_or_default();
        let mut proposals = Vec::new();
        let parents = agenda
            .proposals
            .iter()
            .filter(|it| !it.items.is_empty())
            .map(|it| (it.code.as_str(), it.title.as_str()));
        let general = (!agenda.proposals.is_empty()).then_some((GENERAL, ""));
        for (code, title) in
            agenda.questions().iter().map(|it| (it.code, it.title)).chain(parents).chain(general)
        {
            proposals.push((Content::Choice(code.into()), format!("{code} {title}").into()));
            proposals.extend(Side::ALL.map(|side| {
                let own = code.to_owned();
                (
                    Content::Side(code.into(), side),
                    words(move |lang| format!("{own} {}", stances::side(lang, side))),
                )
            }));
        }
        fixed.into_iter().chain(candidates).chain(proposals).collect()
    }
}

#[component]
pub fn BallotColumns(import: TableImport) -> impl IntoView {
    let (found, choices) = (import.found, import.choices);
    let layouts = move || found.get().layouts.into_iter().map(|it| (it.place, it.headings)).enumerate();
    let unit = move || {
        let stated = t("按文件所写（没写则为票）", "As the file states (else single votes)");
        let options =
            [stated].into_iter().chain(UNITS.map(|size| either(units::name(size, Counting::Votes))));
        let chosen = Binding::new(
            move || UNITS.iter().position(|&size| Some(size) == choices.read().unit).map_or(0, |at| at + 1),
            move |at: usize| choices.write().unit = at.checked_sub(1).map(|at| UNITS[at]),
        );
        let options: Vec<_> = options.collect();
        view! { <Select label=t("票数的单位", "Unit of the votes") name="votes-unit" options value=chosen /> }
    };
    view! {
        <Show when=move || !found.read().layouts.is_empty()>
            <div class="stack chosen-columns">
                <p class="sum">
                    {t(
                        "这些文件还没有导入。可以指定各列后再读一次。",
                        "These files are not imported. You can choose their columns and read them again.",
                    )}
                </p>
                <For each=layouts key=Clone::clone let((layout, (place, headings)))>
                    <SheetColumns import layout place headings />
                </For>
                <div class="columns pair">{unit()}</div>
                <For each=move || found.get().other_codes key=Clone::clone let:code>
                    <OtherProposal choices code />
                </For>
                <div class="actions">
                    <button type="button" class="primary" on:click=move |_| import.read()>
                        {t("按以上选择重新读取", "Read again with these choices")}
                    </button>
                    <button type="button" on:click=move |_| found.set(TableChoices::default())>
                        {t("放弃", "Discard")}
                    </button>
                </div>
            </div>
        </Show>
    }
}

#[component]
fn SheetColumns(import: TableImport, layout: usize, place: String, headings: Vec<String>) -> impl IntoView {
    let (contents, labels): (Vec<_>, Vec<_>) = import.options().into_iter().unzip();
    let contents = StoredValue::new(contents);
    let field = |(column, heading): (usize, String)| {
        let is_chosen = move |content: &Content| {
            import.found.read().layouts.get(layout).is_some_and(|it| it.contents.get(column) == Some(content))
        };
        // A column that is neither recognised nor spoken for may have a candidate's votes, and says so.
        let is_open = move || {
            is_chosen(&Content::Unused) && !import.choices.read().columns.iter().any(|it| it.column == column)
        };
        let chosen = Binding::new(
            move || {
                if is_open() {
                    0
                } else {
                    contents.read_value().iter().position(is_chosen).map_or(0, |at| at + 1)
                }
            },
            move |at: usize| {
                import.choose(layout, column, contents.read_value()[at.saturating_sub(1)].clone())
            },
        );
        let options: Vec<_> =
            [t("（未识别）", "(not recognised)")].into_iter().chain(labels.iter().copied()).collect();
        let label = text!("第 {} 列 {heading}", "{}. {heading}", column + 1);
        view! { <Select label name=format!("ballot-column-{layout}-{column}") options value=chosen /> }
    };
    view! {
        <fieldset class="proposal">
            <legend>{place}</legend>
            <div class="columns">{headings.into_iter().enumerate().map(field).collect_view()}</div>
        </fieldset>
    }
}

#[component]
fn OtherProposal(choices: RwSignal<Choices>, code: String) -> impl IntoView {
    let (name, kept) = (format!("other-{code}"), StoredValue::new(code.clone()));
    let label =
        text!("{code} 是其他议案，不在这里计票", "{code} is another proposal, and is not counted here");
    let ticked = Binding::new(
        move || choices.read().other_proposals.contains(&kept.read_value()),
        move |ticked: bool| {
            let others = &mut choices.write().other_proposals;
            others.retain(|it| *it != *kept.read_value());
            others.extend(ticked.then(|| kept.get_value()));
        },
    );
    view! { <Checkbox label name value=ticked /> }
}
