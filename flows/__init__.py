"""What the protocols say. No I/O and no clock: time and the region are handed in."""
