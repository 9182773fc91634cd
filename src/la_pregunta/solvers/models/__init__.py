"""Questions about all the models: listing them, their backbone, and minimal cores."""
