//! Step 1: the company, its board, the groups and the rulebook.

use leptos::prelude::*;

use super::clerk::Clerk;
use super::share;
use crate::desk::actions::Command;
use crate::files::typed_groups::TypedGroup;
use crate::files::typed_notice::TypedNotice;
use crate::rules::notice::{GroupKind, Notice};
use crate::rules::presets::PRESETS;
use crate::rules::rulebook::Rulebook;
use crate::text::places::label;
use crate::web::lang::{either, t, words};
use crate::web::widgets::amount::{Unit, amount_field};
use crate::web::widgets::fields::{bind, text_field, typed_field};
use crate::web::widgets::groups_editor::groups_editor;
use crate::web::widgets::rulebook::preset_picker;
use crate::web::widgets::rulebook_settings::{comparison, settings_editor};
use crate::web::widgets::{block, button, card, fold, live, paragraph, views, when};

/// The form as typed. It outlives the step, so that a look at another step loses nothing.
#[derive(Clone, Copy)]
pub struct Edits {
    saved: Memo<Option<Notice>>,
    typed: RwSignal<TypedNotice>,
    groups: RwSignal<Vec<TypedGroup>>,
    rulebook: RwSignal<Rulebook>,
}

fn typed_groups(notice: &Notice) -> Vec<TypedGroup> {
    if notice.groups.is_empty() {
        vec![TypedGroup::after(&[])]
    } else {
        notice.groups.iter().map(TypedGroup::of).collect()
    }
}

impl Edits {
    pub fn new(clerk: Clerk) -> Self {
        let saved = clerk.watch(|it| Some(it.notice.clone()));
        let edits = Self {
            saved,
            typed: RwSignal::default(),
            groups: RwSignal::default(),
            rulebook: RwSignal::new(Rulebook::of(PRESETS[0])),
        };
        edits.reset();
        Effect::watch(move || saved.track(), move |_, _, _| edits.reset(), false);
        window_event_listener(leptos::ev::beforeunload, move |event| {
            if !edits.typed.is_disposed() && untrack(|| edits.differ()) {
                event.prevent_default();
            }
        });
        edits
    }

    fn reset(self) {
        if let Some(notice) = self.saved.get_untracked() {
            self.typed.set(TypedNotice::of(&notice));
            self.groups.set(typed_groups(&notice));
            self.rulebook.set(notice.rulebook);
        }
    }

    pub fn differ(self) -> bool {
        self.saved.get().is_some_and(|it| {
            *self.typed.read() != TypedNotice::of(&it)
                || *self.groups.read() != typed_groups(&it)
                || *self.rulebook.read() != it.rulebook
        })
    }
}

pub fn view(clerk: Clerk, edits: Edits) -> AnyView {
    let Edits { typed, groups, rulebook, saved } = edits;
    let named = |field: &'static str| words(move |lang| label(lang, field).to_owned());
    let count = move |name: &'static str, field, text| typed_field(named(field), name, "numeric", text);
    let save = move || {
        let known = saved.get_untracked().map(|it| it.groups).unwrap_or_default();
        // Read first, since a reset writes to the signals that the reading borrows.
        let read = typed.read_untracked().read(rulebook.get_untracked(), &groups.read_untracked(), &known);
        match read {
            Ok(notice) if Some(&notice) == saved.get_untracked().as_ref() => edits.reset(),
            Ok(notice) => clerk.run(Command::SetNotice(notice)),
            Err(problem) => clerk.problem.set(Some(problem)),
        }
    };
    let lacking =
        clerk.watch(|it| it.report.as_ref().err().filter(|_| !it.notice.groups.is_empty()).cloned());
    let supervisors = move || groups.read().iter().any(|group| group.kind == GroupKind::Supervisor);
    block(
        "stack",
        views![
            card(
                t("公司与会议", "Company and meeting"),
                views![
                    block(
                        "columns pair",
                        views![
                            text_field(t("公司名称", "Company"), "company", bind!(typed.company)),
                            text_field(t("会议名称", "Meeting"), "title", bind!(typed.title)),
                            typed_field(named("date"), "date", "date", bind!(typed.date)),
                            amount_field(
                                named("total_shares"),
                                "total_shares",
                                Unit::Shares,
                                bind!(typed.total_shares)
                            ),
                        ]
                    ),
                    fold(
                        "fold",
                        t("公司有特别表决权股份", "The company has special voting shares"),
                        !typed.read_untracked().special_multiple.is_empty(),
                        views![count("special_multiple", "special_multiple", bind!(typed.special_multiple)),]
                    ),
                ]
            ),
            card(t("议案与候选人", "Proposals and candidates"), views![groups_editor(groups)]),
            card(
                named("board"),
                views![
                    paragraph(
                        "muted",
                        t(
                            "留任的是本次不改选的董事，包括独立董事和职工代表董事。",
                            "Continuing members are those not up for election, independents and employee directors included."
                        )
                    ),
                    block(
                        "columns",
                        views![
                            count("size", "size", bind!(typed.size)),
                            count("continuing", "continuing", bind!(typed.continuing)),
                            count(
                                "continuing_independent",
                                "continuing_independent",
                                bind!(typed.continuing_independent)
                            ),
                            typed_field(
                                t(
                                    "独立董事最少人数（不填为三分之一）",
                                    "Fewest independents (blank: a third)"
                                ),
                                "independent_min",
                                "numeric",
                                bind!(typed.independent_min)
                            ),
                        ]
                    ),
                ]
            ),
            when(supervisors, move || card(
                named("supervisory_board"),
                views![block(
                    "columns",
                    views![
                        count("supervisors", "size", bind!(typed.supervisors)),
                        count("continuing_supervisors", "continuing", bind!(typed.continuing_supervisors)),
                    ]
                )]
            )),
            card(
                t("投票规则", "Rules"),
                views![
                    preset_picker(rulebook),
                    fold(
                        "fold",
                        t("比较五家公司的细则", "Compare the five bylaws"),
                        false,
                        views![live(comparison)]
                    ),
                    fold(
                        "fold",
                        t("按本公司的细则逐项调整", "Adjust each setting to your own bylaw"),
                        false,
                        views![settings_editor(rulebook)]
                    ),
                ]
            ),
            block(
                "actions",
                views![
                    button("primary", t("保存设置", "Save the set-up"), save),
                    when(
                        move || edits.differ(),
                        || paragraph("muted", t("有未保存的修改。", "There are edits to save."))
                    ),
                ]
            ),
            live(move || lacking.get().map(|it| paragraph("note warn", either(it))).into_any()),
            share::view(clerk),
        ],
    )
}
