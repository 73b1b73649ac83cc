"""Made-up meetings. As a program, writes the one that the desk counts again: meeting.py FILE [QUESTIONS]"""

import json
import random
import sys
from pathlib import Path
from typing import Any

Meeting = dict[str, Any]

GROUPS = [("non_independent", 6, 8), ("independent", 3, 4)]


def ballot(dice: random.Random, shares: int) -> dict[str, str]:
    """Votes in both groups. In each, one ballot in 200 overvotes and one in 200 marks too many."""
    votes: dict[str, str] = {}
    for number, (_, seats, candidates) in enumerate(GROUPS, 1):
        fault = dice.randrange(200)
        marked = dice.sample(range(1, candidates + 1), seats + 1 if fault == 0 else dice.randint(1, seats))
        each = shares * seats // len(marked) + (fault == 1)
        votes |= {f"{number}.{place:02}": str(each) for place in sorted(marked)}
    return votes


def make_meeting(size: int) -> Meeting:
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
    return {
        "format": "leiji/1",
        "rulebook": "lanxun",
        "total_shares": str(sum(shares)),
        "board": {"size": 9},
        "groups": groups,
        "holders": [{"id": f"A{at:09}", "name": f"股东{at}", "shares": str(it)} for at, it in enumerate(shares)],
        "ballots": [{"holder": f"A{at:09}", "votes": ballot(dice, it)} for at, it in enumerate(shares)],
    }


def add_proposals(meeting: Meeting, questions: int, dice: random.Random) -> None:
    """Every ballot answers each question under its own code. Five holders are recused on every fifth."""
    codes = [f"{number}.00" for number in range(len(GROUPS) + 1, len(GROUPS) + 1 + questions)]
    related = [holder["id"] for holder in meeting["holders"][-5:]]
    meeting["format"] = "leiji/2"
    meeting["proposals"] = [
        {"code": code, "title": f"议案{code}", "recused": [] if at % 5 else related} for at, code in enumerate(codes)
    ]
    for cast in meeting["ballots"]:
        sides = dice.choices(["for", "against", "abstain"], [8, 1, 1], k=questions)
        cast["choices"] = dict(zip(codes, sides, strict=True))


def write(path: Path, meeting: Meeting) -> None:
    path.write_text(json.dumps(meeting, ensure_ascii=False, separators=(",", ":")), encoding="utf-8")


def main() -> None:
    """100,000 online ballots in no order of time, and 20 holders who have yet to arrive."""
    meeting, dice = make_meeting(100_020), random.Random(1)
    del meeting["ballots"][:20]
    dice.shuffle(meeting["ballots"])
    for cast in meeting["ballots"]:
        time = f"{dice.randint(9, 14):02}:{dice.randrange(60):02}:{dice.randrange(60):02}"
        cast |= {"channel": "exchange", "at": f"2026-12-31T{time}+08:00"}
    if questions := int(sys.argv[2]) if len(sys.argv) > 2 else 0:
        add_proposals(meeting, questions, dice)
    write(Path(sys.argv[1]), meeting)


if __name__ == "__main__":
    main()
