//! What is put to the vote: read from the notice or typed, with the size of the board.

use std::sync::Arc;

use leptos::prelude::*;

use crate::files::notice::{self, ReadNotice};
use crate::files::typed_agenda::TypedAgenda;
use crate::files::typed_groups::{TypedGroup, whole_number};
use crate::preview::model::scenario::Scenario;
use crate::preview::setting::{Brief, Setting};
use crate::preview::stored::Work;
use crate::rules::amount::read_shares;
use crate::rules::quantity::Seats;
use crate::text::{Both, Lang, names, numbers};
use crate::web::desk::preview::state::{State, edition_of};
use crate::web::lang::{lang, t, words};
use crate::web::widgets::fields::{Binding, SettledField, TextArea, TextField};
use crate::web::widgets::files::DocumentPicker;
use crate::web::widgets::groups_editor::GroupsEditor;
use crate::web::widgets::layout::{Afresh, Card, Fold, LazyFold, Problem, ProblemNote};
use crate::web::widgets::proposals_editor::ProposalsEditor;
use crate::web::widgets::text::{Button, Paragraph, Status};
use crate::web::{browser, reading};
use crate::{both, say};

const MOST_MIB: u32 = 50;

/// Takes the edited brief only if it can be previewed.
fn apply(state: State, edit: impl FnOnce(&mut Brief) -> Result<(), Both>) -> Result<(), Both> {
    let mut edited = Brief::clone(&state.brief.get_untracked());
    edit(&mut edited)?;
    Setting::new(&edited, false)?;
    state.change_brief(|brief| *brief = edited);
    Ok(())
}

fn summary(lang: Lang, setting: &Setting) -> String {
    let paper = &setting.paper;
    let groups = paper.groups().iter().map(|group| {
        say!(
            lang,
            "{} {} 选 {}",
            "{}: {2} of {1}",
            names::kind(lang, group.kind),
            group.candidates.len(),
            group.seats
        )
    });
    let questions = paper.agenda().questions().len();
    let questions =
        (questions > 0).then(|| say!(lang, "非累积投票议案 {questions} 项", "{questions} other questions"));
    format!("{}\n{}", names::meeting(lang, paper), lang.list(groups.chain(questions))).trim().to_owned()
}

#[component]
pub fn NoticeCard() -> impl IntoView {
    let state = expect_context::<State>();
    let problem = Problem::new(None);
    let pasted = RwSignal::new(String::new());
    let unplaced = RwSignal::new(Both::default());
    let take = move |read: ReadNotice| {
        let left_out = Both::lines(&read.unplaced);
        let question = lang().pick(
            "这是另一家公司的通知。现有的规则、股东和全部方案都会清空，继续？",
            "This is another company's notice. The rules, the holders and every scenario will be cleared. Go on?",
        );
        let is_anothers = state.brief.read_untracked().is_anothers(&read);
        if is_anothers && !browser::confirm(question) {
            return;
        }
        let mut brief = if is_anothers { Brief::blank() } else { Brief::clone(&state.brief.get_untracked()) };
        brief.take_notice(read);
        problem.set(Setting::new(&brief, false).err());
        unplaced.set(left_out);
        state.revise(None, |work| {
            if is_anothers {
                *work = Work { current: Scenario::blank(lang()), ..Work::default() };
            }
            work.own = Some(Arc::new(brief));
        });
    };
    let read = |bytes: Vec<u8>| async move { notice::read(&reading::text_of(&bytes).await?) };
    let read_pasted =
        move || notice::read(&pasted.get_untracked()).map_or_else(|refusal| problem.set(Some(refusal)), take);
    let taken =
        words(move |lang| state.setting.read().iter().map(|setting| summary(lang, setting)).collect());
    let agenda = Memo::new(move |_| {
        let brief = state.brief.read();
        (
            brief.notice.company.clone(),
            brief.notice.title.clone(),
            brief.notice.groups.clone(),
            brief.agenda.clone(),
        )
    });
    let edition = edition_of(agenda);
    let by_hand = words(move |lang| match state.setting.read().is_ok() {
        true => say!(lang, "修改席位、候选人和议案", "Edit the seats, candidates and proposals"),
        false => say!(lang, "还没有通知？从空白开始", "No notice yet? Start empty"),
    });
    view! {
        <Card title=t("一、会议通知", "1. The notice")>
            <DocumentPicker
                label=t("选择通知的 PDF 或 Word 文件", "Pick the notice's PDF or Word file")
                name="notice-file"
                most_mib=MOST_MIB
                problem
                read
                on_read=take
            />
            <ProblemNote problem />
            <Status class="note good" text=taken />
            <Status class="note warn" text=words(move |lang| unplaced.read().get(lang).to_owned()) />
            <Fold title=t("或粘贴通知的文字", "Or paste the notice's text")>
                <TextArea
                    label=t(
                        "通知全文，或其中的议案表（连同编号）",
                        "The whole notice, or its table with the codes",
                    )
                    name="proposal-table"
                    value=Binding::of(pasted)
                />
                <Button label=t("读取通知", "Read the notice") on_press=read_pasted />
            </Fold>
            <LazyFold title=by_hand>
                <Afresh key=edition>
                    <AgendaForm />
                </Afresh>
            </LazyFold>
        </Card>
    }
}

#[component]
fn AgendaForm() -> impl IntoView {
    let state = expect_context::<State>();
    let known = state.brief.get_untracked();
    let is_blank = known.notice.groups.is_empty() && known.agenda.proposals.is_empty();
    let typed =
        known.notice.groups.iter().map(TypedGroup::of).chain(is_blank.then(|| TypedGroup::after(&[])));
    let groups = RwSignal::new(Vec::from_iter(typed));
    let agenda = RwSignal::new(TypedAgenda::of(&known.agenda));
    let company = RwSignal::new(known.notice.company.clone());
    let title = RwSignal::new(known.notice.title.clone());
    let problem = Problem::new(None);
    let take = move || {
        let edit = |brief: &mut Brief| {
            let known = Vec::from_iter(brief.notice.groups.iter().flat_map(|group| group.candidates.clone()));
            brief.notice.groups =
                groups.get().iter().map(|group| group.read(&known)).collect::<Result<_, _>>()?;
            brief.agenda = agenda.get().read(&brief.notice.groups, &brief.agenda)?;
            brief.notice.company = company.get().trim().to_owned();
            brief.notice.title = title.get().trim().to_owned();
            brief.fit_the_groups();
            Ok(())
        };
        problem.set(apply(state, edit).err());
    };
    view! {
        <div class="stack">
            <div class="columns two">
                <TextField label=t("公司名称", "Company") name="company" value=Binding::of(company) />
                <TextField label=t("会议名称", "Meeting") name="title" value=Binding::of(title) />
            </div>
            <GroupsEditor groups agenda />
            <ProposalsEditor agenda groups />
            <ProblemNote problem />
            <Button class="primary" label=t("按此预演", "Use these") on_press=take />
        </div>
    }
}

/// What no notice states, and the count needs.
#[component]
pub fn BoardFields() -> impl IntoView {
    let state = expect_context::<State>();
    let problem = Problem::new(None);
    let field = move |get: fn(&Brief) -> Option<String>, set: fn(&mut Brief, &str) -> Result<(), Both>| {
        Binding::new(
            move || get(&state.brief.read()).unwrap_or_default(),
            move |typed: String| {
                let refusal = apply(state, |brief| set(brief, typed.trim())).err();
                // The field was left by a press, whose button must not move away under it.
                browser::after_any_press(Box::new(move || _ = problem.try_set(refusal)));
            },
        )
    };
    let size = field(
        |brief| Some(brief.notice.board?.size.to_string()),
        |brief, typed| {
            let size = (!typed.is_empty()).then(|| whole_number(typed)).transpose();
            size.and_then(|size| brief.set_board(size.map(Seats)))
                .map_err(|problem| problem.at(&both!("董事会人数", "Size of the board")))
        },
    );
    let total = field(
        |brief| Some(brief.notice.total_shares?.to_string()),
        |brief, typed| {
            let unreadable = |error| {
                Both::of(|lang| numbers::amount_error(lang, error)).at(&both!("总股本", "Total shares"))
            };
            brief.notice.total_shares = read_shares(typed).map_err(unreadable)?;
            Ok(())
        },
    );
    let about = t(
        "有缺额时是否再投一轮，要看董事会还剩几人。不改选的席位（职工董事、未到期的董事）按在任算。",
        "Whether open seats lead to another round depends on how many directors there then are. Seats that are not up for election are taken as filled.",
    );
    view! {
        <Card title=t("四、董事会和总股本", "4. The board, and the total shares")>
            <div class="columns two">
                <SettledField
                    label=t("章程规定的董事会人数", "Size of the board, by the articles")
                    name="size"
                    value=size
                />
                <SettledField
                    label=t("总股本（不填则按名册合计）", "Total shares (or the register's sum)")
                    name="total"
                    value=total
                />
            </div>
            <ProblemNote problem />
            <Paragraph class="muted" text=about />
        </Card>
    }
}
