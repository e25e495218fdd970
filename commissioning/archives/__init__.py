"""A campaign as one file that travels between installations; the format is in docs/archives.md."""
