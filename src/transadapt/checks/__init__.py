"""Findings, which gate the stages, and signals, which order a meeting's agenda."""
