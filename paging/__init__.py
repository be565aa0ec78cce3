"""How a message travels. Nothing here knows a protocol."""
