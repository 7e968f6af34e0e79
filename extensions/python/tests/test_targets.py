import numpy as np
import pytest

import superiorize
from superiorize import Terms, Value

FORMULA = "formula:term=sqrt((x-right)^2+(x-below)^2)"


@pytest.mark.parametrize("stencil", [dict(reach=1), dict(offsets=[(0, 0), (0, 1), (1, 0)])])
def test_terms_equal_their_formula(run, variation, stencil):
    own = run(target=Terms(variation, **stencil), perturbation="secant", bounds=(0, None))
    formula = run(target=FORMULA, perturbation="secant", bounds=(0, None))

    np.testing.assert_allclose(own.x, formula.x, atol=1e-9)
    np.testing.assert_allclose(own.curve["target"], formula.curve["target"], rtol=1e-9)
    assert own.curve["target"][-1] < 0.9 * run(target=FORMULA, perturbation="none").curve["target"][-1]


def test_terms_get_the_weighted_schedule_of_their_formula(scan, run, variation):
    weighted = dict(perturbation="secant", bounds=(0, None), weights=1e4 * np.exp(-scan.sinogram))

    own = run(target=Terms(variation, reach=1), **weighted)

    np.testing.assert_allclose(own.x, run(target=FORMULA, **weighted).x, atol=1e-9)
    assert "fade=" in own.settings["operator"]


def test_a_closure_equals_its_formula():
    wanted = 2.0
    system = dict(matrix=[[1, 2, 4]], rhs=[8], iterations=20)

    own = superiorize.solve(**system, target=lambda x: np.sum((x - wanted) ** 2))

    np.testing.assert_allclose(own.x, superiorize.solve(**system, target="formula:term=(x-2)^2").x, atol=1e-12)
    assert own.counts["accepted_steps"] > 0


def test_a_lower_bound_spares_the_trials_at_a_flat_start(run):
    calls = []

    run(target=Value(lambda x: calls.append(1) or np.abs(x).sum(), lower_bound=0), iterations=1)

    assert len(calls) < 10


def test_a_hopeless_search_says_so(run):
    with pytest.raises(superiorize.DataWarning, match="lower_bound"):
        run(target=lambda x: abs(x).sum())


def test_a_function_may_change_or_keep_its_argument(run, variation):
    def vandal(x):
        terms = variation(x)
        x[:] = np.nan
        return terms

    assert np.array_equal(run(target=Terms(vandal)).x, run(target=Terms(variation)).x)


@pytest.mark.parametrize("settings", [{}, dict(tune=True)])
@pytest.mark.parametrize("after", [0, 50])
@pytest.mark.parametrize("own", [KeyError("mine"), EOFError("mine")])
def test_an_exception_comes_back_as_itself(run, variation, settings, after, own):
    calls = []

    def failing(x):
        calls.append(1)
        if len(calls) > after:
            raise own
        return variation(x)

    with pytest.raises(type(own)) as raised:
        run(target=Terms(failing), **settings)

    assert raised.value is own and len(calls) == after + 1
    assert np.isfinite(run().x).all()


@pytest.mark.parametrize("target, said", [
    (Terms(np.diff), r"shape \(24, 23\)"),
    (Terms(np.abs, offsets=[(0, 0, 1)]), "one number for each axis"),
    (np.abs, "Terms"),
    (lambda x: None, "None"),
])
def test_a_wrong_answer_is_refused(run, target, said):
    with pytest.raises(ValueError, match=said):
        run(target=target)


def test_nan_fails_the_run(run):
    with pytest.raises(RuntimeError, match="NaN"):
        run(target=lambda x: np.nan)


def test_too_small_a_reach_is_noticed(run, variation):
    with pytest.warns(superiorize.DataWarning, match=r"offset \[1, 0\]"):
        run(target=Terms(variation, offsets=[(0, 0), (0, 1)]))


def test_a_target_may_call_the_package(run):
    def nested(x):
        return superiorize.solve([[2]], [x[0]], iterations=1).x[0]

    assert superiorize.solve([[1]], [6], target=nested, perturbation="none", iterations=1).curve["target"][1] == 3
