// "Can I trust my rule?" The form's fields go as the flags of a sweep, with the user's file if a model needs it.
if (byId("rule")?.querySelector("fieldset:enabled")) {
  const form = byId("rule");
  const refuse = message => fill("estimate", paragraph("warning", message));

  async function send(path) {
    const query = queryOf(form);
    for (const name of ["model", "rule"])
      if (!query.has(name)) throw new Error(`Choose at least one ${name}.`);

    // The file goes under the name that the model has for it.
    let body;
    const name = byId("rule-model")?.value.match(/file=(.*?),column=/)?.[1];
    if (upload && query.getAll("model").some(model => model.startsWith("empirical")))
      (body = new FormData()).append("file", upload, name ?? upload.name);
    return request(`${path}?${query}`, { method: "POST", body });
  }

  const estimate = latestOnly(
    byId("estimate"),
    async () => (await send("/workbench/estimate")).text(),
    answer => showParts(parse(answer)),
    refuse);
  form.addEventListener("input", () => estimate(300));
  form.addEventListener("submit", event => {
    event.preventDefault();
    send("/api/v1/sweeps")
      .then(reply => reply.json())
      .then(sweep => location.assign(`/sweeps/${sweep.id}`), error => refuse(error.message));
  });
  estimate();
}
