"""Enrichers for a program that runs long, kept warm until the store changes."""

from functools import lru_cache
from typing import TYPE_CHECKING

from parallel880.enrichment.enricher import Enricher
from parallel880.options import Options

if TYPE_CHECKING:
    from parallel880.store import Store


class EnricherPool:
    """Any thread may use it."""

    def __init__(self, store: "Store | None") -> None:
        self.store = store
        self._revision = 0
        self._made = lru_cache(maxsize=6)(self._make)

    def get(self, options: Options) -> Enricher:
        revision = self.store.revision() if self.store else 0
        if revision != self._revision:
            self._made.cache_clear()
            self._revision = revision
        # The revision is part of the key, in case another thread is still making an enricher for the last one.
        return self._made(options, revision)

    def _make(self, options: Options, _revision: int) -> Enricher:
        return Enricher(options, self.store)
