// The keys and buttons of a list of headings.

import { allSaved, save, undo } from "./deciding.js";
import { edit } from "./editor.js";
import { address, current, goOnFrom, goTo, queue, rowNumbered, rows, waits, watch } from "./list.js";
import { answerOf, named, shortcutOf } from "./page.js";
import { activateNext, draftOf, isPicked, pick, reset } from "./row.js";
import { announce, ask } from "./server.js";

const forwards = document.dir === "rtl" ? -1 : 1;
const decidable = (row) => row?.matches("[data-decidable]:not(.saving, .editing)");

async function decide(row, parallel) {
  if (!document.body.dataset.who && !(await named())) return;
  save([[row, parallel]]);
  goOnFrom(row);
}

function accept(row) {
  const draft = draftOf(row);
  if (!decidable(row) || (row.dataset.version && !isPicked(row))) goOnFrom(row);
  else if (draft.length) decide(row, draft);
  else if (waits(row)) correct(row);
  else goOnFrom(row);
}

function decline(row) {
  if (decidable(row) && row.querySelector("[data-act=decline]")) decide(row, null);
}

function correct(row) {
  if (!decidable(row)) return;
  // One editor at a time.
  document.querySelector(".editor [data-act=cancel]")?.click();
  goTo(row);
  const number = Number(row.dataset.row);
  edit(row, {
    check: (parallel) => ask(`${address}/check`, [{ row: number, parallel }]).then(({ check }) => check, () => null),
    closed: () => goTo(row),
    async save(parallel, anyway) {
      if (!(await named())) return null;
      const answer = (await save([[row, parallel]], { typed: true, anyway }))?.[number];
      if (answer?.outcome === "saved" && document.getElementById("page-done")?.hidden !== false) goOnFrom(rowNumbered(number));
      return answer?.check;
    },
  });
}

async function acceptAll() {
  const dialog = document.getElementById("accepting");
  const ready = rows().filter((row) => waits(row) && decidable(row) && draftOf(row).length);
  if (!document.getElementById("accept-all") || !ready.length) return;
  // These may be foreign, and then any parallel is wrong, so they are taken only when asked for.
  const doubtful = ready.filter((row) => row.dataset.reason === "doubtful" && !isPicked(row));
  const asking = document.getElementById("accepting-doubtful");
  const tick = asking.querySelector("input");
  const taken = () => ready.filter((row) => tick.checked || !doubtful.includes(row));
  const figure = (count) => count.toLocaleString(document.documentElement.lang === "fa" ? "fa" : "en");
  // What is saved is what the page showed when they asked.
  const drafts = new Map(ready.map((row) => [row, draftOf(row)]));
  tick.checked = false;
  tick.onchange = () => (document.getElementById("accepting-count").textContent = figure(taken().length));
  tick.onchange();
  asking.hidden = !doubtful.length;
  asking.querySelector("b").textContent = figure(doubtful.length);
  if (!(await answerOf(dialog)) || !taken().length || !(await named())) return;
  await save(taken().map((row) => [row, drafts.get(row)]));
  if (!queue.querySelector(".conflict, .unsaved")) goTo(rows().find(waits));
}

function move(row, step) {
  const next = rows()[rows().indexOf(row) + step];
  if (next) goTo(next);
  else document.querySelector(step > 0 ? "#page-done:not([hidden]) a, .pager [rel=next]" : ".pager [rel=prev]")?.focus();
}

function choose(row, button) {
  if (!button || !decidable(row)) return;
  pick(row, button);
  goTo(row);
  announce(row.querySelector(".draft").textContent);
}

function nextWord(row, step) {
  const group = activateNext(row, step * forwards);
  if (group) announce(`${group.ariaLabel}: ${[...group.querySelectorAll("button")].map((each) => each.textContent).join("; ")}`);
}

const MOVES = { ArrowDown: 1, KeyJ: 1, ArrowUp: -1, KeyK: -1 };
const ON_ROW = {
  Enter: accept,
  KeyA: accept,
  KeyE: correct,
  KeyN: decline,
  KeyR: (row) => row.querySelector("[data-act=record]").click(),
  ArrowRight: (row) => nextWord(row, 1),
  ArrowLeft: (row) => nextWord(row, -1),
  Escape: reset,
};
const ON_PAGE = {
  KeyU: undo,
  "Ctrl+KeyZ": undo,
  "Shift+KeyA": acceptAll,
  "Shift+Slash": () => document.getElementById("keys").showModal(),
};

function actionFor(shortcut, row, inRow) {
  if (shortcut in ON_PAGE) return ON_PAGE[shortcut];
  if (!row) return null;
  if (shortcut in MOVES) return () => (inRow ? move(row, MOVES[shortcut]) : goTo(row));
  if (shortcut in ON_ROW) return () => ON_ROW[shortcut](row);
  // With Shift too, which French keyboards need for their digits.
  const digit = shortcut.match(/^(?:Shift\+)?Digit([1-9])$/)?.[1];
  return digit && (() => choose(row, row.querySelectorAll(".spellings.active button")[digit - 1]));
}

document.addEventListener("keydown", (event) => {
  const shortcut = shortcutOf(event);
  const action = actionFor(shortcut, current(), event.target.closest(".row"));
  // A key that is held down moves, and never decides.
  if (event.repeat && event.code.endsWith("Enter") && event.target.closest("#page-done")) event.preventDefault();
  if (!action) return;
  event.preventDefault();
  if (!event.repeat || shortcut in MOVES) action();
});

queue.addEventListener("click", ({ target }) => {
  const row = target.closest(".row");
  if (!row || target.closest(".editor, a")) return;
  const act = { accept, edit: correct, decline }[target.closest("[data-act]")?.dataset.act];
  if (act) act(row);
  else if (target.closest(".spellings button")) choose(row, target.closest("button"));
  else if (row !== current() || getSelection().isCollapsed) goTo(row);
});

document.addEventListener("click", async (event) => {
  const link = event.target.closest("a[href]:not(.skip)");
  if (!link || !queue.querySelector(".saving") || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  await allSaved();
  if (!queue.querySelector(".unsaved")) location.assign(link.href);
});

document.getElementById("accept-all")?.addEventListener("click", acceptAll);
document.querySelector("[role=search] select").addEventListener("change", ({ target }) => {
  // With the keyboard a select changes at every arrow, so there the search button sends it.
  if (target.dataset.pointed) target.form.requestSubmit();
});
document.querySelector("[role=search] select").addEventListener("pointerdown", ({ target }) => (target.dataset.pointed = "yes"));

goTo(rowNumbered(history.state?.row) ?? rows()[0]);
if (!queue.hidden) watch();
