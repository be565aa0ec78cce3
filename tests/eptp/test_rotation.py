"""The apportionment rule by itself."""

from fractions import Fraction

from hypothesis import given, settings
from hypothesis import strategies as st

from bot.files import load_region
from flows.eptp.rotation import Rotation

APPENDIX_B = {id: facility.ratio for id, facility in load_region(None).facilities.items() if facility.ratio}
any_ratios = st.lists(st.integers(1, 9), min_size=1, max_size=8).map(
    lambda ratios: dict(zip("abcdefgh", ratios, strict=False))
)


def furthest_from_share(counts, weights):
    patients, total = sum(counts.values()), sum(weights.values())
    return max(abs(counts.get(id, 0) - Fraction(patients * weight, total)) for id, weight in weights.items())


def assign(rotation, weights, patients):
    placed = []
    for _ in range(patients):
        placed.append(rotation.order(weights)[0])
        rotation.count(placed[-1], weights)
    return placed


@given(any_ratios | st.just(APPENDIX_B))
@settings(max_examples=60)
def test_after_every_patient_each_is_within_one_of_its_share_and_a_round_is_exact(weights):
    rotation = Rotation()
    for round in (1, 2):
        for _ in range(sum(weights.values())):
            assign(rotation, weights, 1)
            assert furthest_from_share(rotation.counts, weights) < 1
        assert rotation.counts == {id: round * weight for id, weight in weights.items()}


@given(any_ratios | st.just(APPENDIX_B), st.randoms(use_true_random=False))
@settings(max_examples=60)
def test_that_holds_whichever_of_the_choices_is_nearest(weights, random):
    rotation = Rotation()
    for _ in range(sum(weights.values())):
        rotation.count(random.choice(rotation.choices(weights)), weights)
        assert furthest_from_share(rotation.counts, weights) < 1
    assert rotation.counts == weights


def test_at_the_start_every_facility_is_a_choice():
    assert set(Rotation().choices(APPENDIX_B)) == set(APPENDIX_B)


@given(st.integers(0, 60), st.integers(1, 150), st.sampled_from(sorted(APPENDIX_B)), st.integers(0, 6))
@settings(max_examples=30)
def test_a_facility_that_reopens_or_raises_its_ratio_is_not_flooded(before, away, id, raised_by):
    rotation = Rotation()
    assign(rotation, APPENDIX_B, before)
    assign(rotation, {other: weight for other, weight in APPENDIX_B.items() if other != id}, away)
    rotation.forgive(id)
    weights = APPENDIX_B | {id: APPENDIX_B[id] + raised_by}
    placed = assign(rotation, weights, 56)
    assert all(placed[:n].count(id) < Fraction(n * weights[id], sum(weights.values())) + 1 for n in range(57))
    assert placed.count(id) >= weights[id] - 2


def test_patients_counted_from_outside_are_made_up_for():
    rotation = Rotation()
    for _ in range(4):
        rotation.count("grant", APPENDIX_B)
    assert rotation.room(APPENDIX_B) == APPENDIX_B | {"grant": 0}
    assert "grant" not in assign(rotation, APPENDIX_B, 52)
    assert rotation.counts == APPENDIX_B


@given(st.lists(st.sampled_from(sorted(APPENDIX_B)), max_size=20), st.sampled_from(sorted(APPENDIX_B)))
@settings(max_examples=30)
def test_an_undo_leaves_it_as_if_that_patient_had_never_been_counted(others, wrong):
    with_mistake, without = Rotation(), Rotation()
    with_mistake.count(wrong, APPENDIX_B)
    for id in others:
        with_mistake.count(id, APPENDIX_B)
        without.count(id, APPENDIX_B)
    with_mistake.count(wrong, APPENDIX_B, patients=-1)
    assert assign(with_mistake, APPENDIX_B, 20) == assign(without, APPENDIX_B, 20)
