"""The map: what it shows, how it is painted, and how it answers the mouse."""
