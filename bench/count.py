"""Time `leiji count` as a whole process: beside votelib at 100,000 ballots, and alone at 1,000,000."""

import json
import random
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

GROUPS = [("non_independent", 6, 8), ("independent", 3, 4)]


@dataclass
class Run:
    seconds: float
    megabytes: float
    output: bytes


def ballot(dice: random.Random, shares: int) -> dict[str, str]:
    """Votes in both groups. In each, one ballot in 200 overvotes and one in 200 marks too many."""
    votes: dict[str, str] = {}
    for number, (_, seats, candidates) in enumerate(GROUPS, 1):
        fault = dice.randrange(200)
        marked = dice.sample(range(1, candidates + 1), seats + 1 if fault == 0 else dice.randint(1, seats))
        each = shares * seats // len(marked) + (fault == 1)
        votes |= {f"{number}.{place:02}": str(each) for place in sorted(marked)}
    return votes


def write_meeting(path: Path, size: int) -> None:
    dice = random.Random(size)
    shares = [100 * dice.randint(1, 5000) for _ in range(size)]
    groups = [
        {
            "code": f"{number}.00",
            "kind": kind,
            "seats": seats,
            "candidates": [{"code": f"{number}.{at:02}", "name": f"候选人{at}"} for at in range(1, count + 1)],
        }
        for number, (kind, seats, count) in enumerate(GROUPS, 1)
    ]
    meeting = {
        "format": "leiji/1",
        "rulebook": "lanxun",
        "total_shares": str(sum(shares)),
        "board": {"size": 9},
        "groups": groups,
        "holders": [{"id": f"A{at:09}", "name": f"股东{at}", "shares": str(it)} for at, it in enumerate(shares)],
        "ballots": [{"holder": f"A{at:09}", "votes": ballot(dice, it)} for at, it in enumerate(shares)],
    }
    path.write_text(json.dumps(meeting, ensure_ascii=False, separators=(",", ":")), encoding="utf-8")


def run(command: list[str]) -> Run:
    # GNU time reports the command's own peak; a child of this process would inherit ours.
    start = time.perf_counter()
    done = subprocess.run(["time", "-f", "%M", *command], capture_output=True, check=True)
    return Run(time.perf_counter() - start, int(done.stderr.split()[-1]) / 1024, done.stdout)


def median(name: str, runs: list[Run]) -> Run:
    middle = Run(statistics.median(it.seconds for it in runs), max(it.megabytes for it in runs), runs[0].output)
    print(f"{name}: {middle.seconds:.3f} s, {middle.megabytes:.0f} MB")
    return middle


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        small, large = Path(folder, "small.json"), Path(folder, "large.json")
        write_meeting(small, 100_000)
        write_meeting(large, 1_000_000)
        commands = {
            "votelib, 100,000": [sys.executable, str(Path(__file__).with_name("with_votelib.py")), str(small)],
            "leiji, 100,000": [sys.argv[1], "count", str(small), "--json"],
            "leiji, 1,000,000": [sys.argv[1], "count", str(large), "--json"],
        }
        turns = [{name: run(command) for name, command in commands.items()} for _ in range(5)]
    theirs, ours, tenfold = (median(name, [turn[name] for turn in turns]) for name in commands)
    groups = json.loads(ours.output)["rounds"][0]["groups"]
    totals = {it["code"]: int(it["votes"]) for group in groups for it in group["candidates"]}
    if totals != json.loads(theirs.output):
        sys.exit("The totals differ.")
    print(f"equal totals; {theirs.seconds / ours.seconds:.1f} times as fast as votelib (goal: 20)")
    slower, larger = tenfold.seconds / ours.seconds, tenfold.megabytes / ours.megabytes
    print(f"ten times the ballots: {slower:.1f} times the time, {larger:.1f} times the memory (goal: 12)")


if __name__ == "__main__":
    main()
