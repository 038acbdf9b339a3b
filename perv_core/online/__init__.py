"""Roads, addresses and map tiles from a server that the user names."""
