"""Load, validate and sum a meeting file with votelib, and print each candidate's total as JSON."""

import json
import sys
from collections import Counter
from typing import Any

from votelib.convert import ScoreToSimpleVotes
from votelib.vote import RangeVoteValidator, VoteError


def group_totals(meeting: dict[str, Any], group: dict[str, Any]) -> dict[str, int]:
    shares = {holder["id"]: int(holder["shares"]) for holder in meeting["holders"]}
    codes, seats = {it["code"] for it in group["candidates"]}, group["seats"]
    valid: Counter[frozenset[tuple[str, int]]] = Counter()
    for ballot in meeting["ballots"]:
        vote = frozenset((code, int(votes)) for code, votes in ballot["votes"].items() if code in codes)
        bounds = (0, shares[ballot["holder"]] * seats)
        try:
            RangeVoteValidator(range=bounds, allowed_scorings=(0, seats), sum_bounds=bounds).validate(vote)
        except VoteError:
            continue
        valid[vote] += 1
    return dict(ScoreToSimpleVotes(function=sum).convert(valid))


def main() -> None:
    with open(sys.argv[1], encoding="utf-8") as file:
        meeting = json.load(file)
    totals: dict[str, int] = {}
    for group in meeting["groups"]:
        totals |= group_totals(meeting, group)
    print(json.dumps(totals))


if __name__ == "__main__":
    main()
