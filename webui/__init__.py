"""The web application: the review screen for people, and the routes for other programs."""
