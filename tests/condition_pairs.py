"""Seeded pairs of conditions in each language, which are equivalent or nearly so.

A rule has spellings, parted by ~~, that mean the same or nearly. In them `W1` stands for a whole
number, F for a float, S for a string, B for a test, V for any value, and K, D and H for a constant,
a divisor and the count of a shift. The same letter and digit stand for the same term.
"""

import re

_LEAVES = {
    "W": ["n", "m", "k", "n", "m", "f()", "K1", "K1"],
    "K": ["0", "1", "2", "3", "5", "8", "(-1)", "(-4)", "100", "255", "1 ~~ 2", "0 ~~ 1"],
    "D": ["2", "3", "4", "7", "10", "(-2)", "(-3)", "1"],
    "H": ["0", "1", "3", "8", "31"],
    "F": ["t", "u", "t", "0.5", "1.0", "(-2.5)", "0.0", "0.1", "1e3", "K1"],
    "S": ["s", "w", "s", '""', '"a"', '"ab"', '"B"', '"0"', '"2024-03-01"', '"2024-02-28"'],
    "B": ["W1 < W2", "W1 == K1 ~~ K1 == W1", "ok", "done", "g()"],
    "V": ["x", "y", "x", "W1", "S1"],
}
_NUMBERS = {
    "W": [
        *("(W1 + W2) ~~ (W2 + W1)", "(W1 - W2) ~~ (-W2 + W1)", "(W1 * K1) ~~ (K1 * W1)"),
        *("(W1 * 2) ~~ (W1 + W1) ~~ (W1 << 1)", "(W1 % D1) ~~ (W1 - W1 DIV D1 * D1)"),
        *("(W1 DIV D1)", "(W1 DIV 4) ~~ (W1 >> 2)", "(W1 % 8) ~~ (W1 & 7)", "(W1 & W2)"),
        *(
            "(W1 | K1)",
            "(~W1) ~~ (-W1 - 1) ~~ (-W1)",
            "(W1 >> H1)",
            "(W1 << H1)",
            "(W1 >> (W2 & 7))",
        ),
        *("(W1 * W2)", "(W1 DIV W2)", "(K1 << (W1 & 31))"),
    ],
    "B": [
        *("W1 < W2 ~~ W2 > W1 ~~ W1 <= W2 - 1 ~~ NOT(W1 >= W2) ~~ W1 <= W2",) * 2,
        "W1 == W2 ~~ W1 - W2 == 0 ~~ (W1 <= W2 AND W1 >= W2)",
        "W1 != W2 ~~ NOT(W1 == W2) ~~ (W1 < W2 OR W1 > W2)",
        "W1 % 2 == 1 ~~ W1 % 2 != 0 ~~ (W1 & 1) == 1",
        *("(B1 AND B2) ~~ (B2 AND B1) ~~ NOT(NOT(B1) OR NOT(B2))",) * 2,
        *("(B1 OR B2) ~~ (B2 OR B1) ~~ (B1 OR NOT(B1) AND B2)",) * 2,
        "(B1 AND B2 OR B1 AND B3) ~~ (B1 AND (B2 OR B3))",
        "(B1 OR B1 AND B2) ~~ (B1) ~~ (B1 AND (B2 OR NOT(B2)))",
        "(m == 0 OR W1 DIV m > K1) ~~ (W1 DIV m > K1 OR m == 0)",
        "NOT(B1)",
    ],
}
_FLOATS = {
    "F": ["(F1 + F2)", "(F1 * 2)", "(-F1)", "(F1 / 2)", "W1"],
    "B": [
        "F1 < F2 ~~ F2 > F1 ~~ NOT(F1 >= F2) ~~ (F1 <= F2 AND F1 != F2)",
        "F1 == F2 ~~ NOT(F1 < F2 OR F1 > F2) ~~ (F1 <= F2 AND F2 <= F1)",
        "F1 > 0.5 ~~ F1 >= 1 ~~ 0.5 < F1",
    ],
}
_STRINGS = {"B": ["S1 == S2 ~~ NOT(S1 != S2)", "S1 < S2 ~~ NOT(S1 >= S2)", 'S1 > "" ~~ S1 != ""']}
_NUMBER_AS_TEST = {"B": ["W1 ~~ W1 != 0 ~~ W1 > 0 ~~ NOT(NOT(W1))"]}
_XOR = {"W": ["(W1 ^ W2) ~~ ((W1 | W2) - (W1 & W2))"]}
_TERNARIES = {
    "W": ["(B1 ? W1 : W2) ~~ (NOT(B1) ? W2 : W1)"],
    "B": ["(B1 ? B2 : B3) ~~ (B1 AND B2 OR NOT(B1) AND B3)"],
}
_ASSIGNMENTS = {"W": ["(n = W1)", "(m = f())"]}
_CHARACTERS = {"B": ["(c >= 'a' AND c <= 'z') ~~ (c > '`' AND c < '{')", "c == '\\n' ~~ c == 10"]}
_UNSIGNED = {"W": ["1u ~~ 1", "0xFFFFFFFF", "3UL", "(W1 - 1u)", "(B1)", "0x80000000", "(1u << H1)"]}
_OWN = {
    "python": {
        "W": [
            *("abs(W1) ~~ max(W1, -W1)", "min(W1, W2) ~~ (W1 if W1 < W2 else W2)", "(B1)"),
            *("(W1 or K1)", "(n := W1)", "(m := f())", "p.x", "len(s)", "int(W1 / D1)"),
        ],
        "F": ["(W1 / D1)", "math.inf", "(F1 if B1 else F2)", "abs(F1)", "max(F1, F2)", "(F1 // 1)"],
        "S": ["(S1 + S2)", "(S1 or S2)", "(S1 * 2)"],
        "V": ["None", "True", "False", "(V1 or V2)", "(V1 and V2)", "(V1 if B1 else V2)", "F1"],
        "B": [
            "W1 < W2 <= W3 ~~ (W1 < W2 and W2 <= W3)",
            "V1 in (V2, V3) ~~ (V1 == V2 or V1 == V3)",
            "V1 is None ~~ V1 == None ~~ (not V1)",
            "V1 is True ~~ V1 == True ~~ bool(V1) ~~ V1",
            "V1 == V2 ~~ (not V1 != V2)",
            "(p is not None and p.x > K1) ~~ (p and p.x > K1) ~~ (p.x > K1 and p is not None)",
            "S1 ~~ S1 != '' ~~ len(S1) > 0",
            "math.isnan(F1) ~~ F1 != F1",
            "((B1) & (B2)) ~~ (B1 and B2)",
            "((B1) ^ (B2)) ~~ (B1) != (B2)",
        ],
    },
    "c": {
        "W": [
            *("(int) W1", "(unsigned) W1", "(unsigned char) W1 ~~ (W1 & 255)", "(size_t) W1"),
            *("(short) W1", "(long) W1", "labs(W1) ~~ (W1 < 0 ? -W1 : W1)", "p->x", "(int) F1"),
        ],
        "F": ["INFINITY", "0.1f ~~ 0.1", "(double) W1", "(B1 ? F1 : F2)"],
        "B": [
            "(p != NULL && p->x > K1) ~~ (p && p->x > K1) ~~ (p->x > K1 && p)",
            "isnan(F1)",
            "((m = f()) > K1 AND B1) ~~ ((m = f()) >= K1 AND B1)",  # which C has put in order
        ],
    },
    "#if": {"B": ["defined(n) ~~ defined n ~~ n", "defined(ok)"]},
    "java": {
        "W": [
            *(
                "(int) W1",
                "(byte) W1",
                "(char) W1",
                "(long) W1",
                "(W1 >>> H1) ~~ (W1 >> H1)",
                "p.x",
            ),
            *("Math.abs(W1) ~~ Math.max(W1, -W1)", "Math.floorMod(W1, D1) ~~ (W1 % D1)", "1L ~~ 1"),
            *("Integer.MAX_VALUE", "0xFFFFFFFF ~~ (-1)", "Math.min(W1, W2)", "(int) F1", "p.x"),
        ],
        "F": ["Double.NaN", "0.1f ~~ 0.1", "(B1 ? F1 : F2)"],
        "B": [
            "((B1) & (B2)) ~~ (B1 && B2)",
            "((B1) ^ (B2)) ~~ (B1) != (B2)",
            "(p != null && p.x > K1) ~~ (p.x > K1 && p != null)",
            's.equals("a") ~~ "a".equals(s) ~~ (s != null && s.equals("a"))',
            "(k == null || k != K1) ~~ k != K1",
            "(b == null || b != true) ~~ b != true ~~ (b != null && !b)",
            "Double.isNaN(F1) ~~ F1 != F1",
        ],
    },
    "javascript": {
        "W": [
            "(W1 >>> H1)",
            "(W1 | 0) ~~ W1",
            "Math.abs(W1)",
            "Math.floor(W1 / D1)",
            "p.x",
            "(+V1)",
        ],
        "F": ["NaN", "Infinity", "(W1 / D1)", "Math.max(F1, F2)"],
        "S": ["(S1 + V1)", "(S1 || S2)"],
        "V": [
            *("null ~~ undefined", "true", "false", "F1", "p?.x", "(B1 ? V1 : V2)", "(V1 && V2)"),
            "(V1 ?? V2) ~~ (V1 || V2) ~~ (V1 != null ? V1 : V2)",
        ],
        "B": [
            *(
                "V1 == V2 ~~ V1 === V2 ~~ V2 == V1",
                "V1 !== V2 ~~ !(V1 === V2)",
                "V1 < V2 ~~ V2 > V1",
            ),
            "V1 == null ~~ (V1 === null || V1 === undefined) ~~ !V1",
            "typeof V1 === 'undefined' ~~ V1 === undefined",
            "typeof V1 == 'number' ~~ typeof V1 != 'string' ~~ typeof V1 === 'object'",
            "p?.x > K1 ~~ (p && p.x > K1) ~~ (p != null && p.x > K1)",
            "p.x === V1 ~~ p?.x === V1 ~~ (p && p.x) === V1",
            "V1 ~~ Boolean(V1) ~~ V1 == true",
            "isNaN(V1) ~~ Number.isNaN(V1) ~~ V1 !== V1",
        ],
    },
    "sql": {
        "W": [
            *("NULL", "ABS(W1)", "NULLIF(W1, W2)", "CASE W1 WHEN K1 THEN W2 END"),
            "COALESCE(W1, W2) ~~ CASE WHEN W1 IS NULL THEN W2 ELSE W1 END",
            "CASE WHEN B1 THEN W1 ELSE W2 END ~~ CASE WHEN NOT (B1) THEN W2 ELSE W1 END",
        ],
        "F": ["COALESCE(F1, F2)"],
        "S": ["COALESCE(S1, S2)", "(S1 || S2)"],
        "B": [
            "W1 IN (W2, W3) ~~ (W1 = W2 OR W1 = W3)",
            "W1 NOT IN (K1, W2) ~~ (W1 <> K1 AND W1 <> W2)",
            "W1 BETWEEN W2 AND W3 ~~ (W1 >= W2 AND W1 <= W3)",
            "S1 NOT BETWEEN S2 AND S3 ~~ (S1 < S2 OR S1 > S3)",
            "V1 IS NULL ~~ NOT (V1 IS NOT NULL) ~~ V1 = NULL",
            "(B1) IS NOT TRUE ~~ NOT (B1) ~~ (B1) IS FALSE",
            "W1 IS DISTINCT FROM W2 ~~ W1 <> W2",
            "s LIKE 'a%' ~~ NOT (s NOT LIKE 'a%')",
        ],
    },
}
_SHARED = {
    "python": (_FLOATS, _STRINGS, _NUMBER_AS_TEST, _XOR),
    "c": (_FLOATS, _NUMBER_AS_TEST, _XOR, _TERNARIES, _CHARACTERS, _UNSIGNED),
    "#if": (_NUMBER_AS_TEST, _XOR, _TERNARIES, _UNSIGNED),
    "java": (_FLOATS, _XOR, _TERNARIES, _ASSIGNMENTS, _CHARACTERS),
    "javascript": (_FLOATS, _STRINGS, _NUMBER_AS_TEST, _XOR, _TERNARIES, _ASSIGNMENTS),
    "sql": (_FLOATS, _STRINGS, _NUMBER_AS_TEST),
}
_C_WORDS = {"AND": "&&", "OR": "||", "NOT(": "!(", "DIV": "/"}
_WORDS = {
    "python": {"AND": "and", "OR": "or", "NOT(": "not (", "DIV": "//"},
    "sql": {"==": "=", "DIV": "/", '"': "'", "NOT(": "NOT (", "()": "_of"},
    "#if": _C_WORDS | {"()": "_of"},
}
LANGUAGES = tuple(_OWN)
_PLACE = re.compile(r"\b([WFSBVKDH])\d\b")
_CHANCE_OF_A_LEAF, _CHANCE_OF_ANOTHER_SPELLING = 0.45, 0.6


def pair(language, random, depth=3):
    texts = _term(language, "B", random, depth)
    for word, own in _WORDS.get(language, _C_WORDS).items():
        texts = [text.replace(word, own) for text in texts]
    return tuple(texts)


def _term(language, sort, random, depth, is_root=True):
    rules = [x for own in (_NUMBERS, *_SHARED[language], _OWN[language]) for x in own.get(sort, ())]
    is_leaf = depth <= 0 or (not is_root and sort != "B" and random.random() < _CHANCE_OF_A_LEAF)
    spellings = random.choice(_LEAVES[sort] if is_leaf or not rules else rules).split(" ~~ ")
    first = random.choice(spellings)
    second = random.choice(spellings) if random.random() < _CHANCE_OF_ANOTHER_SPELLING else first
    places = dict.fromkeys(found[0] for found in _PLACE.finditer(f"{first} {second}"))
    terms = {x: _term(language, x[0], random, depth - 1, False) for x in places}
    return [
        _PLACE.sub(lambda found, side=side: terms[found[0]][side], spelling)
        for side, spelling in enumerate((first, second))
    ]
