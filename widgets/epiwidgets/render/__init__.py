"""A lesson as a page, slides or a worksheet. Each medium has one template, and so has a question."""
