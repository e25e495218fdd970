"""Records, services, importers, documents and the REST API."""
