"""What Calldown writes out for people to keep."""
