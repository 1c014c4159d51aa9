"""What every route of one server shares."""

from dataclasses import dataclass

from flask import current_app

from parallel880.enrichment.pool import EnricherPool
from parallel880.review import Batches
from parallel880.store import Store
from webui.settings import Settings


@dataclass(frozen=True, slots=True)
class Services:
    settings: Settings
    store: Store
    pool: EnricherPool
    batches: Batches

    @classmethod
    def open(cls, settings: Settings) -> "Services":
        store = Store.open(settings.store)
        pool = EnricherPool(store)
        batches = Batches(store, pool, settings.options, limit=settings.max_upload)
        batches.start()
        return cls(settings, store, pool, batches)

    def close(self) -> None:
        self.batches.stop()
        self.store.close()


def services() -> Services:
    """Those of the application that is answering."""
    found: Services = current_app.extensions["parallel880"]
    return found
