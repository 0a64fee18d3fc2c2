"""Every command with its output redirected, in any locale, and to a reader that goes away.

Python's documentation of `sys.stdout` says that on Windows a pipe or a file takes the ANSI code
page. That is simulated by giving the streams code page 1252.
"""

import json
import os
import subprocess
import sys

import pytest

from loadtables.cli import _COMMANDS
from tests.support.catalogues import C200, JOISTS, catalogue, write
from tests.support.editions import ROOT, THINNER, arguments, build, run
from tests.support.released import STORED

# It runs many commands in one process, which spares each the start of Python.
PROGRAM = """
import json, sys
from loadtables.cli import main
for words in json.loads(sys.argv[1]):
    sys.argv[1:] = words
    try:
        main()
    except SystemExit as ending:
        print("status", ending.code or 0, flush=True)
"""
CONSOLES = {
    "cp1252": {"PYTHONIOENCODING": "cp1252"},
    "C": {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"},
}


def in_one_process(commands, **options):
    listed = json.dumps([list(map(str, words)) for words in commands])
    return subprocess.run([sys.executable, "-c", PROGRAM, listed], cwd=ROOT, check=False, **options)


@pytest.mark.parametrize("console", CONSOLES)
def test_every_command_keeps_its_letters(tmp_path, console):
    old, new = (
        write(tmp_path, catalogue(profile=[profile], tables={"Прогоны": JOISTS}), stem)
        for stem, profile in {
            "old": C200 | {"name": "Płatew"},
            "new": C200 | {"name": "Płatew", "t_mm": 1.9},
        }.items()
    )
    cell, output = ("--table", "Прогоны", "--span", 3, "--direction", "down"), tmp_path / "output"
    commands = [
        ["init", tmp_path / "starter"],
        ["check", old],
        ["build", old, new, "-o", output, "--formats", "csv"],
        ["diff", output / "old", output / "new"],
        ["compare", old, new, "-o", tmp_path / "comparison", "--formats", "csv"],
        ["select", old, *cell, "--load", 1],
        ["explain", old, *cell, "--profile", "Płatew"],
        ["evaluate", STORED / "laboratory/series.toml"],
        ["schema"],
        ["translate", old, "--language", "sv"],
        ["sign", old, "--by", "Łucja"],
    ]
    assert {words[0] for words in commands} >= {command.__name__ for command in _COMMANDS}
    done = in_one_process(commands, env=os.environ | CONSOLES[console], capture_output=True)
    *texts, _ = done.stdout.decode().replace("\r", "").split("status 0\n")
    assert len(texts) == len(commands), done.stderr.decode()
    printed = {words[0]: text for words, text in zip(commands, texts, strict=True)}
    assert all("Płatew" in printed[command] for command in ("diff", "select", "explain"))
    assert "γ" in printed["explain"] and "−" in printed["evaluate"]
    assert (output / "old/tables/Прогоны_1-span.csv").exists()


def test_a_closed_pipe_changes_neither_the_work_nor_the_status(tmp_path):
    build(tmp_path, catalogue())
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "loadtables", *arguments(tmp_path, THINNER)]
    done = subprocess.run(command, cwd=ROOT, stdout=writer, stderr=writer, check=False)
    os.close(writer)
    assert done.returncode == 0
    assert ",1.9," in (tmp_path / "output/range/results.csv").read_text()


@pytest.mark.parametrize("words", [[], ["build"], ["select"]])
def test_help_shows_no_type_beside_a_flag(words):
    shown = run(*words, "--help").stdout
    assert "Show this message" in shown and "<bool>" not in shown
