"""When each row happened, and the period that it stands for."""
