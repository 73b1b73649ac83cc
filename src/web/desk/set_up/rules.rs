//! The rulebook in the set-up: made from the company's bylaw, opened from its file, or chosen among the presets.

use leptos::prelude::*;

use super::bylaw::BylawQuestions;
use crate::files::bylaw::interview::Interview;
use crate::files::bylaw::{self, ReadBylaw};
use crate::files::documents::rulebook_summary::summary;
use crate::files::notice::is_pdf;
use crate::files::rulebook_file::RulebookFile;
use crate::rules::checks::Clause;
use crate::rules::presets::STATUTORY;
use crate::rules::rulebook::Rulebook;
use crate::rules::settings::{Rule, Setting};
use crate::text::{Both, settings};
use crate::web::desk::parts::filing;
use crate::web::lang::{lang, t, words};
use crate::web::widgets::document::DocumentView;
use crate::web::widgets::fields::{Binding, TextArea};
use crate::web::widgets::files::DocumentPicker;
use crate::web::widgets::layout::{Fold, Problem, ProblemNote};
use crate::web::widgets::rulebook::PresetPicker;
use crate::web::widgets::rulebook_settings::{PresetComparison, SettingsEditor};
use crate::web::widgets::text::Button;
use crate::web::{browser, reading, shell};

const MOST_MIB: u32 = 50;

#[derive(Clone, Copy)]
pub struct RuleEdits {
    pub rulebook: RwSignal<Rulebook>,
    pub checks: RwSignal<Vec<Clause>>,
    interview: RwSignal<Option<Interview>>,
    /// Nobody has just confirmed it, so its summary is shown.
    is_from_file: StoredValue<bool>,
}

impl RuleEdits {
    pub fn new() -> Self {
        Self {
            rulebook: RwSignal::new(Rulebook::of(&STATUTORY)),
            checks: RwSignal::default(),
            interview: RwSignal::default(),
            is_from_file: StoredValue::new(false),
        }
    }

    /// They go with the company's own rulebook.
    pub fn checks_to_save(self) -> Vec<Clause> {
        if self.rulebook.read().name().is_some() { self.checks.get() } else { Vec::new() }
    }

    pub fn is_under_way(self) -> bool {
        self.interview.read().is_some()
    }

    pub fn file(self) -> RulebookFile {
        RulebookFile { rulebook: self.rulebook.get(), checks: self.checks_to_save() }
    }

    fn take(self, RulebookFile { rulebook, checks }: RulebookFile) {
        self.is_from_file.set_value(self.interview.read_untracked().is_none());
        self.rulebook.set(rulebook);
        self.checks.set(checks);
        self.interview.set(None);
    }
}

#[component]
pub fn Rules(edits: RuleEdits) -> impl IntoView {
    let RuleEdits { rulebook, interview, .. } = edits;
    let is_own = Memo::new(move |_| rulebook.read().name().is_some());
    let questions = move || view! { <BylawQuestions interview on_done=move |file| edits.take(file) /> };
    view! {
        <Show when=move || !edits.is_under_way() fallback=questions>
            <div class="stack">
                <PresetPicker rulebook />
                <RepeatedVotes rulebook />
                <Show when=move || is_own.get()>
                    <OwnRulebook edits />
                </Show>
                {move || view! { <BylawIn edits is_own=is_own.get() /> }}
                <Fold title=t("逐项调整规则", "Adjust each setting")>
                    <SettingsEditor rulebook />
                </Fold>
                <Show when=move || !is_own.get()>
                    <Fold title=t("比较五家公司的细则", "Compare the five bylaws")>
                        <PresetComparison />
                    </Fold>
                </Show>
            </div>
        </Show>
    }
}

enum Given {
    Rules(RulebookFile),
    Bylaw(ReadBylaw),
}

fn in_text(text: &str) -> Result<Given, Both> {
    match RulebookFile::is_one(text.as_bytes()) {
        true => RulebookFile::read(text.as_bytes()).map(Given::Rules),
        false => bylaw::read(text).map(Given::Bylaw),
    }
}

async fn in_file(bytes: Vec<u8>) -> Result<Given, Both> {
    match !is_pdf(&bytes) && RulebookFile::is_one(&bytes) {
        true => RulebookFile::read(&bytes).map(Given::Rules),
        false => in_text(&reading::text_of(&bytes).await?),
    }
}

#[component]
fn BylawIn(edits: RuleEdits, is_own: bool) -> impl IntoView {
    let (pasted, problem) = (RwSignal::new(String::new()), Problem::new(None));
    let take = move |given| match given {
        Given::Rules(file) => edits.take(file),
        Given::Bylaw(read) => edits.interview.set(Some(Interview::of(read))),
    };
    let read = move || _ = problem.try_set(in_text(&pasted.get_untracked()).map(take).err());
    let title = match is_own {
        true => t("细则修订了？重新读入", "Has the bylaw changed? Read it again"),
        false => t("用本公司的细则（推荐）", "Use the company's own bylaw (recommended)"),
    };
    let label = t(
        "或粘贴《累积投票制实施细则》全文，或章程里的有关条款",
        "Or paste the whole bylaw on cumulative voting, or those clauses of the articles",
    );
    view! {
        <Fold title open=!is_own>
            <DocumentPicker
                label=t(
                    "选择细则的 PDF 或 Word 文件，或往年保存的规则文件",
                    "Pick its PDF or Word file, or a rulebook file saved before",
                )
                name="bylaw-file"
                most_mib=MOST_MIB
                problem
                read=in_file
                on_read=take
            />
            <TextArea label name="bylaw" value=Binding::of(pasted) />
            <Button label=t("读取细则", "Read the bylaw") on_press=read />
            <ProblemNote problem />
        </Fold>
    }
}

#[component]
fn OwnRulebook(edits: RuleEdits) -> impl IntoView {
    let problem = Problem::new(None);
    let save = move || {
        let name = format!(
            "{} {}",
            edits.rulebook.read_untracked().name().unwrap_or_default(),
            lang().pick("规则文件.json", "rulebook.json")
        );
        problem.set(browser::download(&name, edits.file().write().as_bytes()).err());
    };
    let print = move || filing::print(vec![summary(lang(), &edits.file()).into()], "one-page");
    on_cleanup(|| shell::set_printed(Vec::new()));
    view! {
        <div class="actions">
            <Button
                label=t("下载规则文件，明年再用", "Download the rulebook, for next year")
                on_press=save
            />
            <Button label=t("打印规则摘要", "Print its summary") on_press=print />
        </div>
        <ProblemNote problem />
        <Fold title=t("规则摘要", "Summary of the rules") open=edits.is_from_file.get_value()>
            {move || view! { <DocumentView document=summary(lang(), &edits.file()) /> }}
        </Fold>
    }
}

/// Two presets count the first valid vote, where the statutes say the first vote. The notice settles it.
#[component]
fn RepeatedVotes(rulebook: RwSignal<Rulebook>) -> impl IntoView {
    let is_open =
        move || rulebook.read().other_readings().any(|(reading, _)| reading.id == Setting::Duplicates);
    let answer = move |rule: Rule| {
        let label = words(move |lang| settings::answer(lang, rule));
        view! { <Button label on_press=move || rulebook.set(rulebook.get_untracked().with(rule)) /> }
    };
    let question = t(
        "会议通知怎么写重复投票？法规写的是“第一次投票”，有些公司的通知写“第一次有效投票”。",
        "What does the notice say of repeated votes? The statutes say “the first vote”, and some notices “the first valid vote”.",
    );
    view! {
        <Show when=is_open>
            <div class="note hint stack">
                <p>{question}</p>
                <div class="actions">
                    {Setting::Duplicates.choices().into_iter().map(answer).collect_view()}
                </div>
            </div>
        </Show>
    }
}
