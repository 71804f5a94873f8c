// The form of facts: Enter confirms a doubtful value and goes on.
"use strict";

(function facts() {
  const form = document.getElementById("facts-form");
  if (!form) return;
  const FIELDS = ".fact > :is(input, select, textarea)";
  form.hidden = "whenChanged" in form.dataset;

  function changed(row) {
    form.hidden = false;
    row.classList.add("changed");
  }

  document.addEventListener("input", ({ target }) => {
    if (target.form !== form) return;
    const row = target.closest(".fact");
    changed(row);
    // "Not stated" and a value cannot both hold.
    if (row.matches(".unread")) {
      if (target.type === "checkbox") row.querySelector(FIELDS).value = "";
      else row.querySelector("[type=checkbox]").checked = false;
    }
  });

  document.addEventListener("click", ({ target }) => {
    const button = target.closest("[data-fills]");
    if (!button) return;
    const field = button.closest(".fact").querySelector(FIELDS);
    field.value = button.dataset.fills;
    field.dispatchEvent(new Event("input", { bubbles: true }));
    field.focus();
  });

  document.addEventListener("keydown", (event) => {
    const field = event.target;
    if (field.form !== form || !field.closest(".fact") || event.ctrlKey || event.metaKey || event.altKey) return;
    const row = field.closest(".fact");
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && field.matches("input")) {
      const next = neighbour(FIELDS, step, field);
      if (next) focusOn(next);
    } else if (event.key === "Enter" && !field.matches("textarea")) {
      // A key held down must not confirm values that nobody has looked at.
      if (!event.repeat) goOn(row, field);
    } else if (event.key === "=" && row.querySelector("[data-fills]")) {
      const offers = [...row.querySelectorAll("[data-fills]")];
      offers[(offers.findIndex((offer) => offer.dataset.fills === field.value) + 1) % offers.length].click();
    } else return;
    event.preventDefault();
  });

  function goOn(row, field) {
    const tick = row.querySelector("[type=checkbox]");
    if (tick && field !== tick && !(field.value && row.matches(".unread"))) {
      tick.checked = true;
      tick.dispatchEvent(new Event("input", { bubbles: true }));
    }
    const next = neighbour(`#decision .fact:is(.doubtful, .absent) > :is(input, select, textarea)`, 1, field);
    if (next) focusOn(next);
    else if (typedFields().some((typed) => typed.form === form)) form.requestSubmit();
  }
})();
