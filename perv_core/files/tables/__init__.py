"""From a grid of cells to checked values: columns, headers, numbers, dates and what went wrong."""
