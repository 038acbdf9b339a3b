"""The methods and test problems of Silveira's thesis (UNICAMP, 1992), one to a file."""
