"""Records for the access tests. Each module has records(owner, campaign), by the word before their key in a path."""
