"""Apportions patients by the quota method of Balinski and Young, with Still's rule for when there is a choice.

Each patient gives every facility that could have taken them a credit of its share, and costs the one that did a
whole patient. A credit is therefore the exact share less the count. A facility that is out earns nothing meanwhile,
so it has nothing to catch up when it returns, and a new ratio applies only from then on.
"""

from fractions import Fraction
from math import ceil

from pydantic import BaseModel

# The ratio of each facility that can take the patient in question.
Weights = dict[str, int]


class Rotation(BaseModel):
    counts: dict[str, int] = {}
    credits: dict[str, Fraction] = {}
    # A round gives each facility its ratio. This counts them, in fractions of one.
    rounds: Fraction = Fraction(0)

    def count(self, facility: str, weights: Weights, patients: int = 1) -> None:
        """With -1 and the weights of the time, this exactly undoes a count."""
        total = sum(weights.values())
        for id, weight in weights.items():
            self.credits[id] = self._credit(id) + Fraction(weight * patients, total)
        self.credits[facility] -= patients
        self.counts[facility] = self.counts.get(facility, 0) + patients
        self.rounds += Fraction(patients, total)

    def forgive(self, facility: str) -> None:
        """Drop whatever a facility was owed before it closed."""
        self.credits[facility] = min(self._credit(facility), Fraction(0))

    def order(self, weights: Weights) -> list[str]:
        """Whose turn it is: of those under their share, the one that would soonest fall a whole patient behind."""
        owed = self._owed(weights)
        return sorted(weights, key=lambda id: (owed[id] <= 0, (1 - owed[id]) / weights[id]))

    def choices(self, weights: Weights) -> list[str]:
        """Every facility that can take this patient with all staying within one patient of their share."""
        owed, total, order = self._owed(weights), sum(weights.values()), self.order(weights)

        def deadline(id: str, nth: int) -> int:
            """How many patients after this one may go by before the facility must have had its nth."""
            return max(ceil((nth - owed[id]) * total / weights[id]), 0)

        deadlines = sorted(deadline(id, nth) for id in weights for nth in range(1, weights[id] + 2))
        # The first stretch in which every patient is spoken for. This one must serve it.
        full = next((due for needed, due in enumerate(deadlines, 1) if needed > due), total)
        return [id for id in order if owed[id] > 0 and deadline(id, 1) <= full] or order[:1]

    def room(self, weights: Weights) -> dict[str, int]:
        """How many more each facility takes in this round."""
        left = 1 - self.rounds % 1
        return {id: max(round(self._credit(id) + left * weight), 0) for id, weight in weights.items()}

    def _owed(self, weights: Weights) -> dict[str, Fraction]:
        total = sum(weights.values())
        return {id: self._credit(id) + Fraction(weight, total) for id, weight in weights.items()}

    def _credit(self, id: str) -> Fraction:
        return self.credits.get(id, Fraction(0))
