// The list of headings: which row is current, and keeping the rows as the server has them.

import { redraw } from "./page.js";
import { activate, isPicked } from "./row.js";
import { ask, parsed } from "./server.js";

const WHILE_BUSY = 500;
const WHILE_IDLE = 10_000;

export const queue = document.getElementById("queue");
export const address = queue.dataset.address;
export const rows = () => [...queue.querySelectorAll(".row")];
export const current = () => queue.querySelector(".row.current");
export const rowNumbered = (number) => document.getElementById(`row-${number}`);
export const waits = (row) => row.dataset.state === "waiting" && !row.matches(".saving");

const tabs = document.getElementById("tabs");
const pageDone = document.getElementById("page-done");
let timer;
let round = 0;

function open(row, isOpen) {
  row.classList.toggle("current", isOpen);
  row.tabIndex = isOpen ? 0 : -1;
  row.querySelector("h2 button").ariaExpanded = isOpen;
}

export function goTo(row, { focus = true } = {}) {
  if (!row) return;
  if (row !== current()) {
    if (current()) open(current(), false);
    open(row, true);
    activate(row);
  }
  if (!focus) return;
  (row.querySelector("textarea") ?? row).focus({ preventScroll: true });
  // What comes next stays in view.
  row.nextElementSibling?.scrollIntoView({ block: "nearest" });
  row.scrollIntoView({ block: "nearest" });
  history.replaceState({ row: row.dataset.row }, "");
}

export function goOnFrom(row) {
  const later = rows().slice(rows().indexOf(row) + 1);
  goTo((pageDone ? (later.find(waits) ?? rows().find(waits)) : later[0]) ?? row);
}

// A row that is not on this page, as after undoing on another, is put first.
export function replace(number, html) {
  const [old, row] = [rowNumbered(number), parsed(html).firstElementChild];
  if (!old) {
    queue.firstElementChild.after(row);
    queue.hidden = false;
    document.getElementById("nothing")?.remove();
    return row;
  }
  const [wasCurrent, hadFocus] = [old === current(), old.contains(document.activeElement)];
  // Once settled, its uses have gone to another list.
  if (row.dataset.state !== tabs.dataset.tab || row.dataset.version) row.querySelector(".uses").replaceWith(old.querySelector(".uses"));
  old.replaceWith(row);
  if (wasCurrent) goTo(row, { focus: false });
  if (hadFocus) row.focus({ preventScroll: true });
  return row;
}

export function showWhetherDone({ focus = false } = {}) {
  if (!pageDone) return;
  const done = rows().every((row) => row.dataset.state !== "waiting");
  pageDone.hidden = !done;
  if (done && focus) pageDone.querySelector("a").focus();
}

// A decision may respell or settle other headings, and so may a colleague's.
export function watch(delay = WHILE_BUSY) {
  clearTimeout(timer);
  const mine = (timer = setTimeout(async () => {
    const open = rows().filter((row) => !row.dataset.version);
    const query = new URLSearchParams([["tab", tabs.dataset.tab], ...open.map((row) => ["id", row.dataset.row])]);
    const answer = document.hidden ? null : await ask(`${address}/rows?${query}`).catch(() => null);
    if (mine !== timer) return;
    if (answer) takeIn(answer, open);
    watch(answer?.busy ? WHILE_BUSY : WHILE_IDLE);
  }, delay));
}

function takeIn(answer, asked) {
  round = answer.busy ? round + 1 : 0;
  tabs.toggleAttribute("data-slow", round > 2);
  redraw(tabs, parsed(answer.tabs).childNodes);
  for (const row of asked) {
    const html = answer.rows[row.dataset.row];
    if (!html || !row.isConnected || isPicked(row) || row.matches(".editing, .saving")) continue;
    const fresh = parsed(html).firstElementChild;
    // Whoever is looking at a heading that a colleague decides must be told so, by the refusal of their own decision.
    const overtaken = row === current() && fresh.dataset.version;
    if (fresh.dataset.stamp !== row.dataset.stamp && !overtaken) replace(row.dataset.row, html);
  }
  showWhetherDone();
}

document.addEventListener("visibilitychange", () => watch(0));
