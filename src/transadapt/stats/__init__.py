"""Scoring and psychometrics: arrays in, typed results out. Nothing is rounded."""
