"""The example campaigns."""
