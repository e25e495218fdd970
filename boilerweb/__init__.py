"""Settings, URLs, the Celery application and the `boilerweb` command."""
