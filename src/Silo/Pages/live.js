// What all the pages share: requests to the server, and putting the parts of its answers in place.
const byId = id => document.getElementById(id);

// The address is built in full because fetch refuses one that inherits a user name and password from the page's.
async function request(path, options) {
  const reply = await fetch(location.origin + path, options).catch(() => {
    throw new Error("The server does not answer, or the file has changed since you chose it.");
  });
  if (reply.ok) return reply;
  throw new Error((await reply.json().catch(() => ({}))).detail ?? `The server answered with status ${reply.status}.`);
}

const parse = text => new DOMParser().parseFromString(text, "text/html");
const paragraph = (className, textContent) => Object.assign(document.createElement("p"), { className, textContent });
const shownParts = new Map();

// Replaces the content of each part that has changed. The focus, what is being typed and open details stay.
function showParts(answer) {
  const active = document.activeElement, map = [...document.querySelectorAll("figure[data-map]")].indexOf(active);
  const caret = active.type === "text" ? [active.selectionStart, active.selectionEnd] : null;
  for (const fresh of answer.querySelectorAll("[data-part]")) {
    const part = byId(fresh.id), html = fresh.innerHTML;
    if (!part || shownParts.get(fresh.id) === html) continue;
    const open = [...part.querySelectorAll("details[open]")].map(details => details.id);
    part.replaceChildren(...fresh.childNodes);
    shownParts.set(fresh.id, html);
    for (const id of open) byId(id)?.setAttribute("open", "");
  }

  pointing.prepare();
  if (active.isConnected) return;
  const successor = map >= 0 ? document.querySelectorAll("figure[data-map]")[map] : byId(active.id);
  if (successor && caret) {
    successor.value = active.value;
    successor.setSelectionRange(...caret);
  }
  successor?.focus({ preventScroll: true });
}

function fill(id, ...children) {
  byId(id).replaceChildren(...children);
  shownParts.delete(id);
}

function alertUser(message) {
  Object.assign(byId("alert"), { textContent: message, hidden: !message });
}

// Returns a function that asks again. One request is under way at a time, and only the answer to the last is shown.
function latestOnly(region, ask, show, fail) {
  let asked = 0, busy = false, timer;
  async function run() {
    if (busy) return;
    busy = true;
    const mine = asked;
    const outcome = await ask().then(answer => () => show(answer), error => () => fail(error.message));
    busy = false;
    if (mine !== asked) return run();
    outcome();
    region.removeAttribute("aria-busy");
  }
  return (delay = 0) => {
    asked++;
    region.setAttribute("aria-busy", "true");
    clearTimeout(timer);
    timer = setTimeout(run, delay);
  };
}

const queryOf = form => new URLSearchParams([...new FormData(form)].filter(([, value]) => value.trim() !== ""));

async function save(reply, name) {
  const href = URL.createObjectURL(await reply.blob());
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

// Fetches this page again. The parts that only a form's answer fills are left alone.
async function refresh() {
  const path = location.pathname + location.search;
  const fresh = parse(await fetch(location.origin + path).then(reply => reply.text()).catch(() => ""));
  const [main, next] = [document, fresh].map(page => page.querySelector("main"));
  const notice = byId("offline"), waits = next && next.dataset.status !== "200" && next.hasAttribute("data-live");
  notice.hidden = next !== null && !(waits && main.dataset.status === "200");
  notice.textContent = waits
    ? next.querySelector("main > .warning").textContent
    : "The server does not answer, so the page may be out of date.";
  if (!next || waits || path !== location.pathname + location.search) return;
  if (next.dataset.status !== main.dataset.status) return location.reload();
  fresh.querySelector(".tasks")?.remove();
  main.toggleAttribute("data-live", next.hasAttribute("data-live"));
  showParts(fresh);
}

// A press must end on the element that it began on, so nothing is replaced under it.
let pressed = false;
for (const type of ["pointerdown", "pointerup", "pointercancel"])
  document.addEventListener(type, () => pressed = type === "pointerdown");

(async () => {
  for (;;) {
    await new Promise(resolve => setTimeout(resolve, 1000));
    const isInUse = pressed || !getSelection().isCollapsed;
    if (document.querySelector("main[data-live]") && !document.hidden && !isInUse) await refresh();
  }
})();

document.addEventListener("click", async ({ target }) => {
  if (target.id === "alert") alertUser("");
  if (!target.matches("[data-copy]")) return;
  const code = target.previousElementSibling;
  if (navigator.clipboard) await navigator.clipboard.writeText(code.textContent);
  else getSelection().selectAllChildren(code);
  target.textContent = navigator.clipboard ? "Copied" : "Selected";
  setTimeout(() => target.textContent = "Copy", 2000);
});
