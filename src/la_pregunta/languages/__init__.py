"""Conditions from programs."""
