"""Files in a campaign: kept, previewed, imported and undone; their logs on one timeline; log sheets out."""
