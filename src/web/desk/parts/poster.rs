//! A poster that leads shareholders to the ballot which the company has published.

use crate::files::documents::model::{Block, Document};
use crate::files::qr::qr_code;
use crate::rules::election::Election;
use crate::say;
use crate::text::{Lang, arrangements, names};

pub fn poster(lang: Lang, paper: &Election, address: &str) -> Document {
    let mut blocks = vec![
        Block::Text(say!(
            lang,
            "用手机扫码，填上持股数，就能看到自己有多少票。边填边核对，不会多投作废。",
            "Scan this and enter your shares to see your votes. The ballot is checked as you fill it in."
        )),
        qr_code(lang, address),
        Block::Notes(vec![address.to_owned()]),
        Block::Alert(say!(
            lang,
            "填好不等于投出：请照页面最后的清单在交易所网络投票，或在会场交票。您填写的内容不会发给任何人。",
            "Filling it in does not cast it: key its last page's list into the exchange's platform, or hand in a paper at the meeting. What you type is sent to nobody."
        )),
    ];
    blocks.extend(arrangements::lines(lang, paper.arrangements()).into_iter().map(Block::Text));
    Document {
        title: say!(lang, "扫码填写股东会选票", "Scan to fill in your ballot"),
        subtitles: names::meeting_and_date(lang, paper),
        blocks,
    }
}
