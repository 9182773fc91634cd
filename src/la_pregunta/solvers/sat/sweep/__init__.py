"""SAT sweeping: gates that always agree are found by simulation, proved so, and merged."""
