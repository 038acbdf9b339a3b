"""The demo, the base map, icons and translations."""
