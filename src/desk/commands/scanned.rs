//! Signed ballots in a file, a paste or a scan. A scanner is a keyboard, so Caps Lock and input methods garble it.
//! Undoing that is no guess: a ballot whose text is still wrong fails its signature.

use crate::both;
use crate::files::json;
use crate::rules::amount::plain;
use crate::seal::signed::{LINE_PREFIX, SignedBallot};
use crate::text::Both;

/// A file, or any number of lines among other words, as a chat app leaves them.
pub(crate) fn read(bytes: &[u8]) -> Vec<Result<SignedBallot, Both>> {
    let text = json::decode(bytes).unwrap_or_default();
    if text.trim_start().starts_with('{') && !text.contains(LINE_PREFIX) {
        return vec![SignedBallot::read(&text)];
    }
    let narrow: String = text.chars().map(narrowed).collect();
    let lines = |text: &str| text.split(LINE_PREFIX).skip(1).map(line).collect::<Vec<_>>();
    let mut ballots = lines(&narrow);
    let swapped = lines(&narrow.chars().map(other_case).collect::<String>());
    ballots.extend(swapped.into_iter().map(|it| it.map_err(|_| caps_lock())));
    if ballots.is_empty() {
        ballots.push(Err(no_ballot(&narrow)));
    }
    ballots
}

fn line(rest: &str) -> Result<SignedBallot, Both> {
    let is_body = |c: &char| c.is_ascii_alphanumeric() || c.is_whitespace() || matches!(c, '-' | '_');
    let body: String = rest.chars().take_while(is_body).collect();
    let first_word = body.split_whitespace().next().unwrap_or_default();
    SignedBallot::read(&format!("{LINE_PREFIX}{first_word}"))
        .or_else(|_| SignedBallot::read(&format!("{LINE_PREFIX}{body}")))
        .map_err(|problem| Both::lines(&[problem, input_method()]))
}

/// The key that an input method in full-width mode turned into this.
fn narrowed(c: char) -> char {
    match c {
        '。' | '！'..='～' => plain(c).unwrap_or(c),
        _ => c,
    }
}

fn other_case(c: char) -> char {
    if c.is_ascii_uppercase() { c.to_ascii_lowercase() } else { c.to_ascii_uppercase() }
}

fn caps_lock() -> Both {
    both!(
        "扫描时开着大写锁定。请按 Caps Lock 关掉，再扫一次。",
        "Caps Lock was on for this scan. Turn it off, and scan again."
    )
}

fn input_method() -> Both {
    both!(
        "用扫码枪的，请把输入法切换到英文，再扫一次。",
        "With a scanner, switch the input method to English, and scan again."
    )
}

fn no_ballot(text: &str) -> Both {
    if text.to_ascii_lowercase().contains("#p=") {
        return both!(
            "这是投票凭证，不是选票。请股东用手机打开凭证、填好选票，再出示页面上的二维码。",
            "This is a voting pass, not a ballot. The holder opens it on a phone, fills it in, and shows the code on that page."
        );
    }
    Both::lines(&[both!("这不是签名选票。", "This is not a signed ballot."), input_method()])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::Lang;

    const LINE: &str = include_str!("../../../tests/fixtures/signed-2.txt");

    #[test]
    fn caps_lock_and_full_width_keys_are_undone() {
        let ballot = SignedBallot::read(LINE).unwrap();
        let swapped: String = LINE.chars().map(other_case).collect();
        let wide: String =
            LINE.trim().chars().filter_map(|c| char::from_u32(u32::from(c) + 0xFEE0)).collect();
        for scan in [&swapped, &wide, &LINE.replace('.', "。")] {
            assert_eq!(read(scan.as_bytes()), [Ok(ballot.clone())], "{scan}");
        }
        assert_eq!(read(format!("{LINE}\n{swapped}").as_bytes()), [Ok(ballot.clone()), Ok(ballot)]);
    }

    #[test]
    fn what_cannot_be_undone_is_named() {
        for (scan, cause) in [
            (LINE.to_uppercase(), "Caps Lock"),
            (LINE.replace("leiji1", "累计"), "input method"),
            (LINE.replace("eyJ", "鳄鱼"), "input method"),
            ("http://192.168.1.10:8080/#p=AAAA".to_owned(), "voting pass"),
            ("6901234567892".to_owned(), "not a signed ballot"),
        ] {
            let [Err(problem)] = &read(scan.as_bytes())[..] else { panic!("{scan} was read") };
            let said = problem.get(Lang::En);
            assert!(said.contains(cause) && !said.contains("JSON"), "{said}");
        }
    }
}
