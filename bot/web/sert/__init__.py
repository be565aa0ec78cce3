"""SERT in the API and on the console."""
