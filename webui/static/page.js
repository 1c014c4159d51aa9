// What every page has: dialogs, the cataloguer's name, and parts that keep themselves up to date.

import { ask, calm, complain, localizeTimes, parsed } from "./server.js";

const POLL_MILLISECONDS = 1000;
const naming = document.getElementById("naming");

export function answerOf(dialog) {
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(dialog.returnValue), { once: true }));
}

// False if they would not give a name.
export async function named() {
  if (!document.body.dataset.who) await answerOf(naming);
  return Boolean(document.body.dataset.who);
}

// Letters and digits go by the key's place, so that they work under an Arabic or Persian layout.
export function shortcutOf(event) {
  const typing = event.target.closest("input, textarea, select, dialog, .editor");
  if (typing || event.altKey || event.isComposing || event.defaultPrevented) return "";
  const code = event.code.replace(/^Numpad(?=Enter)/, "").replace(/^Numpad(?=\d)/, "Digit");
  if (code === "Enter" && event.target.closest("a, button")) return "";
  return `${event.ctrlKey || event.metaKey ? "Ctrl+" : ""}${event.shiftKey ? "Shift+" : ""}${code}`;
}

// Focus stays on the link that had it.
export function redraw(part, children) {
  const address = part.contains(document.activeElement) && document.activeElement.href;
  part.replaceChildren(...children);
  if (address) [...part.querySelectorAll("a")].find((link) => link.href === address)?.focus({ preventScroll: true });
}

async function keepUp(round = 0) {
  if (!document.querySelector("[data-busy]") || document.querySelector("#queue:not([hidden])")) return;
  await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
  const response = document.hidden ? null : await fetch(location.href).catch(() => null);
  if (response?.ok && !response.redirected) {
    const fresh = parsed(await response.text());
    if (document.querySelector("[data-reload]") && !fresh.querySelector("[data-reload]")) return location.reload();
    for (const part of document.querySelectorAll("[data-live]")) {
      const now = fresh.getElementById(part.id);
      part.toggleAttribute("data-busy", now.hasAttribute("data-busy"));
      part.toggleAttribute("data-slow", round > 1);
      if (now.innerHTML !== part.innerHTML) redraw(part, now.childNodes);
    }
  } else if (response) {
    return;
  }
  keepUp(round + 1);
}

document.addEventListener("click", ({ target }) => {
  const opener = target.closest("[data-opens]");
  if (opener) document.getElementById(opener.dataset.opens).showModal();
  if (target.closest("[data-closes]")) target.closest("dialog").close();
});

document.addEventListener("submit", async (event) => {
  if (!event.target.matches("[data-signed]") || document.body.dataset.who) return;
  event.preventDefault();
  if (await named()) event.target.requestSubmit(event.submitter);
});

document.addEventListener("keydown", (event) => {
  const search = document.querySelector("input[type=search]");
  if (search && shortcutOf(event) === "Slash") {
    event.preventDefault();
    search.select();
  }
});

naming?.querySelector("form").addEventListener("submit", async (event) => {
  event.preventDefault();
  try {
    const { who } = await ask(event.target.action, new FormData(event.target));
    document.body.dataset.who = document.getElementById("who").textContent = who;
    calm();
  } catch (failure) {
    complain(failure);
  }
  naming.close();
});

localizeTimes(document);
keepUp();
