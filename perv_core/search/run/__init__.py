"""How the threads spend their budget: coolings, recombination and the last touches."""
