"""The store: one SQLite file that holds decisions, the library's own pairs and imported authorities."""

from parallel880.store.changes import Changes
from parallel880.store.decisions import Conflict, Decision
from parallel880.store.store import Store, store_path

__all__ = ["Changes", "Conflict", "Decision", "Store", "store_path"]
