"""What is asked about: text, files and Python objects become one goal."""
