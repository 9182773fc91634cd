"""The zebra puzzle. Of five houses in a row, `at[thing][h]` puts the thing in house h."""

import la_pregunta as lp

PEOPLE = ["English", "Spanish", "Ukrainian", "Norwegian", "Japanese"]
KINDS = [
    PEOPLE,
    ["red", "green", "ivory", "yellow", "blue"],
    ["dog", "snails", "fox", "horse", "zebra"],
    ["coffee", "tea", "milk", "juice", "water"],
    ["chess", "tennis", "painting", "rowing", "singing"],
]
at = {thing: lp.variable_array(thing, 5) for kind in KINDS for thing in kind}


def apart(first, second, *distances):
    """`second` is that many houses to the right of `first`."""
    houses = [(h, h + d) for h in range(5) for d in distances if 0 <= h + d < 5]
    return lp.any_of(at[first][h] & at[second][other] for h, other in houses)


TOGETHER = [
    ("English", "red"),
    ("Spanish", "dog"),
    ("coffee", "green"),
    ("Ukrainian", "tea"),
    ("chess", "snails"),
    ("tennis", "yellow"),
    ("rowing", "juice"),
    ("Japanese", "singing"),
]
NEIGHBOURS = [("painting", "fox"), ("tennis", "horse"), ("Norwegian", "blue")]

rules = [lp.exactly(1, houses) for houses in at.values()]
rules += [lp.exactly(1, [at[thing][h] for thing in kind]) for kind in KINDS for h in range(5)]
rules += [apart(*pair, 0) for pair in TOGETHER] + [apart(*pair, -1, 1) for pair in NEIGHBOURS]
rules += [apart("ivory", "green", 1), at["milk"][2], at["Norwegian"][0]]

for thing in ("zebra", "water"):
    print(thing, *(person for person in PEOPLE if lp.entails(rules, apart(person, thing, 0))))
