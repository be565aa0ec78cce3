"""Keeps records, timers and the outbox in Redis, and works them off."""
