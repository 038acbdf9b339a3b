"""Planning in the middle of a day: the trips under way by edits, and all else by any method."""
