"""Instruments, and what a campaign is checked and tuned by."""
