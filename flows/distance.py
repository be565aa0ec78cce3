from math import asin, cos, radians, sin, sqrt

from flows.region.model import Facility

EARTH_MILES = 3958.8
Point = tuple[float, float]


def place_of(facility: Facility) -> Point | None:
    if facility.latitude is None or facility.longitude is None:
        return None
    return facility.latitude, facility.longitude


def miles(one: Point, other: Point) -> float:
    """In a straight line."""
    (lat1, lon1), (lat2, lon2) = map(radians, one), map(radians, other)
    half_chord = sin((lat2 - lat1) / 2) ** 2 + cos(lat1) * cos(lat2) * sin((lon2 - lon1) / 2) ** 2
    return 2 * EARTH_MILES * asin(min(sqrt(half_chord), 1))
