"""What questions need to know about conditions from programs."""
