"""Cases, plans and projects as files."""
