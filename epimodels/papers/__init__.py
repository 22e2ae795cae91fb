"""Each paper's formulae, in a module named for its authors.

`epimodels.papers.ross` is also `epimodels.ross`, and likewise the rest: see `epimodels/_aliases.py`.
"""
