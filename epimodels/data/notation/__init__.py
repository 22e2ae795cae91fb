"""How people write one number, date, unit or header, in four languages."""
