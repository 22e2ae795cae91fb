"""The only reader of a notebook. Every medium starts from the typed blocks that it gives.

`notebook` reads the file, `blocks` cuts its Markdown and finds each block's roles, and `running` adds
what its code shows.
"""
