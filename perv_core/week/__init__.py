"""The week's cycle: what was driven, replanning, closing, and the record."""
