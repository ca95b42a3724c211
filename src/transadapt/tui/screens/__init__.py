"""The main screens, but for the meeting."""
