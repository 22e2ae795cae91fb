"""From a file's bytes to a table of text, with its titles, totals and notes set aside."""
