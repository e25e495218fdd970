"""How far a campaign's results can be trusted: instruments, uncertainty, reconciliation and checks."""
