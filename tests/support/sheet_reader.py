"""A pocket calculator: it reads a printed calculation sheet, and works its formulas again.

It knows the notation and the units, and nothing of steel or of the package.
"""

import math
import re

import numpy as np

# In N and mm. What is given for a metre of width is taken for a strip of that width.
SIZES = {"kN": 1e3, "kNm": 1e6, "m": 1e3}
STRIP_SIZES = SIZES | {"kN/m": 1e3, "kNm/m": 1e6}
MEMBER_SIZES = SIZES | {"kNm/m": 1e3, "mm⁴/m": 1e-3}
FUNCTIONS = {
    "sqrt": np.sqrt,
    "total": np.sum,
    "min": min,
    "max": max,
    "abs": abs,
    "sin": lambda degrees: math.sin(math.radians(degrees)),
}
RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
NUMBER = r"−?\d+(?:\.\d+)?(?:·10[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)?"
ROW = re.compile(
    rf"(\S.*?)\s{{2,}}({NUMBER})(?:  (\S+(?: mm²)?))?(?:\s{{2,}}(.*?))?(?:  [\[(]\S.*)?"
)


def number(printed: str) -> float:
    digits, _, power = printed.replace("−", "-").partition("·10")
    return float(digits) * 10.0 ** int(power.translate(RAISED) or 0)


def evaluate(formula: str, known: dict):
    """None for words, or for a formula with a symbol that is not known."""
    if helper := re.fullmatch(r"(.*), (\S+) = (.*)", formula):
        formula, known = helper[1], known | {helper[2]: evaluate(helper[3], known)}
    formula = re.sub(r"(.*) ≤ (.*)", r"min(\1, \2)", formula)
    formula = re.sub(r"\|([^|]*)\|", r"abs(\1)", formula.replace("−", "-"))
    formula = re.sub(r"sin (\S+)", r"sin(\1)", formula)
    formula = re.sub(r"Σ ?A z", "Σ(A z)", formula)
    formula = re.sub(r"Σ ?A\b", "Σ(A)", formula)
    symbols = "|".join(map(re.escape, sorted([*known, "π"], key=len, reverse=True)))
    pattern = rf"\s*(?:(min|max|abs|sin|√|Σ)|({symbols})(?![^\W²³⁴])|([\d.]+)|([-+/×^(),²³⁴]))"
    code, values, after_value, at = "", {"π": math.pi, **known}, False, 0
    while at < len(formula):
        if not (token := re.compile(pattern).match(formula, at)):
            return None
        function, symbol, digits, sign = token.groups()
        code += "*" if after_value and sign in (None, "(") else ""
        code += {"√": "sqrt", "Σ": "total"}.get(function, function) or digits or ""
        code += f"values[{symbol!r}]" if symbol else ""
        code += {"×": "*", "^": "**", "²": "**2", "³": "**3", "⁴": "**4"}.get(sign, sign) or ""
        after_value, at = bool(symbol or digits or sign in (")", "²", "³", "⁴")), token.end()
    try:
        return eval(code, {"__builtins__": {}}, {**FUNCTIONS, "values": values})
    except (SyntaxError, TypeError):
        return None


def section(sheet: str, title: str) -> list[str]:
    body = re.search(rf"^{title}.*\n-+\n((?:(?:  .*)?\n)+)", sheet, re.MULTILINE)[1]
    return [line[2:] for line in body.splitlines()]


def rework(sheet: str, sizes: dict) -> tuple[dict, dict]:
    """The values after the first check, and each reworked one over the printed one.

    A reworked value goes on into later formulas, in place of the printed one.
    """
    known, ratios, heads = {}, {}, []
    for line in [*section(sheet, "Inputs"), *section(sheet, "Check 1:")]:
        cells = re.split(r"\s{2,}", line)
        if line.startswith("    ") and len(cells) > 2:
            heads = [cell.split()[0] for cell in cells[1:]]
            known |= {head: np.empty(0) for head in heads}
        elif heads and len(cells) == len(heads) + 1 and cells[0]:
            for head, cell in zip(heads, cells[1:], strict=True):
                known[head] = np.append(known[head], number(cell))
        elif not line:
            heads = []
        elif not heads and (row := ROW.fullmatch(line)):
            symbol, printed = row[1].partition(", ")[0], number(row[2]) * sizes.get(row[3], 1.0)
            again = evaluate(row[4] or "", known)
            known[symbol] = printed
            if again is not None and np.ndim(again) == 0 and printed:
                known[symbol], ratios[row[1]] = float(again), float(again) / printed
    return known, ratios
