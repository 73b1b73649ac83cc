//! The guides, drawn from the same Markdown as docs/ has.

use leptos::prelude::*;
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd, html};

use super::lang::t;
use super::{browser, shell};

/// Each with its address's fragment, its file's name, and its text.
const GUIDES: [(&str, &str, &str); 3] = [
    ("guide", "股东指南.md", include_str!("../../docs/股东指南.md")),
    ("guide/secretary", "董秘指南.md", include_str!("../../docs/董秘指南.md")),
    ("guide/website", "网站发布说明.md", include_str!("../../docs/网站发布说明.md")),
];

pub fn start() {
    shell::mount("narrow", || t("使用指南", "Guides, in Chinese"), || view! { <Guide /> }.into_any());
}

/// The pictures are left out, since the pages themselves are a tap away. So are links to what the site does not have.
fn as_html(markdown: &str) -> String {
    let mut is_linked = false;
    let kept = Parser::new_ext(markdown, Options::ENABLE_TABLES).filter_map(|event| match event {
        Event::Html(_) | Event::InlineHtml(_) | Event::SoftBreak => None,
        Event::Start(Tag::Link { link_type, dest_url, title, id }) => {
            let found = GUIDES.iter().find(|(_, file, _)| **file == *dest_url);
            is_linked = found.is_some();
            found.map(|(fragment, ..)| {
                Event::Start(Tag::Link { link_type, dest_url: format!("#{fragment}").into(), title, id })
            })
        }
        Event::End(TagEnd::Link) => is_linked.then_some(event),
        event => Some(event),
    });
    let mut page = String::new();
    html::push_html(&mut page, kept);
    page
}

#[component]
fn Guide() -> impl IntoView {
    let shown = GUIDES.iter().find(|(fragment, ..)| *fragment == browser::fragment()).unwrap_or(&GUIDES[0]);
    let link = |guide: &(&str, &'static str, &str)| {
        view! {
            <a href=format!("#{}", guide.0) aria-current=(guide.0 == shown.0).then_some("page")>
                {guide.1.trim_end_matches(".md")}
            </a>
        }
    };
    view! {
        <div class="stack" lang="zh-CN">
            <nav class="links">{GUIDES.iter().map(link).collect_view()}</nav>
            <article class="card guide" inner_html=as_html(shown.2) />
        </div>
    }
}
