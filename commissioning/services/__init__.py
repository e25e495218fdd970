"""What pages, the API and commands do to records. Callers have checked access already."""
