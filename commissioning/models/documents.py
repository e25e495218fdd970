"""Approved cards and what documents are made of."""
