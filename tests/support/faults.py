"""A program that runs a command again and again, each time with a fault at another step.

A step is any change to the file system. Each line of input is JSON: [fault, step, whether folders
can be exchanged, arguments]. Each line of output is [exit status, steps taken, what it printed].
Each step is a dot, but an S where the swap begins. Forking spares every run the start of Python.
The faults "refuse once" and "refuse" count only renames, and deny that one, or all from there on.
"""

import errno
import gc
import importlib
import json
import os
import pkgutil
import resource
import signal
import sys
import tempfile
import time

import typer

import loadtables
from loadtables.cli import application
from loadtables.reports.publishing import disk
from loadtables.sweep import engine

_CHANGES = ("os.rename", "os.remove", "os.mkdir", "os.rmdir", "os.link", "os.symlink")


def _run(command, fault: str, step: int, exchanges: bool, words: list[str], tally: int) -> None:
    steps = renames = 0

    def watch(event: str, details: tuple) -> None:
        nonlocal steps, renames
        if event == "os.rename" and fault.startswith("refuse"):
            renames += 1
            if renames == step or (renames > step and fault == "refuse"):
                raise PermissionError(errno.EACCES, "Access is denied", details[0])
        writes = event == "open" and details[2] & (os.O_WRONLY | os.O_RDWR)
        if writes or event in _CHANGES or details[1:2] in (("renameat2",), ("renamex_np",)):
            steps += os.write(
                tally, b"S" if event == "os.rename" and details[0].endswith("draft") else b"."
            )
            if steps != step:
                return
            if fault == "kill":
                os.kill(os.getpid(), signal.SIGKILL)
            if fault == "interrupt":
                raise KeyboardInterrupt
            if fault == "full":
                raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    if not exchanges:
        disk.exchange = lambda *_: False
    if fault == "file size":
        resource.setrlimit(resource.RLIMIT_FSIZE, (step, step))
    if fault.startswith("refuse"):
        time.sleep = lambda _: None
    sys.dont_write_bytecode = True
    sys.addaudithook(watch)
    try:
        command(words)
    except SystemExit as ending:
        os._exit(ending.code or 0)
    finally:
        os._exit(99)


def main() -> None:
    command = typer.main.get_command(application())
    for module in pkgutil.walk_packages(loadtables.__path__, "loadtables."):
        importlib.import_module(module.name)
    engine.installation()
    gc.disable()
    for line in sys.stdin:
        with tempfile.TemporaryFile() as tally, tempfile.TemporaryFile() as log:
            if not (child := os.fork()):
                os.dup2(log.fileno(), 2)
                _run(command, *json.loads(line), tally.fileno())
            status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
            log.seek(0)
            tally.seek(0)
            print(json.dumps([status, tally.read().decode(), log.read().decode()]), flush=True)


if __name__ == "__main__":
    main()
