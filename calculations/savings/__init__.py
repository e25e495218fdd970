"""What tuning and modernisation save in a year, and how soon they pay back."""
