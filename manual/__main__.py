"""Write the generated pages and pictures of docs/."""

import argparse

from manual import CHECKED, ROOT, UNCHECKED, behind


def main() -> None:
    known = [*CHECKED, *UNCHECKED]
    parser = argparse.ArgumentParser(prog="python run.py manual", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"only these: {', '.join(known)}")
    names = parser.parse_args().names or known
    if unknown := [name for name in names if name not in known]:
        parser.error(f"{unknown[0]} is unknown; choose from {', '.join(known)}")
    for name in names:
        changed = behind(name)
        for path, content in changed.items():
            path.parent.mkdir(exist_ok=True)
            path.write_bytes(content)
            print(f"{name}: wrote {path.relative_to(ROOT).as_posix()}")
        if not changed:
            print(f"{name}: nothing changed")


if __name__ == "__main__":
    main()
