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
  const message = form.querySelector(".error");
  form.sending = true;
  try {
    const body = new URLSearchParams(new FormData(form, button));
    const { go } = await (await call(form.getAttribute("action"), { method: "POST", body })).json();
    message.textContent = "";
    form.reset();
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

function previewRequests(box) {
  const form = box.closest("form");
  let latest = 0;
  async function update() {
    const turn = ++latest;
    const fields = new URLSearchParams(new FormData(form));
    for (const name of ["csrf", "once", "callback", "requester"]) fields.delete(name);
    fields.set("location", fields.get("location").slice(0, 200));
    const html = await call(`${box.dataset.url}?${fields}`).then((answer) => answer.text(), () => "");
    if (turn === latest) box.innerHTML = html;
  }
  form.addEventListener("input", update);
  update();
}

document.addEventListener("submit", (event) => {
  if (!event.target.hasAttribute("data-action")) return;
  event.preventDefault();
  submit(event.target, event.submitter);
});
document.querySelectorAll("#preview").forEach(previewRequests);
keepSounding();
for (;;) {
  await refresh();
  await new Promise((resolve) => setTimeout(resolve, POLL_MS));
}
