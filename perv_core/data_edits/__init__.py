"""Changing a project's data, so that its plans, locks and roads follow."""
