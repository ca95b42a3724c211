"""Instruments, from the files that teams have."""
