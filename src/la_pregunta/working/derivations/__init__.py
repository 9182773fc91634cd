"""Short derivations by named laws, from one formula to an equivalent one."""
