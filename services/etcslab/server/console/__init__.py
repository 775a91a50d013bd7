"""The web console: pages that are rendered on the server, over the same operations as the API."""
