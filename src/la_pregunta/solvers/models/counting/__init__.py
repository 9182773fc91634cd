"""Our own exact model counter."""
