"""A case as a folder of CSV files or as a workbook."""
