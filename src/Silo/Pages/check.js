// "Have I run enough?" The file stays in the browser, and is sent again with each change of the form.
let upload = null;

if (byId("check")) {
  const form = byId("check"), result = byId("checked"), picker = byId("file"), paste = byId("paste");
  const refuse = message => {
    fill("verdict", paragraph("verdict refused", `No verdict. ${message}`));
    fill("details");
  };
  let isNew = false;

  const judge = latestOnly(result, async () => {
    if (!upload) throw new Error("Give a file, or paste some values.");
    if (upload.size > picker.dataset.max)
      throw new Error(`The file is larger than ${picker.dataset.max / 1e6} MB. Compress it with gzip, or give it to the sweep command.`);
    if (!form.checkValidity()) throw new Error("Say of each highlighted column what it is.");
    const query = queryOf(form);
    query.set("file", upload.name);
    return (await request(`/workbench/check?${query}`, { method: "POST", body: upload })).text();
  }, answer => {
    const column = byId("rule-model")?.value;
    showParts(parse(answer));
    if (column && byId("rule-model")) byId("rule-model").value = column;
    if (column) byId("rule").dispatchEvent(new Event("input"));

    // An error names the flag that would mend it.
    const error = result.querySelector(".refused")?.textContent ?? "";
    if ([...byId("more").querySelectorAll("[name]")].some(field => error.includes(`--${field.name} `) && field.name !== "where"))
      byId("more").open = true;
    if (isNew) byId("verdict").scrollIntoView({ block: "nearest" });
    isNew = false;
  }, refuse);

  // The corrections belong to one reading of one file.
  function reread(delay) {
    const hadColumn = byId("rule-model")?.value;
    for (const id of ["reading", "details", "file-models"]) fill(id);
    if (hadColumn) byId("rule").dispatchEvent(new Event("input"));
    result.hidden = !upload;
    fill("verdict", paragraph("verdict", "Reading…"));
    judge(delay);
  }

  // A model's text, which names the file, is split at these two characters.
  function take(content, name, delay = 0) {
    upload = content && new File([content], name.replace(/[,=]/g, "_"));
    form.querySelector("#drop b").textContent = content instanceof File ? name : "Drop a file here, or choose one";
    if (content instanceof File) paste.value = "";
    isNew = content instanceof File;
    reread(delay);
  }

  function showKind() {
    for (const fields of form.querySelectorAll("[data-kind]"))
      fields.hidden = fields.disabled = fields.dataset.kind !== form.elements.kind.value;
  }

  showKind();
  form.addEventListener("submit", event => event.preventDefault());
  document.addEventListener("input", ({ target }) => {
    if (target.form !== form || target === picker) return;
    const delay = target.matches("textarea, input:not([type])") ? 500 : 0;
    showKind();
    if (target === paste) take(paste.value.trim() && paste.value, "pasted.txt", delay);
    else if (upload) (target.closest("[data-rereads]") ? reread : judge)(delay);
  });

  // Clearing the picker lets the same file be chosen again, once the simulator has added to it.
  picker.addEventListener("change", () => {
    const [file] = picker.files;
    if (file) take(file, file.name);
    picker.value = "";
  });

  // A file may be dropped anywhere, since the browser would otherwise leave the page to show it.
  for (const type of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(type, event => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      byId("drop").classList.toggle("over", type === "dragover");
      const [file] = type === "drop" && !picker.matches(":disabled") ? event.dataTransfer.files : [];
      if (file) take(file, file.name);
    });
  }

  result.addEventListener("click", ({ target }) => {
    if (target.id === "as-one-run") form.querySelector("[name=kind][value=steady]").click();
    if (!target.dataset.save) return;
    const body = new FormData();
    body.append("file", upload);
    request(target.dataset.save, { method: "POST", body })
      .then(reply => save(reply, `${upload.name.replace(/\.[^.]*$/, "")}-${target.dataset.name}`))
      .catch(error => alertUser(error.message));
  });
}
