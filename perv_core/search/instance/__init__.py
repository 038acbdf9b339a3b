"""A problem as the search's arrays, and routes to and from them."""
