"""The public readers, one for each kind of data. Each is built from the folders beside this one."""
