"""The solver `counting`: more is demanded of some literals than their limits allow."""
