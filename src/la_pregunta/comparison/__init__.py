"""The `compare` command: several solvers on the same inputs."""
