"""Set up a private environment and run one task. It needs only Python 3.11 or later.

python run.py examples [OPTION...]     build catalogues/ into output/
python run.py test [PYTEST OPTION...]  run the tests, ruff, mypy and import-linter through tox
python run.py benchmarks [NAME...]     measure speed and memory beside other programs
python run.py manual [NAME...]         write the generated pages and pictures of docs/
python run.py mutants [OPTION...]      change the rules one number at a time; count what tests catch
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv-run"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")

TOX = ["tox>=4.22"]
# What a task needs from pip, and the arguments of the Python that then runs it.
TASKS = {
    "examples": (["--editable", "."], ["-m", "loadtables", "build", "catalogues"]),
    "test": (TOX, ["-m", "tox", "run", "--"]),
    "benchmarks": (TOX, ["-m", "tox", "run", "-e", "benchmarks", "--"]),
    "manual": (TOX, ["-m", "tox", "run", "-e", "manual", "--"]),
    "mutants": (TOX, ["-m", "tox", "run", "-e", "mutants", "--"]),
}


def python(*arguments: str) -> int:
    return subprocess.run([PYTHON, *arguments], cwd=ROOT, check=False).returncode


def install(requirements: list[str]) -> None:
    """Do nothing if these were installed since pyproject.toml last changed."""
    wanted = repr(requirements).encode() + (ROOT / "pyproject.toml").read_bytes()
    stamp = ENVIRONMENT / f"installed-{hashlib.sha256(wanted).hexdigest()[:16]}"
    if PYTHON.exists() and stamp.exists():
        return
    print(f"Setting up {ENVIRONMENT.name}; only the first run needs this.", file=sys.stderr)
    if not (PYTHON.exists() and any(ENVIRONMENT.glob("installed-*"))):
        try:
            venv.create(ENVIRONMENT, clear=True, symlinks=os.name != "nt", with_pip=True)
        except subprocess.CalledProcessError:
            sys.exit("This Python cannot make an environment. On Debian, install python3-venv.")
    if python("-m", "pip", "install", "--quiet", "--disable-pip-version-check", *requirements):
        sys.exit("pip could not install the packages; its message is above.")
    stamp.touch()


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - any Python may start this script
        sys.exit(f"loadtables needs Python 3.11 or later; this is {sys.version.split()[0]}.")
    if not arguments or arguments[0] not in TASKS:
        print(__doc__, file=sys.stderr)
        return 0 if arguments in (["-h"], ["--help"]) else 2
    requirements, command = TASKS[arguments[0]]
    install(requirements)
    return python(*command, *arguments[1:])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
