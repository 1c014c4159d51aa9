"""A batch's records, and each as MARC before and after."""

from flask import Blueprint, render_template, request

from parallel880.review import contents, ledger
from parallel880.review.comparison import compared
from parallel880.review.findings import Findings
from parallel880.review.proposal import proposals, titles
from webui.screen.asking import number_asked, open_batch, search_asked
from webui.services import services

blueprint = Blueprint("records", __name__, url_prefix="/batches/<int:batch>/records")


@blueprint.get("")
def listing(batch: int) -> str:
    opened, offset, size = open_batch(batch), number_asked("from"), contents.PAGE_RECORDS
    search, trouble, row = search_asked(), request.args.get("trouble", ""), number_asked("row")
    found = contents.records(services().store, batch, search=search, trouble=trouble, row=row, offset=offset)
    filters = {"q": search or None, "trouble": trouble or None, "row": row or None}
    return render_template("records.html", batch=opened, found=found, offset=offset, size=size, filters=filters)


@blueprint.get("/<int:position>")
def record(batch: int, position: int) -> str:
    opened, batches = open_batch(batch), services().batches
    data, error = ledger.kept(batches.store, batch, position)
    if error:
        text = data.decode(errors="replace")
        return render_template("record.html", batch=opened, position=position, error=error, text=text)
    examined = ledger.examined_now(batches.store, batch, position, batches.examiner(opened))
    return render_template(
        "record.html",
        batch=opened,
        position=position,
        examined=examined,
        title=titles(examined.before)[0],
        pairs=compared(examined.before, examined.after),
        proposals=proposals(examined.after, examined.results),
        findings=Findings(batches, opened).of(position, examined),
    )
