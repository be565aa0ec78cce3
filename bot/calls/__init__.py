"""The conversation on a phone call. It keeps nothing between steps but the place that each prompt carries."""
