"""The Emergency Patient Transport Plan: share ambulances among hospitals that are full."""
