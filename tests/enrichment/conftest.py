import pytest

from parallel880.enrichment.enricher import Enricher
from parallel880.options import Options


@pytest.fixture
def added(make_record, shown):
    """The 880s that enriching those fields adds. It also holds that a second run adds nothing more."""

    def enrich(*lines, lang="ara", store=None, **options):
        record = make_record(*lines, lang=lang)
        enricher = Enricher(Options(**options), store)
        enriched = enricher.enrich(record).record
        assert shown(enricher.enrich(enriched).record) == shown(enriched)
        return [line for line in shown(enriched, "880") if line not in lines]

    return enrich


@pytest.fixture
def reasons(make_record):
    return lambda *lines, **options: [
        result.reason.code for result in Enricher(Options(**options)).assess(make_record(*lines))
    ]
