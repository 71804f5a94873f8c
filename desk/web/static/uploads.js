// Drag-and-drop, and uploading with progress. On an error the form stays as it is, with its files.
"use strict";

(function uploads() {
  const form = document.querySelector("[data-upload]");
  if (!form) return;
  const input = form.elements.files;
  const list = form.querySelector(".chosen");
  const progress = form.querySelector("progress");
  const alert = form.querySelector("[role=alert]");
  let files = [];

  function add(more) {
    const same = (a, b) => a.name === b.name && a.size === b.size && a.lastModified === b.lastModified;
    files.push(...more.filter((file) => !files.some((known) => same(file, known))));
    if (list) showFiles();
    else if (files.length) send();
  }

  function showFiles() {
    list.replaceChildren(
      ...files.map((file) => {
        const [item, remove] = [document.createElement("li"), document.createElement("button")];
        Object.assign(remove, { type: "button", className: "link", textContent: list.dataset.remove });
        remove.ariaLabel = `${list.dataset.remove}: ${file.name}`;
        remove.addEventListener("click", () => {
          files = files.filter((other) => other !== file);
          showFiles();
          input.focus();
        });
        item.append(file.name, remove);
        return item;
      }),
    );
  }

  function complain(cause) {
    progress.hidden = true;
    if (!list) files = [];
    const { code, field: name } = cause?.dataset ?? {};
    const field = form.querySelector(`[name="${CSS.escape(code === "bad_manifest" ? "manifest" : name ?? "")}"]:enabled`);
    if (code === "id_in_use") form.querySelector(".merge").hidden = false;
    if (field && field !== input) return complainBeside(field, cause.textContent);
    [alert.textContent, alert.hidden] = [cause?.textContent ?? alert.dataset.offline, false];
    alert.scrollIntoView({ block: "nearest" });
  }

  async function send() {
    if (!progress.hidden) return;
    clearComplaints(form);
    [alert.hidden, progress.hidden] = [true, false];
    if (!(await loggedIn())) return void (progress.hidden = true);
    const body = new FormData();
    for (const [name, value] of new FormData(form)) if (name !== "files" && value !== "") body.append(name, value);
    files.forEach((file) => body.append("files", file));
    progress.scrollIntoView({ block: "nearest" });
    const request = Object.assign(new XMLHttpRequest(), { responseType: "document" });
    request.upload.addEventListener("progress", (event) => (progress.value = event.loaded / event.total));
    request.addEventListener("loadend", () => {
      if (request.status !== 200) return complain(request.response?.getElementById("cause"));
      progress.hidden = true;
      carryDrafts(form);
      location.assign(request.responseURL);
    });
    request.open("POST", form.getAttribute("action"));
    request.send(body);
  }

  // The confirmation was for the claim that the notice named.
  form.addEventListener("input", ({ target }) => {
    if (!["id", "manifest"].includes(target.name)) return;
    form.elements.merge.checked = false;
    form.querySelector(".merge").hidden = true;
  });
  input.addEventListener("change", () => {
    add([...input.files]);
    input.value = "";
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    send();
  });
  document.addEventListener("click", ({ target }) => target.closest("[data-chooses-files]") && input.click());
  for (const type of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dragging", type === "dragover");
      if (type === "drop") add([...event.dataTransfer.files]);
    });
  }
})();
