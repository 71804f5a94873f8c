// What holds for every form: it outlives an expired login, is sent once, and never costs what was typed in another.
"use strict";

const CARRIED = "desk-carried";
const touched = new Set();
const formNotice = document.getElementById("form-notice");
let leaving = false;

function notify(what, details = "") {
  formNotice.hidden = false;
  formNotice.querySelector("span").textContent = `${formNotice.dataset[what]} ${details}`;
}
formNotice.querySelector("button").addEventListener("click", () => (formNotice.hidden = true));

function complainBeside(field, text) {
  const fault = Object.assign(document.createElement("span"), { className: "fault", role: "alert", textContent: text });
  (field.closest("label") ?? field).append(fault);
  field.ariaInvalid = "true";
  focusOn(field.elements?.[0] ?? field);
  fault.scrollIntoView({ block: "nearest" });
}

function clearComplaints(form) {
  form.querySelectorAll(".fault").forEach((fault) => fault.remove());
  form.querySelectorAll("[aria-invalid]").forEach((field) => (field.ariaInvalid = null));
}

// Typed work

function draftFields() {
  const all = document.querySelectorAll("main :is(input, select, textarea):enabled");
  const holdsWork = (field) => !field.matches("[type=hidden], [type=password], [type=file], [data-no-draft]");
  return [...all].filter((field) => field.form?.method === "post" && holdsWork(field));
}

function isUntouched(field) {
  if (field.type === "checkbox") return field.checked === field.defaultChecked;
  if (!field.options) return field.value === field.defaultValue;
  return field.selectedIndex === Math.max(0, [...field.options].findIndex((option) => option.defaultSelected));
}

// The server marks with data-unsaved what it sent back without storing it.
function typedFields(except) {
  const isTyped = (field) => (touched.has(field) && !isUntouched(field)) || cameBack(field);
  const holds = (field) => (field.type === "checkbox" ? field.checked : field.value || field.closest(".fact"));
  const cameBack = (field) => field.closest("[data-unsaved]") && holds(field);
  return draftFields().filter((field) => field.form !== except && isTyped(field));
}

// Finds the same field on the next page, where papers may have other numbers.
function draftKey(field) {
  const about = field.form.querySelector("[type=hidden]:is([name=about], [name=name])")?.value;
  return field.dataset.draft ?? [field.form.getAttribute("action"), about, field.name].join(" ");
}

function carryDrafts(sentForm) {
  const drafts = typedFields().map((field) => ({
    sent: field.form === sentForm,
    key: draftKey(field),
    value: field.type === "checkbox" ? field.checked : field.value,
    label: field.labels[0]?.firstChild.textContent.trim() ?? field.ariaLabel,
  }));
  if (drafts.length) sessionStorage.setItem(CARRIED, JSON.stringify(drafts));
  leaving = true;
}

function restoreDrafts() {
  // A claim that is being read has no fields yet, and reloads itself.
  if (document.querySelector("[data-watch]")) return;
  // The server answers for what was sent to it, unless all that it could give is an error page.
  const failed = document.getElementById("cause");
  const drafts = JSON.parse(sessionStorage.getItem(CARRIED) ?? "[]").filter(({ sent }) => failed || !sent);
  sessionStorage.removeItem(CARRIED);
  const fields = new Map(draftFields().map((field) => [draftKey(field), field]));
  const homeless = drafts.filter(({ key, value }) => !fields.has(key) && typeof value === "string" && value);
  for (const { key, value } of drafts.filter((draft) => fields.has(draft.key))) {
    const field = fields.get(key);
    field[field.type === "checkbox" ? "checked" : "value"] = value;
    field.dispatchEvent(new Event("input", { bubbles: true }));
    unfold(field);
  }
  if (homeless.length) notify("homeless", homeless.map(({ label, value }) => `${label}: ${value}`).join("; "));
  else if (typedFields().length && drafts.length) notify("kept");
}

document.addEventListener("input", ({ target, inputType }) => {
  touched.add(target);
  if (target.dataset.type === "date" && inputType === "insertText") {
    const dotted = target.value.replace(/^(\d\d)(0\d|1[0-2])((?:19|20)\d\d)$/, "$1.$2.$3");
    if (dotted !== target.value) target.value = dotted;
  }
});

addEventListener("beforeunload", (event) => {
  if (!leaving && (typedFields().length || document.querySelector(".chosen li"))) event.preventDefault();
});

// The login

// False if the server is out of reach or the handler gave up. Otherwise every form has a token that holds.
async function loggedIn() {
  const dialog = document.getElementById("login-again");
  const form = dialog.querySelector("form");
  const { user, password } = form.elements;
  try {
    let session = await (await fetch("/session")).json();
    while (session.user !== user.value) {
      if (!dialog.open) dialog.showModal();
      if (!(await passwordGiven(dialog, form))) return false;
      const body = new URLSearchParams({ name: user.value, password: password.value, token: session.login, next: "/session" });
      const answer = await fetch("/login", { method: "POST", body });
      password.value = "";
      clearComplaints(form);
      if (answer.ok) session = await answer.json();
      else complainBeside(password, new DOMParser().parseFromString(await answer.text(), "text/html").querySelector("[role=alert]").textContent);
    }
    document.querySelectorAll("[name=token]").forEach((field) => (field.value = session.token));
    return true;
  } catch {
    notify("offline");
    return false;
  } finally {
    dialog.close();
  }
}

function passwordGiven(dialog, form) {
  return new Promise((resolve) => {
    dialog.onclose = () => resolve(false);
    form.onsubmit = (event) => {
      event.preventDefault();
      resolve(true);
    };
  });
}

// Sending

let checked = null;

document.addEventListener("submit", async (event) => {
  const { target: form, submitter } = event;
  if (event.defaultPrevented || form.method !== "post" || !form.closest("main") || form === checked) return;
  event.preventDefault();
  // A second press while the claim is being decided would only meet a conflict with the first.
  if (document.body.ariaBusy) return;
  if ("saveFirst" in form.dataset && typedFields(form).length) {
    focusOn(typedFields(form)[0]);
    return notify("saveFirst");
  }
  document.body.ariaBusy = "true";
  if (await loggedIn()) {
    carryDrafts(form);
    checked = form;
    form.requestSubmit(submitter);
    checked = null;
    setTimeout(atRest, 8000);
  } else atRest();
});

function atRest() {
  document.body.ariaBusy = null;
  leaving = false;
}
addEventListener("pageshow", ({ persisted }) => persisted && atRest());

// After the page's own scripts, which must hear of the restored values.
document.addEventListener("DOMContentLoaded", () => {
  // A reload asks for the page anew: it neither repeats a form that was turned back nor tells the last news again.
  const address = new URL(document.body.dataset.formPage ?? location, location);
  address.searchParams.delete("done");
  history.replaceState(null, "", address);
  restoreDrafts();
  const invalid = document.querySelector("main [aria-invalid]");
  if (invalid) focusOn(invalid.elements?.[0] ?? invalid);
  (document.querySelector("main .fault") ?? document.querySelector("main .notice.bad:not([hidden])"))?.scrollIntoView({ block: "center" });
});
