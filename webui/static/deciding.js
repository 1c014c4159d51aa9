// Saving decisions and undoing them. A row says that it is saved only when the server has said so.

import { address, current, goTo, replace, rowNumbered, showWhetherDone, watch } from "./list.js";
import { named } from "./page.js";
import { versionOf } from "./row.js";
import { announce, ask, calm, complain, texts } from "./server.js";

const KEPT_FOR_UNDO = 200;
const undoButton = document.getElementById("undo");
const undoKey = `undo ${document.body.dataset.token.slice(0, 8)} ${address}`;
let underWay = Promise.resolve();
let pending = 0;

// One at a time, in the order of the keys that were pressed.
function inTurn(work) {
  pending += 1;
  const turn = underWay.then(work).finally(() => (pending -= 1));
  underWay = turn.catch(() => {});
  return turn;
}

export const allSaved = () => underWay;

// Each step is the rows that one key decided. It outlives the page.
function undoable(change = () => {}) {
  const steps = JSON.parse(sessionStorage.getItem(undoKey) ?? "[]");
  const result = change(steps);
  sessionStorage.setItem(undoKey, JSON.stringify(steps.slice(-KEPT_FOR_UNDO)));
  undoButton.disabled = !steps.length;
  return result;
}

function redrawAll(answers) {
  for (const [number, { html }] of Object.entries(answers)) if (html) replace(number, html);
  const refused = Object.keys(answers).find((number) => answers[number].outcome === "conflict");
  watch(150);
  if (refused && rowNumbered(refused)) {
    if (!current()?.matches(".editing")) goTo(rowNumbered(refused));
    announce(rowNumbered(refused).querySelector(".conflict").textContent);
  }
  return !refused;
}

// `wanted` pairs each row with its parallel, or with null for none. Answers undefined if nothing could be saved.
export function save(wanted, typing = {}) {
  const asked = wanted.map(([row, parallel]) => ({ row: Number(row.dataset.row), version: versionOf(row), parallel, ...typing }));
  for (const [row] of wanted) {
    row.classList.replace("unsaved", "saving") || row.classList.add("saving");
    row.querySelector(".status").dataset.saving = texts.saving;
  }
  return inTurn(async () => {
    try {
      const { rows: answers } = await ask(`${address}/decide`, asked);
      const saved = asked.filter(({ row }) => answers[row].outcome === "saved");
      if (saved.length) undoable((steps) => steps.push(saved.map(({ row }) => ({ row, version: answers[row].version }))));
      if (!document.querySelector(".row.unsaved")) calm();
      if (redrawAll(answers) && saved.length) {
        announce(texts.saved);
        showWhetherDone({ focus: true });
      }
      return answers;
    } catch (failure) {
      for (const [row] of wanted) row.classList.add("unsaved");
      goTo(document.querySelector(".row.unsaved"));
      return complain(failure, texts["not-saved"]);
    } finally {
      for (const [row] of wanted) row.classList.remove("saving");
    }
  });
}

export async function undo() {
  if (!(await named())) return;
  await inTurn(async () => {
    const step = undoable((steps) => steps.at(-1));
    if (!step) return announce(texts["nothing-to-undo"]);
    try {
      const { rows: answers } = await ask(`${address}/undo`, step);
      undoable((steps) => steps.pop());
      if (redrawAll(answers)) {
        goTo(rowNumbered(step[0].row));
        announce(texts.undone);
      }
      showWhetherDone();
    } catch (failure) {
      complain(failure);
    }
  });
}

addEventListener("beforeunload", (event) => {
  if (pending) event.preventDefault();
});
undoButton.addEventListener("click", undo);
undoable();
