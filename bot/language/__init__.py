"""Text in, typed meaning out. Pure and offline."""
