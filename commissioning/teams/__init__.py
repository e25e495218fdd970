"""Members, invitations, passwords, sharing and search."""
