"""Pages, forms and figures."""
