//! Filling in the agenda from a notice: its pasted text, or its file.

use gloo::timers::callback::Timeout;
use leptos::prelude::*;

use super::fields::{Binding, TextArea};
use super::files::DocumentPicker;
use super::layout::{Fold, Problem, ProblemNote};
use super::text::{Button, Status};
use crate::both;
use crate::files::notice::stated::Stated;
use crate::files::notice::{self, ReadNotice};
use crate::files::typed_agenda::TypedAgenda;
use crate::files::typed_groups::TypedGroup;
use crate::text::Both;
use crate::web::lang::{Text, t, words};
use crate::web::reading;

const MOST_MIB: u32 = 50;

#[component]
pub fn NoticePaste(
    groups: RwSignal<Vec<TypedGroup>>,
    agenda: RwSignal<TypedAgenda>,
    /// Gets what the notice states beside its table.
    #[prop(optional)]
    stated: RwSignal<Stated>,
) -> impl IntoView {
    let (pasted, problem) = (RwSignal::new(String::new()), Problem::new(None));
    let (found, unplaced) = (RwSignal::new(Both::default()), RwSignal::new(Both::default()));
    let take = move |read: Result<ReadNotice, Both>| {
        problem.set(read.as_ref().err().cloned());
        let Ok(read) = read else {
            return [found, unplaced].into_iter().for_each(|it| it.set(Both::default()));
        };
        let candidates: usize = read.groups.iter().map(|group| group.candidates.len()).sum();
        found.set(both!(
            "已填入 {} 项非累积投票议案（共表决 {} 项）、{} 组选举（{candidates} 位候选人）。请对照通知核对。",
            "Filled in: proposals {} (questions {}), elections {} (candidates {candidates}). Check them against the notice.",
            read.agenda.proposals.len(),
            read.agenda.questions().len(),
            read.groups.len()
        ));
        unplaced.set(Both::lines(&read.unplaced));
        agenda.write().take(&read.agenda);
        groups.set(read.groups.iter().map(TypedGroup::of).collect());
        stated.set(read.stated);
    };
    let fill = move || _ = pasted.try_get_untracked().map(|text| take(notice::read(&text)));
    let read = |bytes: Vec<u8>| async move { notice::read(&reading::text_of(&bytes).await?) };
    let example = t(
        "1.00 关于修订《公司章程》的议案\n2.00 关于选举非独立董事的议案 应选2人\n2.01 张三\n2.02 李四",
        "1.00 Amendment of the articles\n2.00 Election of directors, 2 seats\n2.01 Zhang San\n2.02 Li Si",
    );
    let label = t("通知全文，或其中的议案表（连同编号）", "The whole notice, or its table with the codes");
    let shown = |text: RwSignal<Both>| -> Text { words(move |lang| text.read().get(lang).to_owned()) };
    view! {
        <Fold title=t("从会议通知粘贴议案表", "Paste the notice's proposal table")>
            <div on:paste=move |_| _ = Timeout::new(0, fill).forget()>
                <TextArea label name="proposal-table" example value=Binding::of(pasted) />
            </div>
            <Button label=t("填入下面各组", "Fill in the agenda below") on_press=fill />
            <DocumentPicker
                label=t("或选择通知的 PDF 或 Word 文件", "Or pick the notice's PDF or Word file")
                name="notice-file"
                most_mib=MOST_MIB
                problem
                read
                on_read=move |read| take(Ok(read))
            />
            <ProblemNote problem />
            <Status class="note good" text=shown(found) />
            <Status class="note warn" text=shown(unplaced) />
        </Fold>
    }
}
