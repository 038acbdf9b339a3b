"""The import dialog, which turns any spreadsheet into a case."""
