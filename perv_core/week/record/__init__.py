"""The record of the weeks: writing it as days are driven, reading it, and correcting it."""
