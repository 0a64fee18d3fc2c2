"""Every mutant of a source file.

A float grows by a tenth (zero becomes 0.1), and an integer by one. A minus sign is dropped. These
change places: + and -, * and /, < and >, <= and >=, == and !=, min and max, `and` and `or`,
and & and |.

Only what cannot be a rule is left out: type annotations and aliases, format specs, and strings,
which include docstrings.
"""

import ast
import copy
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

_PAIRS = [
    (ast.Add, ast.Sub),
    (ast.Mult, ast.Div),
    (ast.Lt, ast.Gt),
    (ast.LtE, ast.GtE),
    (ast.Eq, ast.NotEq),
    (ast.And, ast.Or),
    (ast.BitAnd, ast.BitOr),
    *((f"{a}min{b}", f"{a}max{b}") for a, b in [("", ""), ("", "imum"), ("arg", ""), ("nan", "")]),
    ("fmin", "fmax"),
]
_OPPOSITE = dict(_PAIRS) | {second: first for first, second in _PAIRS}
_NO_RULE = ("annotation", "returns", "format_spec")


@dataclass(frozen=True)
class Mutant:
    """One change. `key` names it for as long as its own line stays the same, wherever that moves.

    `scope` is the function that holds it, or else the name that its statement defines.
    """

    path: str
    index: int
    line: int
    statement: range
    scope: str
    change: str
    key: str

    def __str__(self) -> str:
        return f"{self.path}:{self.line}: {self.change}"


def mutants(path: str, source: str) -> list[Mutant]:
    lines, seen, found = source.splitlines(), Counter[str](), []
    for index, (node, new, statement, scope) in enumerate(_sites(ast.parse(source))):
        change = f"{_brief(node)}  ->  {_brief(new)}"
        key = f"{path} | {scope} | {lines[node.lineno - 1].strip()} | {change}"
        seen[key] += 1
        span = range(statement.lineno, statement.end_lineno + 1)
        found.append(Mutant(path, index, node.lineno, span, scope, change, f"{key} | {seen[key]}"))
    return found


def rewritten(source: str, mutant: Mutant | None) -> str:
    """The source with that change, or with none. Either way it loses its comments and layout."""
    tree = ast.parse(source)
    if mutant:
        node, new, _, _ = list(_sites(tree))[mutant.index]
        node.__class__, node.__dict__ = type(new), vars(new)
    return ast.unparse(tree)


def _sites(
    node: ast.AST, statement: ast.stmt | None = None, scope: str = ""
) -> Iterator[tuple[ast.AST, ast.AST, ast.stmt, str]]:
    """Each node that can change, with what it becomes, its statement and its scope."""
    if isinstance(node, ast.stmt):
        statement, scope = node, scope or _defined(node)
    if isinstance(node, ast.AnnAssign) and ast.unparse(node.annotation) == "TypeAlias":
        return
    for new in _changes(node):
        yield node, new, statement, scope
    for field, value in ast.iter_fields(node):
        for child in value if isinstance(value, list) else [value]:
            if isinstance(child, ast.AST) and field not in _NO_RULE:
                yield from _sites(child, statement, scope)


def _defined(statement: ast.stmt) -> str:
    match statement:
        case ast.FunctionDef(name=name):
            return name
        case ast.Assign(targets=[target, *_]) | ast.AnnAssign(target=target):
            return " ".join(n.id for n in ast.walk(target) if isinstance(n, ast.Name))
    return ""


def _changes(node: ast.AST) -> Iterator[ast.AST]:
    match node:
        case ast.Constant(value=value) if type(value) is int:
            yield _with(node, value=value + 1)
        case ast.Constant(value=float(value)):
            yield _with(node, value=float(f"{1.1 * value:.12g}") or 0.1)
        case ast.UnaryOp(op=ast.USub()):
            yield _with(node, op=ast.UAdd())
        case ast.BinOp(op=op) | ast.AugAssign(op=op) | ast.BoolOp(op=op) if type(op) in _OPPOSITE:
            yield _with(node, op=_OPPOSITE[type(op)]())
        case ast.Compare(ops=ops):
            for i, op in enumerate(ops):
                if type(op) in _OPPOSITE:
                    yield _with(node, ops=[*ops[:i], _OPPOSITE[type(op)](), *ops[i + 1 :]])
        case ast.Call(func=ast.Name(id=name) as function) if name in _OPPOSITE:
            yield _with(node, func=_with(function, id=_OPPOSITE[name]))
        case ast.Attribute(attr=name) if name in _OPPOSITE:
            yield _with(node, attr=_OPPOSITE[name])


def _with(node: ast.AST, **fields: object) -> ast.AST:
    new = copy.copy(node)
    vars(new).update(fields)
    return new


def _brief(node: ast.AST) -> str:
    code = ast.unparse(node)
    return code if len(code) <= 90 else f"{code[:43]} .. {code[-43:]}"
