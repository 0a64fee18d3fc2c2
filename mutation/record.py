"""Which tests run which line, and so which to try on a mutant, and in what order."""

import hashlib
import json
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from mutation.mutants import Mutant
from mutation.sandbox import Broken, Outcome, Sandbox
from mutation.workers import Workers

# They print pages, start browsers, workers or clusters, or test this tool. None pins a rule.
_SKIPPED = re.compile(r"tests/(reports/|sweep/|cli/|mutation/|manual/test_examples)|pdf")
_DIRECT = "tests/standards/"
_LEAST_SECONDS = 0.01
_FILES_A_TASK = 4


class Record:
    """It is kept in `path`. A test file is run again if it, or any rule, has changed.

    Tests that fail on the unchanged source are in `failing`, and are never tried on a mutant.
    """

    def __init__(self, sandbox: Sandbox, workers: Workers, path: Path, tests: list[str]) -> None:
        """`tests` are the files or folders to use, and none means all."""
        self._path = path
        self._sources = {p: sandbox.read(p) for p in sandbox.files(sandbox.package, "*.py")}
        self._texts = {
            p: sandbox.read(p)
            for p in sandbox.files("tests", "test_*.py", tests)
            if tests or not _SKIPPED.search(p)
        }
        self._kept = json.loads(path.read_text("utf-8")) if path.exists() else {}
        self._catchers: dict[str, list[str]] = self._kept.setdefault("catchers", {})
        self.failing = self._refresh(workers)
        files = [self._kept["files"][path] for path in self._texts]
        self.seconds = {test: s for file in files for test, s in file["seconds"].items()}
        self._lines = {test: ran for file in files for test, ran in file["lines"].items()}

    def _refresh(self, workers: Workers) -> list[str]:
        if self._kept.get("rules") != (rules := _digest(json.dumps(self._sources))):
            self._kept |= {"rules": rules, "files": {}}
        files, failing = self._kept["files"], []
        digests = {path: _digest(text) for path, text in self._texts.items()}
        stale = [path for path in digests if files.get(path, {}).get("digest") != digests[path]]
        if stale:
            print(f"Recording which lines the tests of {len(stale)} files run.", flush=True)
        tasks = [(stale[i : i + _FILES_A_TASK],) for i in range(0, len(stale), _FILES_A_TASK)]
        for (paths,), outcome in workers.each(_traced, tasks):
            self._kept["imported"] = outcome.lines.get("", {})
            for path in paths:
                seconds = {t: s for t, s in outcome.passed.items() if t.startswith(f"{path}::")}
                sound = not any(name.startswith(path) for name in outcome.failed)
                files[path] = {
                    "digest": digests[path] if sound else None,
                    "seconds": seconds,
                    "lines": {test: outcome.lines.get(test, {}) for test in seconds},
                }
            failing += outcome.failed
            self.save()
        return failing

    def save(self) -> None:
        self._path.write_text(json.dumps(self._kept), "utf-8")

    def caught(self, mutant: Mutant, test: str) -> None:
        """A test that caught one mutant is likely to catch its neighbours."""
        for key in _neighbourhoods(mutant):
            self._catchers[key] = list(dict.fromkeys([test, *self._catchers.get(key, [])]))[:4]

    def tests_for(self, mutant: Mutant) -> list[str]:
        """All that could catch it, the likeliest and cheapest first."""
        tests = [test for group in self._groups(mutant) for test in self._ranked(group, mutant)]
        known = [t for key in _neighbourhoods(mutant) for t in self._catchers.get(key, [])]
        able = set(tests)
        return list(dict.fromkeys([*(test for test in known if test in able), *tests]))

    def _groups(self, mutant: Mutant) -> Iterator[Sequence[str]]:
        statement = sum(1 << line for line in mutant.statement)
        if not self._kept["imported"].get(mutant.path, 0) & statement:
            # Python reports no line of its own for some parts of a long statement.
            yield self._running({mutant.path: 1 << mutant.line}) or self._running(
                {mutant.path: statement}
            )
            return
        # What runs on import, as a table of coefficients does, can show in any test.
        name = re.compile(rf"\b({'|'.join(mutant.scope.split())})\b")
        uses = {
            path: sum(1 << n for n, line in enumerate(source.splitlines(), 1) if name.search(line))
            for path, source in self._sources.items()
        }
        naming = tuple(f"{path}::" for path, text in self._texts.items() if name.search(text))
        yield self._running({mutant.path: uses[mutant.path]}) or self._running(uses)
        yield [test for test in self.seconds if test.startswith(naming)]
        yield self._running({mutant.path: -1})
        yield list(self.seconds)

    def _running(self, wanted: dict[str, int]) -> list[str]:
        return [
            test
            for test, ran in self._lines.items()
            if any(ran.get(path, 0) & lines for path, lines in wanted.items())
        ]

    def _ranked(self, tests: Sequence[str], mutant: Mutant) -> list[str]:
        """By time over promise. Direct tests promise most, above all if named like the rule.

        Each further case of one test function promises less.
        """
        words, cases, cost = _words(f"{mutant.path} {mutant.scope}"), Counter[str](), {}
        for test in tests:
            function = test.partition("[")[0]
            cases[function] += 1
            promise = (4 if test.startswith(_DIRECT) else 1) * 3 ** len(words & _words(function))
            cost[test] = max(self.seconds[test], _LEAST_SECONDS) * cases[function] ** 0.5 / promise
        return sorted(tests, key=cost.__getitem__)


def _traced(sandbox: Sandbox, paths: list[str]) -> Outcome:
    outcome = sandbox.run([paths], imported=sandbox.files(sandbox.package, "*.py"), trace=True)
    if outcome.import_error:
        raise Broken(f"the unchanged rules cannot be imported: {outcome.import_error}")
    return outcome


def _neighbourhoods(mutant: Mutant) -> tuple[str, str]:
    return mutant.key, f"{mutant.path} | {mutant.scope}"


def _words(name: str) -> set[str]:
    return {word.removesuffix("s") for word in re.findall(r"[a-z0-9]{3,}", name.lower())}


def _digest(content: str) -> str:
    return hashlib.sha256(content.encode()).hexdigest()
