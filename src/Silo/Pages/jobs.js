// "What is running?", and a job's own page: the search, the buttons, and the close look at a cell.
for (const type of ["input", "submit"]) {
  byId("search")?.addEventListener(type, event => {
    event.preventDefault();
    history.replaceState(null, "", `${location.origin}/?${queryOf(byId("search"))}`);
    refresh();
  });
}

document.addEventListener("click", async event => {
  const { method, url, job, download } = event.target.dataset ?? {};
  try {
    // Fetched here, a download that is refused shows its cause and does not replace the page.
    if (download !== undefined) {
      event.preventDefault();
      alertUser("Preparing the download…");
      const reply = await request(event.target.getAttribute("href"));
      await save(reply, reply.headers.get("Content-Disposition").split("filename=")[1]);
      alertUser("");
    } else if (method && (method !== "DELETE" || confirm(`Delete “${job}”, with the results that no other job holds?`))) {
      const reply = await request(url, { method });
      alertUser(JSON.parse(reply.headers.get("Sweep-Warnings")).join(" "));
      if (method === "DELETE" && byId("job")) location.assign("/#running");
      else await refresh();
    }
  } catch (error) {
    alertUser(error.message);
  }
});

if (byId("cell")) {
  const panel = byId("cell");
  let cell;
  const inspect = latestOnly(
    panel,
    async () => (await request(`${panel.dataset.url}&${new URLSearchParams(cell)}`)).text(),
    answer => {
      showParts(parse(answer));

      // A tap is also how a touch screen points, so the map must stay where it is.
      if (!matchMedia("(hover: none)").matches)
        panel.querySelector(".lead + p").scrollIntoView({ block: "nearest", behavior: "smooth" });
    },
    message => fill("cell", paragraph("warning", message)));
  document.addEventListener("cell", event => {
    cell = event.detail;
    fill("cell", paragraph("", "Computing this cell's stopping times, and the level that would deliver…"));
    inspect();
  });
}
