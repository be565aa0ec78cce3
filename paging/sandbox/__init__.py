"""A stand-in for Twilio and the phones behind it. It never dials, and it posts to loopback only."""
