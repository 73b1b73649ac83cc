//! The first screen: the ways into a ballot.

use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::File;

use crate::files::{link, meeting};
use crate::rules::presets::PRESETS;
use crate::rules::rulebook::Rulebook;
use crate::text::{Both, names};
use crate::web::browser;
use crate::web::lang::{t, words};
use crate::web::view_helpers::{block, card, heading, link, paragraph, views};
use crate::web::widgets::files::{FilePicker, OfflineDownload};
use crate::web::widgets::layout::{Problem, ProblemNote};

const MOST_MIB: u32 = 200;

pub fn view(problem: Option<Both>) -> AnyView {
    let problem = Problem::new(problem);
    // The paper goes into the address, so that a reload finds it again.
    let open = move |files: Vec<File>| {
        spawn_local(async move {
            let paper = browser::read_file(&files[0], MOST_MIB).await.and_then(|it| meeting::read_paper(&it));
            let opened = paper.map(|paper| browser::go(&link::plain(&paper)));
            problem.set(opened.err().map(|it| it.at_name(&files[0].name())));
        });
    };
    let samples = PRESETS.map(|preset| {
        let name = words(move |lang| names::rulebook(lang, &Rulebook::of(preset)));
        link("button", format!("?#sample={}", preset.name), name)
    });
    block(
        "stack",
        views![
            heading(t("填一张不会作废的累积投票选票", "Fill in a cumulative ballot that will count")),
            paragraph(
                "lead",
                t(
                    "每一股的票数等于应选人数，可以集中投给一人，也可以分开投。多投一票就可能作废，这里边填边替您核对。",
                    "Each share carries as many votes as there are seats, to pile on one candidate or spread. One vote too many can void a ballot, so this page checks as you type.",
                )
            ),
            view! { <ProblemNote problem /> }.into_any(),
            card(
                t("我有公司发来的会议文件", "I have the company's meeting file"),
                views![view! { <FilePicker label=t("选择会议文件", "Pick the meeting file") name="meeting-file" on_pick=open /> }.into_any(),]
            ),
            card(
                t("我只有会议通知", "I have only the meeting notice"),
                views![
                    paragraph(
                        "muted",
                        t(
                            "照着通知填入或粘贴应选人数和候选人即可。",
                            "Type or paste its seats and candidates."
                        )
                    ),
                    link("button primary", "?#quick", t("按通知建一张选票", "Make a ballot from the notice")),
                ]
            ),
            card(
                t("先用示例试一试", "Try a sample first"),
                views![
                    paragraph(
                        "muted",
                        t(
                            "公司和候选人均为虚构，规则取自五家上市公司的细则。",
                            "The company and candidates are made up. The rules are five listed companies' bylaws."
                        )
                    ),
                    block("actions", samples.into()),
                ]
            ),
            card(
                t("我是董事会秘书或计票人", "I am the company secretary, or a counter"),
                views![
                    block(
                        "actions",
                        views![
                            link("button", "?#desk", t("打开计票台", "Open the desk")),
                            link("button", "?#preview", t("投票预演", "Preview allocations")),
                        ]
                    ),
                    view! { <OfflineDownload  /> }.into_any(),
                ]
            ),
            paragraph(
                "muted",
                t(
                    "您填写的内容只留在这台设备上，不会发给任何人。",
                    "What you type stays on this device, and is sent to nobody."
                )
            ),
        ],
    )
}
