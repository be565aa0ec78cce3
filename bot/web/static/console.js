import { patch } from "./patch.js";
import { keepSounding } from "./sound.js";

const POLL_MS = 500;
const OFFLINE_AFTER_MS = 4000;
const clock = new Intl.DateTimeFormat("en-GB", {
  timeStyle: "medium",
  timeZone: document.documentElement.dataset.timeZone,
});
let version = "";
let serverAhead = null;
let lastHeard = Date.now();
let asked = 0;
let shown = 0;

async function call(url, options = {}) {
  const headers = { "X-Calldown-Live": version || "new" };
  let answer;
  try {
    answer = await fetch(url, { ...options, headers, signal: AbortSignal.timeout(5000) });
  } catch {
    throw new Error("Calldown does not answer. Dial by hand.");
  }
  if (answer.ok) return answer;
  const problem = await answer.json().catch(() => ({ detail: `Calldown answered with error ${answer.status}.` }));
  throw Object.assign(new Error(problem.detail), { errors: problem.errors });
}

async function refresh() {
  const banner = document.querySelector("#offline");
  const turn = ++asked;
  try {
    const answer = await call(location.pathname);
    const html = await answer.text();
    if (turn < shown) return;
    shown = turn;
    serverAhead = Date.parse(answer.headers.get("X-Calldown-Now")) - Date.now();
    if (html) {
      const page = new DOMParser().parseFromString(html, "text/html");
      patch(document.querySelector("#live"), page.querySelector("#live"));
      document.title = page.title;
      previewAll(document);
    }
    version = answer.headers.get("X-Calldown-Version");
    lastHeard = Date.now();
    banner.hidden = true;
  } catch (error) {
    banner.textContent = `This page is not live. ${error.message}`;
    banner.hidden = Date.now() - lastHeard < OFFLINE_AFTER_MS;
  }
  tick();
}

function tick() {
  if (serverAhead === null) return;
  const now = Date.now() + serverAhead;
  document.querySelector("#clock").textContent = clock.format(now);
  for (const time of document.querySelectorAll("[data-since]")) {
    const seconds = Math.max(0, Math.floor((now - Date.parse(time.dateTime)) / 1000));
    const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
    time.textContent = hours ? `${hours} h ${minutes} min` : `${minutes}:${String(seconds % 60).padStart(2, "0")}`;
  }
}

async function submit(form, button) {
  if (form.sending || (form.dataset.confirm && !confirm(form.dataset.confirm))) return;
  const message = form.querySelector(":scope > .error");
  form.sending = true;
  for (const done of form.querySelectorAll("[data-done]")) done.textContent = "";
  try {
    const fields = new FormData(form, button);
    // Boxes that the chosen status hides are not part of the answer.
    for (const box of form.querySelectorAll("[type=checkbox]")) if (!box.offsetParent) fields.delete(box.name);
    const body = new URLSearchParams(fields);
    const { go } = await (await call(form.getAttribute("action"), { method: "POST", body })).json();
    message.textContent = "";
    form.reset();
    form.closest(".tile details")?.removeAttribute("open");
    for (const done of form.querySelectorAll("[data-done]")) done.textContent = done.dataset.done;
    // The key changes only on success, so a retry after a lost answer cannot act twice.
    form.elements.once.value = crypto.getRandomValues(new Uint32Array(4)).join("-");
    if (go) location.assign(go);
    else refresh();
  } catch (error) {
    const field = form.elements[error.errors?.[0]?.field];
    const label = field?.labels?.[0]?.firstChild.textContent.trim();
    message.textContent = label ? `${label}: ${error.errors[0].cause}` : error.message;
    field?.focus?.();
  }
  form.sending = false;
}

// A box inside a form shows what sending it would do, by the server's rules.
async function preview(box) {
  const turn = (box.latest = (box.latest ?? 0) + 1);
  const wanted = box.dataset.fields.split(" ");
  const fields = [...new FormData(box.closest("form"))].filter(([name]) => wanted.includes(name));
  const query = new URLSearchParams(fields.map(([name, value]) => [name, value.slice(0, 200)]));
  const html = await call(`${box.dataset.preview}?${query}`).then((answer) => answer.text(), () => "");
  if (turn === box.latest && html !== box.shown) box.innerHTML = box.shown = html;
}

function previewAll(within) {
  within.querySelectorAll("[data-preview]").forEach(preview);
}

document.addEventListener("input", ({ target }) => target.form && previewAll(target.form));
document.addEventListener("submit", (event) => {
  if (!event.target.hasAttribute("data-action")) return;
  event.preventDefault();
  submit(event.target, event.submitter);
});
keepSounding();
for (;;) {
  await refresh();
  await new Promise((resolve) => setTimeout(resolve, POLL_MS));
}
