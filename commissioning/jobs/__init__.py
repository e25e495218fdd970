"""Jobs: queued on commit, safe to deliver twice, queued again after a crash."""
