"""Benches: cards that take a student's own file, show how it was understood, and put it to use."""
