"""The one way in for files: sheets, their tables, columns and words, and the project they give."""
