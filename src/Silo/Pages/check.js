// "Have I run enough?" The file stays in the browser, and is sent again with each change of the form.
let upload = null;

if (byId("check")) {
  const form = byId("check"), result = byId("checked"), picker = byId("file"), paste = byId("paste");
  const more = [...byId("more").querySelectorAll("[name]")], undo = byId("undo");
  let isNew = false;

  async function send() {
    if (!upload) throw new Error("Give a file, or paste some values.");
    if (upload.size === 0) throw new Error(`'${upload.name}' is empty.`);
    if (upload.size > picker.dataset.max) {
      throw new Error(
        `The file is larger than ${picker.dataset.max / 1e6} MB. Compress it with gzip, or use the sweep command.`);
    }
    if (!form.checkValidity()) throw new Error("Say of each highlighted column what it is.");
    const query = queryOf(form);
    query.set("file", upload.name);
    return (await request(`/workbench/check?${query}`, { method: "POST", body: upload })).text();
  }

  function show(answer) {
    const column = byId("rule-model")?.value;
    showParts(parse(answer));
    if (column && byId("rule-model")) byId("rule-model").value = column;
    if (column) byId("rule").dispatchEvent(new Event("input"));
    pointToMistake();
  }

  function refuse(message) {
    fill("verdict", paragraph("verdict refused", `No verdict. ${message}`));
    fill("details");
    pointToMistake();
  }

  // An error names the flags that would mend it. A column in doubt is settled in the table instead.
  function pointToMistake() {
    const error = result.querySelector(".unclear") ? "" : result.querySelector(".refused")?.textContent ?? "";
    const flags = error.match(/--[a-z-]+/g) ?? [];
    for (const field of more)
      if (field.classList.toggle("named", flags.includes(`--${field.name}`))) byId("more").open = true;
    if (isNew) byId("verdict").scrollIntoView({ block: "nearest" });
    isNew = false;
  }

  const judge = latestOnly(result, send, show, refuse);

  // The corrections belong to one reading of one file.
  function reread(delay) {
    const hadColumn = byId("rule-model")?.value;
    for (const id of ["reading", "columns", "comparison", "details", "file-models"]) fill(id);
    if (hadColumn) byId("rule").dispatchEvent(new Event("input"));
    alertUser(upload && !undo.hidden ? "The file is read afresh, so correct its columns again." : "");
    undo.hidden = true;
    result.hidden = !upload;
    fill("verdict", paragraph("verdict", "Reading…"));
    judge(delay);
  }

  // The further settings may be folded away, so those that describe one file must not be applied to the next.
  function take(file, delay = 0) {
    if (upload && upload.name !== file?.name) {
      for (const field of more.filter(({ name }) => name !== "quantile" && name !== "rule"))
        Object.assign(field, field.type === "checkbox" ? { checked: false } : { value: "" });
    }
    upload = file;
    reread(delay);
  }

  function takeFile(file) {
    form.querySelector("#drop b").textContent = file.name;
    paste.value = "";
    isNew = true;
    take(file);
  }

  function takePasted(delay) {
    form.querySelector("#drop b").textContent = "Drop a file here, or choose one";
    take(paste.value.trim() ? new File([paste.value], "pasted.txt") : null, delay);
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
    if (target.name.startsWith("use:")) {
      undo.hidden = false;

      // The table must show what was read, even where that is not what was clicked.
      shownParts.delete("columns");
    }
    if (target === paste) takePasted(delay);
    else if (upload) (target.closest("[data-rereads]") ? reread : judge)(delay);
  });

  // Clearing the picker lets the same file be chosen again, once the simulator has added to it.
  picker.addEventListener("change", () => {
    const [file] = picker.files;
    if (file) takeFile(file);
    picker.value = "";
  });

  // A file may be dropped anywhere, since the browser would otherwise leave the page to show it.
  for (const type of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(type, event => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      byId("drop").classList.toggle("over", type === "dragover");
      const [file, another] = type === "drop" && !picker.matches(":disabled") ? event.dataTransfer.files : [];
      if (another) alertUser("Drop one file at a time.");
      else if (file) takeFile(file);
    });
  }

  result.addEventListener("click", ({ target }) => {
    if (target.id === "as-one-run") form.querySelector("[name=kind][value=steady]").click();
    if (target.parentElement === undo) {
      undo.hidden = true;
      reread();
    }
    if (!target.dataset.save) return;
    if (result.hasAttribute("aria-busy")) return alertUser("Wait for the new verdict, and then save it.");
    const body = new FormData();
    body.append("file", upload);
    request(target.dataset.save, { method: "POST", body })
      .then(reply => save(reply, `${upload.name.replace(/\.[^.]*$/, "")}-${target.dataset.name}`))
      .catch(error => alertUser(error.message));
  });
}
