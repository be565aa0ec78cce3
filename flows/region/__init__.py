"""A region is data: its numbers, times, ladders and wording."""
