from random import Random

import pytest

import la_pregunta as lp


@pytest.mark.parametrize("relation", [">=", "="])
def test_the_encoding_grows_linearly(relation):
    def clause_count(terms):
        rng = Random(1)
        products = " + ".join(f"{rng.randint(1, 1000)}*x{v}" for v in range(terms))
        return len(lp.to_cnf(f"{products} {relation} {terms * 200}")[0])

    assert clause_count(5000) < 11 * clause_count(500)
