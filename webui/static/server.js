// Asking the server, and telling the cataloguer how it went.

export const texts = JSON.parse(document.body.dataset.texts);

export class Failure extends Error {
  constructor({ title = texts.offline, advice = texts["offline-advice"], cause = "" } = {}) {
    super(title);
    Object.assign(this, { title, advice, detail: cause });
  }
}

export const tokenHeader = { "X-Form-Token": document.body.dataset.token };

export async function ask(address, body) {
  const isForm = body instanceof FormData;
  const headers = { ...tokenHeader, ...(body && !isForm && { "Content-Type": "application/json" }) };
  const sending = body && { method: "POST", body: isForm ? body : JSON.stringify(body) };
  let response, answer;
  try {
    response = await fetch(address, { headers, ...sending });
    answer = await response.json();
  } catch {
    throw new Failure();
  }
  if (!response.ok) throw new Failure(answer);
  return answer;
}

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// Only for markup that our own templates made, in which the server has escaped all text.
export function parsed(html) {
  const { content } = element("template", { innerHTML: html });
  localizeTimes(content);
  return content;
}

export function localizeTimes(within) {
  const { lang } = document.documentElement;
  const locale = { en: "en-GB", ar: "ar-u-nu-latn" }[lang] ?? lang;
  const format = new Intl.DateTimeFormat(locale, { year: "numeric", month: "short", day: "numeric", hour: "numeric", minute: "2-digit" });
  for (const time of within.querySelectorAll("time")) time.textContent = format.format(new Date(time.dateTime));
}

export function complain(failure, heading = "") {
  if (!(failure instanceof Failure)) throw failure;
  const words = element("div", {}, element("b", {}, `${heading} ${failure.title}`), failure.advice);
  if (failure.detail) words.append(element("bdi", { dir: "ltr", lang: "en" }, failure.detail));
  const close = element("button", { type: "button", onclick: calm }, texts.close);
  document.getElementById("trouble").replaceChildren(element("div", { className: "notice error" }, words, close));
}

export function calm() {
  document.getElementById("trouble").replaceChildren();
}

// For screen readers.
export function announce(text) {
  document.getElementById("spoken").replaceChildren(element("span", {}, text));
}
