"""One document model (`model`), set as PDF (`pdf.render`) or as DOCX (`word.render`). Knows nothing of Django."""
