"""Plays scenarios against the real stack, on a clock that moves only when told."""
