"""Webhooks, the JSON API and the console. They hold no rule of their own."""
