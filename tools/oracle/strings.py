"""CPython's answers on generated cases, for @num/strings. Usage: strings.py [cases of each function]"""
import random
import re
import struct
import sys

from fixtures import write_fixture

COUNT = int(sys.argv[1]) if len(sys.argv) > 1 else 60
rng = random.Random(1)
SPACES = [chr(code) for code in range(0x110000) if chr(code).isspace()]
ALPHABETS = [
    "ab",
    "aA -+0",
    "a.*$&\\[]^(|",
    "a\U0001d6fe\U0001d6ff\ud835\udefe\uffff",
    "ΣσςΑa.'\u0301\u00ad\u0345ʰ 1",
    "ßẞİıǅǆŉﬁΐᾈᾳⒶªµÿ\U00010400\U00010428",
    "a" * 12 + "\ufeff\u180e\u200b\x00\x1b" + "".join(SPACES),
    "ab \t\x1c\x85\ufeff",
]
# JavaScript cannot hold a lone high surrogate before a lone low one: it is a pair.
AMBIGUOUS = re.compile("[\ud800-\udbff][\udc00-\udfff]")
OPERATORS = {
    "reverse": lambda s: s[::-1],
    "len": len,
    "slice": lambda s, start=None, end=None: s[start:end],
    "contains": lambda s, sub: sub in s,
    "repeat": lambda s, count: s * count,
    "compare": lambda s, other: (s > other) - (s < other),
}


def arguments(name):
    alphabet = rng.choice(ALPHABETS)

    def word(most, least=0):
        return "".join(rng.choices(alphabet, k=rng.randint(least, most)))

    def needle(least=0):
        start = rng.choice([0, rng.randint(0, len(s)), max(len(s) - 2, 0)])
        return s[start : start + rng.randint(least, 2)] or word(1, least) if rng.random() < 0.6 else word(2, least)

    s = word(9)
    window = [rng.choice([None, len(s), len(s) + 1, -99, 99, *range(-6, 7)]) for _ in range(rng.randint(0, 2))]
    most = [rng.randint(-2, 3)][: rng.randint(0, 1)]
    width = rng.randint(-1, 14)
    rest = {
        "upper lower swapcase reverse len": [],
        "strip lstrip rstrip": rng.choice([[], [None], [word(3)], [s[:1] + s[-1:]]]),
        "find rfind count": [needle(), *window],
        "startswith endswith": [rng.choice([needle(), tuple(needle() for _ in range(rng.randint(0, 2)))]), *window],
        "contains": [needle()],
        "compare": [s[: rng.randint(0, 9)] + word(2)],
        "slice": window,
        "ljust rjust center": rng.choice([[width], [width, word(1, 1)]]),
        "zfill repeat": [width],
        "replace": [needle(), word(2), *most],
        "split rsplit": [rng.choice([None, needle(1)]), *most],
        "partition rpartition": [needle(1)],
        "join": [[word(2) for _ in range(rng.randint(0, 3))]],
    }
    return [s, *next(value for names, value in rest.items() if name in names.split())]


def is_ambiguous(value):
    if isinstance(value, (list, tuple)):
        return any(map(is_ambiguous, value))
    return isinstance(value, str) and AMBIGUOUS.search(value)


def method_cases(name):
    cases = []
    while len(cases) < COUNT:
        args = arguments(name)
        if not is_ambiguous(args):
            cases.append([name, args, (OPERATORS.get(name) or getattr(str, name))(*args)])
    return cases


def number_case():
    anything = struct.unpack("d", struct.pack("Q", rng.randrange(0x7FF << 52)))[0]
    tie = rng.randrange(4000) / 2 ** rng.randint(1, 6)
    near_carry = (1 - 10.0 ** -rng.randint(1, 17)) * 10.0 ** rng.randint(-8, 23)
    x = rng.choice([1, -1]) * rng.choice([anything, tie, tie, near_carry, rng.random() * 10 ** rng.randint(-7, 7)])
    digits = rng.choice([0, 1, 2, 3, 4, 5, 16, 25])
    return [x, digits, f"{x:.{digits}f}", f"{x:.{digits}e}", re.sub(r"\.(?=e|$)", "", f"{x:#.{digits + 1}g}")]


NAMES = """upper lower swapcase reverse len strip lstrip rstrip find rfind count startswith endswith contains compare
slice ljust rjust center zfill repeat replace split rsplit partition rpartition join""".split()
every_space = [["split", ["a".join(SPACES)], "a".join(SPACES).split()]]
write_fixture("strings", "methods", every_space + [case for name in NAMES for case in method_cases(name)])
write_fixture("strings", "numbers", [number_case() for _ in range(4 * COUNT)])
