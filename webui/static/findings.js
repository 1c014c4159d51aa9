// Working through findings by keyboard. Each choice is a plain form, which comes back to its finding.

import { shortcutOf } from "./page.js";

const findings = [...document.querySelectorAll(".finding")];
const STEPS = { ArrowDown: 1, KeyJ: 1, ArrowUp: -1, KeyK: -1 };
const chosen = findings.find((finding) => `#${finding.id}` === location.hash);

function go(finding) {
  finding?.focus({ preventScroll: true });
  finding?.scrollIntoView({ block: "nearest" });
}

document.addEventListener("keydown", (event) => {
  const shortcut = shortcutOf(event);
  const current = event.target.closest(".finding");
  // Outside the list the arrows scroll the page.
  if (shortcut in STEPS && findings.length && (current || shortcut.startsWith("Key"))) {
    event.preventDefault();
    go(current ? findings[findings.indexOf(current) + STEPS[shortcut]] : findings[0]);
  } else if (shortcut && current && !event.repeat) {
    const selector = `[data-key~="${CSS.escape(shortcut)}"]`;
    (current.querySelector(selector) ?? (shortcut === "KeyU" ? chosen?.querySelector(selector) : null))?.click();
  }
});

// Coming back to the very address that is open would only scroll to it.
document.addEventListener("submit", () => history.replaceState(null, "", location.pathname + location.search));

// The browser focuses the finding that the address names, but only once the page has loaded.
addEventListener("load", () => {
  const from = chosen ? findings.slice(findings.indexOf(chosen)) : document.querySelector(".comparison") ? [] : findings;
  setTimeout(() => go(from.find((finding) => finding.matches(".open")) ?? chosen));
});
