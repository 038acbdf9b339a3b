"""Any two plans side by side."""
