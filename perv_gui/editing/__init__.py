"""Changing the plan by hand: dragging, menus and locks."""
