"""The whole installation as one file that can be restored on either database, and by later releases."""
