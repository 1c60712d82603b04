"""The path-following alone, on springs and bars whose paths have closed forms."""

import math
from itertools import islice

import numpy as np
import pytest

from gem_xl.fe.nonlinear.continuation import NoConvergence, Path, Response

#: A peak is promised to this share of its load.
PEAK_TOLERANCE = 5e-4
#: The limit load of von Mises's two shallow bars, which bear w (1 − w)(2 − w), and its w.
LIMIT, AT_LIMIT = 2 / math.sqrt(27), 1 - 1 / math.sqrt(3)


class Toy:
    """A unit load on the first unknown. `law` gives the forces and the lower band of stiffness."""

    def __init__(self, law, size=1):
        self.law, self.loads = law, np.eye(size)[0]

    def unloaded(self):
        return 0 * self.loads, None

    def respond(self, movements, level, before):
        forces, band = (np.array(each, dtype=float) for each in self.law(*movements))
        return Response(level * self.loads - forces, self.loads, band, None)


def truss(w):
    return [w * (1 - w) * (2 - w)], [[2 - 6 * w + 3 * w * w]]


def truss_under_a_spring(top, w, k=0.5):
    (force,), ((stiffness,),) = truss(w)
    return [k * (top - w), force - k * (top - w)], [[k, k + stiffness], [-k, 0]]


def follow(problem, expected, until):
    points = []
    for point in Path(problem, expected).points():
        points.append(point)
        if until(point):
            break
    return points


def peak(problem, expected):
    return max(point.level for point in follow(problem, expected, lambda each: not each.rising))


@pytest.mark.parametrize("guess", [0.01, 0.3, 1, 3, 10])
def test_the_limit_load_of_two_bars_from_a_poor_guess(guess):
    found = peak(Toy(truss), guess * LIMIT)
    assert LIMIT * (1 - PEAK_TOLERANCE) <= found <= LIMIT * (1 + 1e-4)


def test_it_goes_through_the_snap_and_up_again():
    points = follow(Toy(truss), LIMIT, lambda point: point.level > 2 * LIMIT)
    w, level = np.array([(point.movements[0], point.level) for point in points]).T
    assert level == pytest.approx(truss(w)[0][0], abs=1e-4)
    assert (np.diff(w) > 0).all()
    assert level.min() < 0
    assert [point.rising for point in points] == list(np.abs(w - 1) > 1 - AT_LIMIT)


def test_it_follows_a_snap_back():
    """A spring softer than the bars' steepest descent makes the loaded point move backwards."""
    points = follow(Toy(truss_under_a_spring, 2), LIMIT, lambda point: point.movements[1] > 2.2)
    top, w, level = np.array([(*point.movements, point.level) for point in points]).T
    assert level == pytest.approx(truss(w)[0][0], abs=1e-4)
    assert top == pytest.approx(w + level / 0.5, abs=1e-4)
    assert (np.diff(w) > 0).all()
    assert (np.diff(top) < 0).any()
    assert peak(Toy(truss_under_a_spring, 2), LIMIT) == pytest.approx(LIMIT, rel=PEAK_TOLERANCE)


def test_the_arc_of_a_linear_structure_is_its_load_factor():
    for point in islice(Path(Toy(lambda w: ([7 * w], [[7]])), 2.0).points(), 5):
        assert [point.arc, 7 * point.movements[0]] == pytest.approx([point.level] * 2)
        assert point.rising


@pytest.mark.parametrize("expected", [0.2, 1.0, 20.0])
def test_a_perfect_strut_ends_at_its_bifurcation(expected):
    """The energy u²/2 + (1 − u) v²/2 has the path u = λ, v = 0, which is stable up to λ = 1."""

    def strut(u, v):
        return [u - v * v / 2, (1 - u) * v], [[1, 1 - u], [-v, 0]]

    # A long step may land on the branch, which falls. That errs on the safe side.
    assert 0.998 < peak(Toy(strut, 2), expected) < 1 + PEAK_TOLERANCE


def test_a_perfect_strut_that_stiffens_goes_on_along_its_branch():
    """With v⁴/2 added to that energy, the branch is λ = 1 + 3 v²/2."""

    def strut(u, v):
        return [u - v * v / 2, (1 - u) * v + 2 * v**3], [[1, 1 - u + 6 * v * v], [-v, 0]]

    *_, last = follow(Toy(strut, 2), 1.0, lambda point: point.level > 2 or not point.rising)
    assert last.rising
    assert last.level == pytest.approx(1 + 1.5 * last.movements[1] ** 2, rel=1e-3)


def test_a_peak_with_a_sharp_corner():
    def brittle(w):
        return ([w], [[1]]) if w < 1 else ([1.2 - 0.2 * w], [[-0.2]])

    assert peak(Toy(brittle), 0.8) == pytest.approx(1, rel=PEAK_TOLERANCE)


@pytest.mark.parametrize("beyond", [([math.nan], [[1]]), ([math.nan], [[math.nan]]), ([9], [[0]])])
def test_a_path_that_cannot_be_followed_is_never_taken_for_a_peak(beyond):
    problem = Toy(lambda w: ([w], [[1]]) if w < 0.5 else beyond)
    with pytest.raises(NoConvergence) as lost:
        peak(problem, 1.0)
    assert lost.value.level == pytest.approx(0.5, rel=1e-3)


def test_a_path_with_no_peak_is_given_up():
    with pytest.raises(NoConvergence):
        peak(Toy(lambda w: ([w], [[1]])), 1.0)


def test_a_mechanism_has_no_path():
    with pytest.raises(NoConvergence) as lost:
        peak(Toy(lambda w: ([0], [[0]])), 1.0)
    assert lost.value.level == 0
