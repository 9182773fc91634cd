"""The commands that `answering.py` does not run. Each file is imported only when it is needed."""
