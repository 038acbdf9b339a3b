"""Ways to put one client back, as a whole schedule of visits."""
