"""From a table to the rows and the column of values that the user wants."""
