"""Small modal screens, each of which returns a typed result."""
