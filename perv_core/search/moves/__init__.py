"""One iteration: ruin, recreate, and keep or undo."""
