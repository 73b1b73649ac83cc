//! The form for the exchange's totals.

use leptos::prelude::*;
use web_sys::File;

use crate::desk::commands::Command;
use crate::desk::requests::ReadTotals;
use crate::files::tables::notes::Notes;
use crate::files::typed_totals::TypedWholeTotals;
use crate::rules::agenda::Question;
use crate::rules::choice::Side;
use crate::rules::election::Election;
use crate::rules::whole_ballot::WholeTotals;
use crate::text::stances;
use crate::web::desk::parts::import_notes::ImportNotes;
use crate::web::desk::parts::lists::by_contents;
use crate::web::desk::state::{OpenMeeting, Problems, WorkerClient};
use crate::web::lang::words;
use crate::web::lang::{Text, t, text};
use crate::web::widgets::fields::{Binding, TextField, bind};
use crate::web::widgets::files::FilePicker;

/// The form starts afresh whenever the ballot paper or the stored totals change.
#[component]
pub fn OnlineTotals() -> impl IntoView {
    let given = expect_context::<OpenMeeting>().watch(|it| it.paper(1).zip(Some(it.online.clone())));
    let key = |(paper, stored): &(Election, Option<WholeTotals>)| {
        by_contents(&(paper.notice(), paper.agenda(), stored))
    };
    view! {
        <For each=move || given.get() key let((paper, stored))>
            <TotalsForm
                typed=RwSignal::new(TypedWholeTotals::of(&paper, stored.as_ref()))
                paper
                is_stored=stored.is_some()
            />
        </For>
    }
}

#[component]
fn TotalsForm(typed: RwSignal<TypedWholeTotals>, paper: Election, is_stored: bool) -> impl IntoView {
    let (meeting, problems, worker) =
        (expect_context::<OpenMeeting>(), expect_context::<Problems>(), expect_context::<WorkerClient>());
    let notes = RwSignal::new(Notes::default());
    let pick = move |files: Vec<File>| {
        problems.attempt(async move {
            worker.load(&files[..1]).await?;
            let (read, said) = worker.ask(ReadTotals {}).await?;
            typed.set(read);
            notes.set(said);
            Ok(())
        });
    };
    let save = move |_| match typed.get_untracked().read() {
        Ok(totals) => meeting.run(Command::SetOnline(Some(totals))),
        Err(problem) => problems.show(problem),
    };
    let candidates = paper.groups().iter().flat_map(|group| &group.candidates).enumerate().map(|(at, it)| {
        view! {
            <Pair
                label=format!("{} {}", it.code, it.name)
                name=it.code.to_string()
                typed
                of=move |it| &mut it.totals.votes[at].1
            />
        }
    });
    let question = |(at, question): (usize, Question)| {
        let (code, title) = (question.code.to_owned(), format!("{} {}", question.code, question.title));
        let side = move |side: Side| {
            let label = words(move |lang| stances::side(lang, side).to_owned());
            view! {
                <Pair
                    label
                    name=format!("{code}-{}", side.key())
                    typed
                    of=move |it| &mut it.choices[at].1[side as usize]
                />
            }
        };
        view! {
            <fieldset class="proposal">
                <legend>{title}</legend>
                <div class="columns sided">{Side::ALL.map(side)}</div>
            </fieldset>
        }
    };
    let questions = paper.agenda().questions().into_iter().enumerate().map(question).collect_view();
    let special = (paper.notice().special_multiple > 1).then(|| {
        view! {
            <TextField
                label=t("其中特别表决权股份", "Of which special shares")
                name="online-special"
                value=bind!(typed.totals.special)
            />
        }
    });
    let about = t(
        "只填网络投票的数字，不含现场；没有得票的填 0。汇总数无法发现重复投票，能拿到明细时请用明细。",
        "The online figures alone, without the room's; 0 for no votes. Totals cannot reveal repeated votes, so use the details if you can get them.",
    );
    let label = t(
        "从表格填入（议案编号；得票数，或同意、反对、弃权）",
        "Fill in from a table (code; votes, or for, against and abstain)",
    );
    view! {
        <div class="stack">
            <p class="muted">{about}</p>
            <FilePicker label name="online-totals" on_pick=pick />
            {move || view! { <ImportNotes notes=notes.get() /> }}
            <div class="columns two">
                <Pair
                    label=t("股东人数", "Holders")
                    name="holders"
                    typed
                    of=|it| &mut it.totals.holders
                />
                <Pair
                    label=t("有表决权股份", "Voting shares")
                    name="shares"
                    typed
                    of=|it| &mut it.totals.shares
                />
                {candidates.collect_view()}
                {special}
            </div>
            {questions}
            <div class="actions">
                <button class="primary" on:click=save>
                    {t("保存汇总数", "Save the totals")}
                </button>
                <Show when=move || is_stored>
                    <button on:click=move |_| {
                        meeting.run(Command::SetOnline(None))
                    }>{t("删除汇总数", "Remove the totals")}</button>
                </Show>
            </div>
        </div>
    }
}

/// One line of the form: the figure for all online voters, and for the minority investors among them.
#[component]
fn Pair(
    #[prop(into)] label: Text,
    #[prop(into)] name: String,
    typed: RwSignal<TypedWholeTotals>,
    of: impl Fn(&mut TypedWholeTotals) -> &mut [String; 2] + Copy + Send + Sync + 'static,
) -> impl IntoView {
    let [all, minority] = [0, 1].map(|at| {
        Binding::new(move || of(&mut typed.get())[at].clone(), move |text| of(&mut typed.write())[at] = text)
    });
    let (all_name, minority_name) = (format!("online-{name}"), format!("minority-{name}"));
    view! {
        <TextField label name=all_name value=all />
        <TextField
            label=text!("{}：中小投资者", "{}: minority investors", label.get())
            name=minority_name
            value=minority
        />
    }
}
