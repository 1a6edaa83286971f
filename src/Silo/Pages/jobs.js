// "What is running?", and a job's own page: the search, the buttons, and the close look at a cell.
for (const type of ["input", "submit"]) {
  byId("search")?.addEventListener(type, event => {
    event.preventDefault();
    history.replaceState(null, "", `${location.origin}/?${queryOf(byId("search"))}`);
    refresh();
  });
}

const warnOf = reply => alertUser(JSON.parse(reply.headers.get("Sweep-Warnings")).join(" "));

document.addEventListener("click", async event => {
  const { method, url, job, download } = event.target.dataset ?? {};
  try {
    // Fetched here, a download that is refused shows its cause and does not replace the page.
    if (download !== undefined) {
      event.preventDefault();
      alertUser("Preparing the download…");
      const reply = await request(event.target.getAttribute("href"));
      await save(reply, reply.headers.get("Content-Disposition").split("filename=")[1]);
      warnOf(reply);
    } else if (method) {
      if (method === "DELETE" && !confirm(`Delete “${job}”, with the results that no other job holds?`)) return;
      warnOf(await request(url, { method }));
      if (method === "DELETE" && byId("job")) location.assign("/#running");
      else await refresh();
    }
  } catch (error) {
    alertUser(error.message);
  }
});

// A click on another cell ends the work on the last one.
let inspection;
document.addEventListener("cell", async ({ detail }) => {
  inspection?.abort();
  const { signal } = inspection = new AbortController(), panel = byId("cell");
  async function load(part, route) {
    try {
      const reply = await request(`${panel.dataset.url}/${route}?${new URLSearchParams(detail)}`, { signal });
      showParts(parse(await reply.text()));
      return true;
    } catch (error) {
      if (!signal.aborted) fill(part, paragraph("warning", error.message));
      return false;
    }
  }

  fill("cell", paragraph("", "Computing this cell's stopping times…"));
  shownParts.delete("level");
  const hasResult = await load("cell", "times");
  if (signal.aborted) return;

  // A tap is also how a touch screen points, so the map must stay where it is.
  if (!matchMedia("(hover: none)").matches)
    (byId("level") ?? panel).scrollIntoView({ block: "nearest", behavior: "smooth" });
  if (hasResult) await load("level", "level");
});
