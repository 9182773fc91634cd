"""python ganak.py FILE: the count of a DIMACS file by Ganak alone."""

import sys

from pyganak import Counter, WeightedCounter

with open(sys.argv[1]) as file:
    lines = [words for words in map(str.split, file) if words]
weights = [words[3:5] for words in lines if words[:3] == ["c", "p", "weight"]]
shows = [words[3:-1] for words in lines if words[:3] == ["c", "p", "show"]]
shows += [words[2:-1] for words in lines if words[:2] == ["c", "ind"]]
counter = WeightedCounter() if weights else Counter()
for words in lines:
    if words[0] == "p":
        counter.new_vars(int(words[2]))
    elif words[0] != "c":
        counter.add_clause([int(word) for word in words[:-1]])
if shows:
    counter.set_sampling_set([int(word) for show in shows for word in show])
for literal, weight in weights:
    counter.set_lit_weight(int(literal), float(weight))
print(counter.count())
