"""Other people's engines, each in a child process."""
