"""From files to problems and back: unpacking, decoding, telling the format, DIMACS."""
