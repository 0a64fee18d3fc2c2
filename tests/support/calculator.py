"""A pocket calculator for the formulas on a calculation sheet. It knows nothing of steel.

It is strict, so that a formula which it accepts has one reading:

- A space or × multiplies. A divisor of several factors needs brackets: `a / (b c)`.
- Powers are raised digits or `^`. `|x|` is a magnitude, and `√`, `∛` and `Σ` take the next term.
- `sin`, `cos`, `tan` and `atan` work in degrees. `sec` and the hyperbolic functions take radians.
- Cases read `a if x < 1; b if x < 2 and y > 0; else c`, and may stand in brackets.
- `A[web]` is the value of one part of the section, and `Σ(A z)` sums over the parts that have them.
"""

import math
import operator
import re
from dataclasses import dataclass, field, replace

FUNCTIONS = {
    "min": min,
    "max": max,
    "√": math.sqrt,
    "∛": math.cbrt,
    "ln": math.log,
    "log": math.log10,
    "exp": math.exp,
    "floor": math.floor,
    "ceil": math.ceil,
    "sin": lambda degrees: math.sin(math.radians(degrees)),
    "cos": lambda degrees: math.cos(math.radians(degrees)),
    "tan": lambda degrees: math.tan(math.radians(degrees)),
    "atan": lambda ratio: math.degrees(math.atan(ratio)),
    "sec": lambda radians: 1 / math.cos(radians),
    "sinh": math.sinh,
    "cosh": math.cosh,
    "tanh": math.tanh,
}
COMPARISONS = {
    "≤": operator.le,
    "<": operator.lt,
    "≥": operator.ge,
    ">": operator.gt,
    "=": lambda a, b: math.isclose(a, b, abs_tol=1e-9),
}
RAISED = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"
LOWERED = str.maketrans(RAISED, "-0123456789")
_LETTER = rf"(?:[^\W{RAISED}Σ]|[′*\u0304]|(?<=[_,])Σ)"
_SYMBOL = rf"(?!\d){_LETTER}+(?:[,.]{_LETTER}+)*(?:\[[^\]]+\])?"
_TOKEN = re.compile(rf"\s*(\d+(?:\.\d+)?|[{RAISED}]+|{_SYMBOL}|[+−×/^(),;|√∛Σ≤<≥>=])")
_NO_TERM = {"", "if", "else", "and", "or", *"+−×/^),;", *COMPARISONS}


class Unreadable(Exception):
    """A formula breaks the notation, or uses a symbol that has no value."""


@dataclass(frozen=True)
class Scope:
    """The values by part and symbol, as a formula in `part` sees them.

    `used` collects the parts that gave a value, and `taken` the cases that applied.
    """

    values: dict
    part: str = ""
    used: set = field(default_factory=set)
    taken: set = field(default_factory=set)

    def find(self, written):
        symbol, _, named = written.rstrip("]").partition("[")
        around = self.part.split(", ") if self.part else []
        for start in range(len(around) + 1):
            part = ", ".join([*filter(None, [named]), *around[start:]])
            if (part, symbol) in self.values:
                self.used.add(part)
                return self.values[part, symbol]
        raise Unreadable(f"{written} has no value before this step")

    def total(self, term):
        """The sum over the parts directly within this one that give the term a value."""
        found = []
        for part in dict.fromkeys(part for part, _ in self.values):
            if part and part.partition(", ")[2] == self.part:
                inner = replace(self, part=part, used=set())
                try:
                    found += [term(inner)] * (part in inner.used)
                except Unreadable:
                    continue
        if not found:
            raise Unreadable("no part has the symbols of the sum")
        return sum(found)


class Formula:
    """A formula, ready to be called with a `Scope`. `cases` counts its alternatives.

    A `criterion` is made of inequalities, and gives the utilisation: 1 where it is just met.
    """

    def __init__(self, written, *, criterion=False):
        self.tokens, self.cases, self.in_bars = [], 0, False
        while written.strip():
            if not (token := _TOKEN.match(written)):
                raise Unreadable(f"cannot read {written.strip()!r}")
            self.tokens.append(token[1])
            written = written[token.end() :]
        self.value = self._cases(self._utilisation if criterion else self._sum)
        self._expect("")

    def __call__(self, scope):
        return self.value(scope)

    def _next(self):
        return self.tokens[0] if self.tokens else ""

    def _take(self, *wanted):
        return self.tokens.pop(0) if self.tokens and self.tokens[0] in wanted else None

    def _expect(self, wanted):
        if self._next() != wanted:
            raise Unreadable(f"{wanted or 'the end'!r} is due before {' '.join(self.tokens)!r}")
        self._take(wanted)

    def _cases(self, item):
        value, options = item(), []
        if self._next() != "if":
            return value
        while self._take("if"):
            options.append((self._condition(), value))
            self._expect(";")
            last = self._take("else")
            value = item()
            if not last and self._next() != "if":
                raise Unreadable("the last case must begin with 'else'")
        options.append((lambda scope: True, value))
        first, self.cases = self.cases, self.cases + len(options)

        def choose(scope):
            number = next(i for i, (applies, _) in enumerate(options) if applies(scope))
            scope.taken.add(first + number)
            return options[number][1](scope)

        return choose

    def _condition(self):
        alternatives = [self._comparisons()]
        while self._take("or"):
            alternatives.append(self._comparisons())
        return lambda scope: any(
            all(COMPARISONS[sign](a(scope), b(scope)) for a, sign, b in each)
            for each in alternatives
        )

    def _comparisons(self):
        found, left = [], self._sum()
        while sign := self._take(*COMPARISONS):
            found.append((left, sign, left := self._sum()))
        if not found:
            raise Unreadable("a comparison is due")
        return found + self._comparisons() if self._take("and") else found

    def _utilisation(self):
        pairs = [(a, b) if sign in "≤<" else (b, a) for a, sign, b in self._comparisons()]
        return lambda scope: max(less(scope) / more(scope) for less, more in pairs)

    def _sum(self):
        terms = [(-1 if self._take("−") else 1, self._product())]
        while sign := self._take("+", "−"):
            terms.append((1 if sign == "+" else -1, self._product()))
        return lambda scope: sum(sign * term(scope) for sign, term in terms)

    def _product(self):
        factors, divisors, divided = [self._power()], [], False
        while True:
            if self._take("/"):
                divisors.append(self._power())
                divided = True
            elif self._take("×"):
                factors.append(self._power())
                divided = False
            elif self._next() in _NO_TERM or (self._next() == "|" and self.in_bars):
                break
            elif divided:
                raise Unreadable("a divisor of several factors needs brackets")
            else:
                factors.append(self._power())

        def product(scope):
            above, below = (math.prod(f(scope) for f in each) for each in (factors, divisors))
            return above / below if below else above * math.inf

        return product

    def _power(self):
        base = self._term()
        if self._take("^"):
            sign, exponent = -1 if self._take("−") else 1, self._term()
            return lambda scope: math.pow(base(scope), sign * exponent(scope))
        if self._next() and self._next()[0] in RAISED:
            power = int(self.tokens.pop(0).translate(LOWERED))
            return lambda scope: base(scope) ** power
        return base

    def _term(self):
        if self._next() in _NO_TERM or self._next()[0] in RAISED:
            raise Unreadable(f"a value is due before {' '.join(self.tokens)!r}")
        token = self.tokens.pop(0)
        if token in ("(", "|"):
            (inside,) = self._enclosed(token, several=False)
            return inside if token == "(" else lambda scope: abs(inside(scope))
        if token == "Σ":
            term = self._term()
            return lambda scope: scope.total(term)
        if token in FUNCTIONS:
            bracket = self._take("(")
            arguments = self._enclosed("(", several=True) if bracket else [self._term()]
            return lambda scope: FUNCTIONS[token](*(each(scope) for each in arguments))
        if token[0].isdigit() or token == "π":
            return lambda scope: math.pi if token == "π" else float(token)
        return lambda scope: scope.find(token)

    def _enclosed(self, opening, *, several):
        outer, self.in_bars = self.in_bars, opening == "|"
        found = [self._cases(self._sum)]
        while several and self._take(","):
            found.append(self._cases(self._sum))
        self._expect("|" if opening == "|" else ")")
        self.in_bars = outer
        return found


def evaluate(written, known):
    """The value of a formula, for values by their symbols."""
    return Formula(written)(Scope({("", symbol): value for symbol, value in known.items()}))
