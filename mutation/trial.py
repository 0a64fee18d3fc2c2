"""Trying mutants against the tests, and making sure that a catch is the mutant's doing."""

from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise
from typing import Literal, NamedTuple

from mutation.mutants import Mutant, rewritten
from mutation.sandbox import Broken, Sandbox

# The first tests mostly catch a mutant, and then the files of the others need not be collected.
_BATCH_STARTS = (0, 6, 40, None)
_TIME_OUT_FACTOR = 3
_TIME_OUT_MARGIN_S = 30.0


class Verdict(NamedTuple):
    """`detail` is the test that failed or ran out of time, or else a remark.

    A mutant has `crashed` if its file cannot be imported.
    """

    kind: Literal["caught", "timed out", "crashed", "survived", "error"]
    detail: str

    @property
    def counts(self) -> bool:
        return self.kind in ("caught", "timed out", "crashed")


def judge(sandbox: Sandbox, mutant: Mutant, able: Mapping[str, float], seconds: float) -> Verdict:
    """Run the tests that are `able` to catch it, until their recorded times add up to `seconds`."""
    if not able:
        return Verdict("survived", "no test runs this line")
    before = accumulate(able.values(), initial=0.0)
    tests = [test for test, spent in zip(able, before, strict=False) if spent < seconds]
    batches = [tests[start:end] for start, end in pairwise(_BATCH_STARTS) if tests[start:end]]
    limit = _TIME_OUT_FACTOR * sum(able[test] for test in tests) + _TIME_OUT_MARGIN_S
    try:
        with sandbox.changed({mutant.path: rewritten(sandbox.read(mutant.path), mutant)}):
            outcome = sandbox.run(batches, imported=[mutant.path], seconds=limit, stop_early=True)
    except Broken as error:
        return Verdict("error", str(error))
    if outcome.import_error:
        return Verdict("crashed", outcome.import_error)
    if outcome.timed_out:
        return Verdict("timed out", outcome.timed_out)
    if outcome.failed:
        return Verdict("caught", outcome.failed[0])
    return Verdict("survived", f"{len(tests)} of {len(able)} tests tried")


def confirmed(sandbox: Sandbox, verdicts: dict[Mutant, Verdict]) -> dict[Mutant, Verdict]:
    """A catch stands only if its test passes, in this same run, on the source without a change."""
    # What went wrong at import names no test. The record has shown that every rule imports.
    catches = {m: v for m, v in verdicts.items() if v.counts and v.detail.startswith("tests/")}
    if not catches:
        return verdicts
    tests = sorted({verdict.detail for verdict in catches.values()})
    with sandbox.changed({m.path: rewritten(sandbox.read(m.path), None) for m in catches}):
        outcome = sandbox.run([tests])
    return verdicts | {
        mutant: Verdict("error", f"{verdict.detail} does not pass without the mutant either")
        for mutant, verdict in catches.items()
        if not _among(verdict.detail, list(outcome.passed))
    }


def _among(name: str, tests: Sequence[str]) -> bool:
    """`name` is a test, or a file that the mutant kept from being imported."""
    return any(test == name or test.startswith(f"{name}::") for test in tests)
