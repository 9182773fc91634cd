"""The page in the browser: a server on this machine, and the files that it serves."""
