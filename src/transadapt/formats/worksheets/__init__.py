"""Worksheets for translators, in each format that they work in."""
