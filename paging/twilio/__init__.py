"""Twilio, through its own client."""
