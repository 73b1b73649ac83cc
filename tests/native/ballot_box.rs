//! `leiji serve`, over HTTP on loopback.

use std::process::Command;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use leiji::files::json;
use leiji::seal::wire::{Enquiry, Publication};
use serde_json::{Value, json};
use tempfile::{TempDir, tempdir};

use crate::client::{Connection, Running};
use crate::command::leiji;
use crate::phone::{Ballot, Choice, MEETING, Receipt, ballot, key, publication};
use crate::support::path;

const LEIJI: &str = env!("CARGO_BIN_EXE_leiji");

fn opened(voters: usize, options: &[&str]) -> (Running, TempDir) {
    let folder = tempdir().unwrap();
    let running = Running::start(Command::new(LEIJI), folder.path(), options);
    running.publish(&publication(voters));
    (running, folder)
}

fn cast(running: &Running, ballot: &Ballot) -> (u16, String) {
    running.call("POST /api/ballots", "", &json::write(ballot))
}

fn stored(running: &Running) -> Vec<Receipt> {
    serde_json::from_str(&running.call(&format!("GET /api/desk/ballots/{MEETING}"), &running.token, "").1)
        .unwrap()
}

#[test]
fn a_retry_gets_the_same_receipt_and_a_second_ballot_the_first() {
    let (running, _folder) = opened(1, &[]);
    let (status, receipt) = cast(&running, &ballot(0, 300));
    assert_eq!(status, 200);
    assert_eq!(cast(&running, &ballot(0, 1)), (409, receipt.clone()));
    let box_key = running.publish(&Publication { open: false, ..publication(0) }).box_key;
    assert_eq!(cast(&running, &ballot(0, 300)), (200, receipt));
    let [only] = &stored(&running)[..] else { panic!("not one ballot") };
    assert!(only.ballot == ballot(0, 300) && only.is_from(&box_key));
}

#[test]
fn a_ballot_is_refused_with_its_cause_and_not_stored() {
    let (running, _folder) = opened(3, &[]);
    let mut round = publication(3);
    round.voters[2].admitted = false;
    running.publish(&round);
    let refused = [
        (Ballot { votes: ballot(0, 1).votes, ..ballot(0, 300) }, 403, "altered"),
        (ballot(7, 1), 403, "does not know this pass"),
        (ballot(0, 1).signed_by(1), 403, "does not know this pass"),
        (Ballot { meeting: "other".to_owned(), ..ballot(0, 1) }.signed_by(0), 403, "another meeting"),
        (Ballot { round: 2, ..ballot(0, 1) }.signed_by(0), 410, "for round 2"),
        (
            Ballot { votes: [("9.01".to_owned(), "1".to_owned())].into(), ..ballot(0, 1) }.signed_by(0),
            410,
            "candidates",
        ),
        (ballot(0, 301), 422, "1 over"),
        (ballot(2, 1), 403, "Absent in round 1"),
    ];
    for (ballot, status, cause) in refused {
        let answer = cast(&running, &ballot);
        assert!(answer.0 == status && answer.1.contains(cause), "{cause}: {answer:?}");
    }
    assert_eq!(stored(&running), []);
}

fn choosing(voter: usize, choices: Value) -> Ballot {
    Ballot { choices: serde_json::from_value(choices).unwrap(), ..ballot(voter, 300) }.signed_by(voter)
}

#[test]
fn choices_on_proposals_are_judged_and_kept_as_they_were_signed() {
    let (running, _folder) = opened(0, &[]);
    let mut round = publication(4);
    round.voters[2].voter.nominee = true;
    let box_key = running.publish(&round).box_key;
    let split = |against: &str| json!({"2.00": {"for": "60", "against": against, "abstain": "0"}});
    let mut altered = ballot(0, 300);
    altered.choices.insert("2.00".to_owned(), Choice::Side("against".to_owned()));
    let refused = [
        (altered, 403, "altered"),
        (Ballot { format: "leiji-signed/1".to_owned(), ..ballot(0, 300) }.signed_by(0), 403, "altered"),
        (choosing(0, json!({"9.00": "for"})), 410, "proposals"),
        (choosing(0, json!({"4.00": "for", "5.00": "for"})), 422, "4.00"),
        (choosing(0, json!({"100": "for"})), 422, "4.00"),
        (choosing(0, split("40")), 422, "2.00"),
        (choosing(2, split("41")), 422, "2.00"),
    ];
    for (ballot, status, cause) in refused {
        let answer = cast(&running, &ballot);
        assert!(answer.0 == status && answer.1.contains(cause), "{:?}: {answer:?}", ballot.choices);
    }
    assert_eq!(stored(&running), []);

    let without_choices =
        Ballot { format: "leiji-signed/1".to_owned(), ..choosing(3, json!({})) }.signed_by(3);
    let taken =
        [choosing(0, json!({"100": "for", "5.00": "against"})), choosing(2, split("40")), without_choices];
    taken.iter().for_each(|ballot| assert_eq!(cast(&running, ballot).0, 200));
    assert_eq!(cast(&running, &choosing(0, json!({"100": "against"}))).0, 409);
    let receipts = stored(&running);
    assert!(receipts.iter().map(|receipt| &receipt.ballot).eq(&taken));
    assert!(receipts.iter().all(|receipt| receipt.is_from(&box_key)));
    assert!(receipts.iter().map(|receipt| &receipt.format).eq([
        "leiji-receipt/2",
        "leiji-receipt/2",
        "leiji-receipt/1"
    ]));
}

#[test]
fn a_holder_is_told_of_their_own_recusal_and_of_no_other() {
    let (running, _folder) = opened(2, &[]);
    let told = |voter| {
        let answer =
            running.call("POST /api/standing", "", &json::write(&Enquiry::new(&key(voter), MEETING))).1;
        let paper = serde_json::from_str::<Value>(&answer).unwrap()["paper"].take();
        serde_json::from_str::<Value>(paper.as_str().unwrap()).unwrap()["proposals"][1]["recused"].take()
    };
    assert_eq!([told(0), told(1)], [Value::Null, json!(["1"])]);
}

#[test]
fn no_route_tells_anything_without_its_credentials() {
    let (running, _folder) = opened(2, &[]);
    cast(&running, &ballot(0, 300));
    let closing = json::write(&Publication { open: false, ..publication(0) });
    for (request, body) in
        [("GET /api/desk/round", ""), ("PUT /api/desk/round", &closing), ("GET /api/desk/ballots/drill", "")]
    {
        for token in ["", "wrong", &running.token[1..], &opened(0, &[]).0.token] {
            assert_eq!(running.call(request, token, body).0, 401, "{request}");
        }
    }
    let enquire = |enquiry: &Enquiry| running.call("POST /api/standing", "", &json::write(enquiry));
    let borrowed = Enquiry { key: key(0).public(), ..Enquiry::new(&key(1), MEETING) };
    for enquiry in [borrowed, Enquiry::new(&key(7), MEETING), Enquiry::new(&key(0), "other")] {
        assert_eq!(enquire(&enquiry).0, 403);
    }
    // Another's name on one's own signature does not fetch their receipt.
    assert_eq!(cast(&running, &ballot(0, 1).signed_by(1)).0, 403);
    for route in ["POST /api/standing", "POST /api/ballots"] {
        assert_eq!(running.call(route, "", "{}").0, 400);
    }
    let [own, other] =
        [0, 1].map(|at| serde_json::from_str::<Value>(&enquire(&Enquiry::new(&key(at), MEETING)).1).unwrap());
    assert_eq!(
        [&own["receipts"], &other["receipts"], &other["open"]],
        [&json!(stored(&running)), &json!([]), &json!(true)]
    );
}

#[test]
fn a_ballot_that_races_the_close_is_either_counted_in_it_or_refused() {
    let (running, _folder) = opened(300, &[]);
    let (closing, (sender, receiver)) =
        (Publication { open: false, ..publication(300) }, std::sync::mpsc::channel());
    let (at_close, taken) = std::thread::scope(|scope| {
        let send = |first: usize, sender: std::sync::mpsc::Sender<()>| {
            let statuses = (first..299)
                .step_by(8)
                .map(|at| cast(&running, &ballot(at, 1)).0)
                .inspect(|_| _ = sender.send(()));
            statuses
                .inspect(|status| assert!([200, 410].contains(status)))
                .filter(|&status| status == 200)
                .count()
        };
        let voters: Vec<_> = (0..8)
            .map(|first| (first, sender.clone()))
            .map(|(first, sender)| scope.spawn(move || send(first, sender)))
            .collect();
        receiver.recv().unwrap();
        (running.publish(&closing).ballots, voters.into_iter().map(|it| it.join().unwrap()).sum::<usize>())
    });
    assert_eq!((taken, stored(&running).len()), (at_close, at_close));
    assert_eq!(cast(&running, &ballot(299, 1)).0, 410);
}

#[test]
fn a_failed_write_gives_no_receipt_and_a_later_retry_succeeds() {
    let (folder, mut full) = (tempdir().unwrap(), Command::new("sh"));
    full.args(["-c", "trap '' XFSZ; ulimit -f 400; exec \"$0\" \"$@\"", LEIJI]);
    let running = Running::start(full, folder.path(), &[]);
    running.publish(&publication(100));
    let (failed, status) =
        (0..100).map(|at| (at, cast(&running, &ballot(at, 1)).0)).find(|it| it.1 != 200).unwrap();
    assert!(failed > 0 && status == 503);
    assert_eq!(stored(&running).len(), failed);
    drop(running);
    let running = Running::start(Command::new(LEIJI), folder.path(), &[]);
    assert_eq!(stored(&running).len(), failed);
    assert_eq!(cast(&running, &ballot(failed, 1)).0, 200);
}

#[test]
fn bodies_rates_and_connections_are_limited() {
    let (running, _folder) = opened(0, &["--rate", "5", "--connections", "1"]);
    assert_eq!(running.call("POST /api/ballots", "", &" ".repeat((128 << 10) + 1)).0, 413);
    let mut first = Connection::to(&running.address).unwrap();
    assert!((0..2000).any(|_| first.call("GET /", "", "").unwrap().0 == 429));
    let address = running.address.clone();
    let second = std::thread::spawn(move || Connection::to(&address).unwrap().call("GET /", "", "").is_ok());
    (0..200).for_each(|_| _ = first.call("GET /", "", "").unwrap());
    assert!(!second.is_finished());
    drop(first);
    assert!(second.join().unwrap());
}

#[test]
fn short_of_file_handles_the_box_says_so_and_still_answers_the_desk() {
    let (folder, mut short) = (tempdir().unwrap(), Command::new("sh"));
    let log = folder.path().join("log");
    short.env("LOG", &log).args(["-c", "ulimit -n 48; exec \"$0\" \"$@\" 2>\"$LOG\"", LEIJI]);
    let running = Running::start(short, folder.path(), &[]);
    let finished = AtomicBool::new(false);
    let (asked, first_answers) = std::sync::mpsc::channel();
    std::thread::scope(|scope| {
        // Phones that keep their connections, and ask too often to be closed for silence.
        for _ in 0..60 {
            scope.spawn(|| {
                let mut phone = Connection::to(&running.address).unwrap();
                asked.send(()).unwrap();
                while !finished.load(Ordering::Relaxed) && phone.call("GET /", "", "").is_ok() {
                    std::thread::sleep(Duration::from_secs(2));
                }
            });
        }
        first_answers.iter().take(60).for_each(drop);
        let answer = Connection::to(&running.address)
            .and_then(|mut desk| desk.call("GET /api/desk/round", &running.token, ""));
        finished.store(true, Ordering::Relaxed);
        assert_eq!(answer.unwrap().0, 200);
    });
    let log = std::fs::read_to_string(log).unwrap();
    assert!(log.contains("只允许打开 48 个文件") && log.contains("连接已满"), "{log}");
}

/// The ballots in a box that is started from nothing but a copy of this one's `box.sqlite`.
fn in_a_copy(folder: &TempDir) -> usize {
    let copy = tempdir().unwrap();
    std::fs::copy(folder.path().join("box.sqlite"), copy.path().join("box.sqlite")).unwrap();
    leiji::server::Store::open(copy.path()).map_or(0, |store| store.receipts(MEETING).unwrap().len())
}

#[test]
fn a_stopped_box_is_one_file() {
    for signal in ["INT", "TERM"] {
        let (mut running, folder) = opened(2, &[]);
        let _phone = Connection::to(&running.address).unwrap();
        assert_eq!([0, 1].map(|at| cast(&running, &ballot(at, 1)).0), [200, 200]);
        assert!(running.stop(signal));
        assert_eq!((in_a_copy(&folder), folder.path().read_dir().unwrap().count()), (2, 1));
    }
}

#[test]
fn a_running_box_soon_has_its_ballots_in_the_one_file() {
    let (running, folder) = opened(1, &[]);
    cast(&running, &ballot(0, 1));
    assert!(
        (0..300).inspect(|_| std::thread::sleep(Duration::from_millis(200))).any(|_| in_a_copy(&folder) == 1)
    );
}

#[cfg(unix)]
#[test]
fn only_its_owner_can_read_a_box_in_any_folder() {
    use std::os::unix::fs::PermissionsExt;
    let (running, folder) = opened(1, &[]);
    let files = || folder.path().read_dir().unwrap().map(|it| it.unwrap().path());
    let modes = || files().map(|it| it.metadata().unwrap().permissions().mode() & 0o777).collect::<Vec<_>>();
    assert_eq!(modes(), [0o600, 0o600]);
    drop(running);
    files().for_each(|file| std::fs::set_permissions(file, PermissionsExt::from_mode(0o644)).unwrap());
    let _running = Running::start(Command::new(LEIJI), folder.path(), &[]);
    assert_eq!(modes(), [0o600, 0o600]);
}

#[test]
fn a_folder_has_one_box_and_an_open_box_one_meeting() {
    let (running, folder) = opened(0, &[]);
    let other = json::write(&Publication { meeting: "other".to_owned(), ..publication(0) });
    assert_eq!(running.call("PUT /api/desk/round", &running.token, &other).0, 409);
    assert_eq!(
        running.publish(&Publication { meeting: "other".to_owned(), open: false, ..publication(0) }).meeting,
        "other"
    );
    let second = leiji(&["serve", "--listen", "127.0.0.1:0", "--data", folder.path().to_str().unwrap()], b"");
    assert!(
        second.status.code() == Some(2)
            && String::from_utf8_lossy(&second.stderr).contains("another one using")
    );
}

#[test]
fn a_database_of_the_first_release_opens() {
    let folder = tempdir().unwrap();
    let database = rusqlite::Connection::open(folder.path().join("box.sqlite")).unwrap();
    database.execute_batch(&std::fs::read_to_string(path("tests/fixtures/box-1.sql")).unwrap()).unwrap();
    drop(database);
    let running = Running::start(Command::new(LEIJI), folder.path(), &[]);
    let [only] = &stored(&running)[..] else { panic!("not one ballot") };
    assert_eq!(cast(&running, &only.ballot), (200, json::write(only)));
    let on_the_stored_paper = Ballot { holder: "1".to_owned(), ..only.ballot.clone() }.signed_by(1);
    let receipt: Receipt = serde_json::from_str(&cast(&running, &on_the_stored_paper).1).unwrap();
    let box_key = running.publish(&publication(0)).box_key;
    assert!(receipt.is_from(&box_key) && only.is_from(&box_key));
}
