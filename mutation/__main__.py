"""Change numbers and operators of the rules, one at a time, and count those that a test catches."""

import argparse
import json
import os
import random
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from mutation.mutants import Mutant, mutants
from mutation.record import Record
from mutation.sandbox import Broken, Sandbox, import_libraries
from mutation.trial import Verdict, confirmed, judge
from mutation.workers import Workers

ROOT = Path(__file__).resolve().parents[1]
PACKAGE = "loadtables/standards"
TARGET_PERCENT = 95


def parse(arguments: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python run.py mutants", description=__doc__)
    add = parser.add_argument
    add("paths", nargs="*", metavar="PATH", help=f"files or folders within {PACKAGE}")
    add("--count", type=int, default=200, help="how many mutants to draw (200)")
    add("--seed", type=int, default=0, help="the seed of the draw (0)")
    add("--survivors", action="store_true", help="try again those that the last run left")
    add("--seconds", type=float, default=20, help="the most test time for one mutant (20)")
    add("--tests", action="append", default=[], metavar="PATH", help="use only these; repeatable")
    add("--jobs", type=int, default=os.cpu_count() or 1, help="mutants at a time (one a core)")
    options = parser.parse_args(arguments)
    if min(options.count, options.jobs, options.seconds) <= 0:
        parser.error("--count, --jobs and --seconds must be above zero")
    return options


def population(sandbox: Sandbox, paths: list[str]) -> list[Mutant]:
    files = sandbox.files(sandbox.package, "*.py", paths)
    return [mutant for file in files for mutant in mutants(file, sandbox.read(file))]


def draw(everything: list[Mutant], options: argparse.Namespace, left: Path) -> list[Mutant]:
    if not options.survivors:
        count = min(options.count, len(everything))
        print(f"Drawing {count} of {len(everything)} mutants with the seed {options.seed}.")
        return random.Random(options.seed).sample(everything, count)
    if not left.exists():
        raise Broken("--survivors needs an earlier run")
    keys = set(json.loads(left.read_text("utf-8")))
    found = [mutant for mutant in everything if mutant.key in keys]
    if not found:
        raise Broken("the last run left no mutant that is still there")
    print(f"The last run left {len(keys)} mutants, of which {len(found)} are found again.")
    return found


def trials(workers: Workers, record: Record, drawn: list[Mutant], seconds: float) -> dict:
    def tasks() -> Iterator[tuple]:
        for mutant in drawn:
            yield mutant, {test: record.seconds[test] for test in record.tests_for(mutant)}, seconds

    verdicts, start = {}, time.monotonic()
    for number, ((mutant, *_), verdict) in enumerate(workers.each(judge, tasks()), 1):
        verdicts[mutant] = verdict
        if verdict.kind == "caught":
            record.caught(mutant, verdict.detail)
        so_far = time.monotonic() - start
        print(
            f"{number:4} {so_far:4.0f} s  {verdict.kind:9} {mutant.path}:{mutant.line}", flush=True
        )
    record.save()
    return verdicts


def report(verdicts: dict[Mutant, Verdict]) -> bool:
    """Print the result, and say whether it meets the target."""
    headings = {
        "timed out": "Timed out, and counted as caught",
        "crashed": "Crashed at import, and counted as caught",
        "error": "Not judged, and not counted as caught",
        "survived": "Survived",
    }
    for kind, heading in headings.items():
        if found := [mutant for mutant in verdicts if verdicts[mutant].kind == kind]:
            print(f"\n{heading}:")
            for mutant in sorted(found, key=lambda mutant: (mutant.path, mutant.line)):
                print(f"  {mutant}  [{verdicts[mutant].detail}]")
    caught = sum(verdict.counts for verdict in verdicts.values())
    kinds = Counter(verdict.kind for verdict in verdicts.values())
    print(
        f"\nCaught {caught} of {len(verdicts)}: {kinds['caught']} by a failing test, "
        f"{kinds['timed out']} by a time-out and {kinds['crashed']} by a crash at import."
    )
    return 100 * caught >= TARGET_PERCENT * len(verdicts)


def main(arguments: list[str], checkout: Path = ROOT, package: str = PACKAGE) -> int:
    options, kept = parse(arguments), checkout / ".mutants"
    kept.mkdir(exist_ok=True)
    left = kept / "survivors.json"
    with tempfile.TemporaryDirectory() as folder:
        sandbox = Sandbox(checkout, Path(folder), package)
        try:
            drawn = draw(population(sandbox, options.paths), options, left)
            with Workers(sandbox, options.jobs) as workers:
                record = Record(sandbox, workers, kept / "record.json", options.tests)
                for test in record.failing:
                    print(f"Left out, because it fails without a mutant: {test}")
                verdicts = trials(workers, record, drawn, options.seconds)
            verdicts = confirmed(sandbox, verdicts)
        except Broken as error:
            print(f"The run has no result: {error}.", file=sys.stderr)
            return 2
    left.write_text(json.dumps([m.key for m in verdicts if not verdicts[m].counts]), "utf-8")
    return 0 if report(verdicts) else 1


if __name__ == "__main__":
    import_libraries()
    sys.exit(main(sys.argv[1:]))
