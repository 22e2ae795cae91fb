"""What the user tells a reader about a file, and what the reader says and asks in return."""
