"""From rows of text to channels: layout, numbers and times."""
