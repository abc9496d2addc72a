"""Exit statuses. A command returns one; returning None means done."""

BAD_INPUT = 2
BY_VERDICT = {"pass": 0, "fail": 1, "incomplete": 3}
