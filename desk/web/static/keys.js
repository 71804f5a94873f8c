// Shortcuts. An element names its key in aria-keyshortcuts; J and K walk the elements marked data-stop.
"use strict";

// By position on the keyboard, so that the Russian layout works too.
function keyName(event) {
  if (event.key === "?" || event.key === "/") return event.key;
  if (event.code === "Slash") return event.shiftKey ? "?" : "/";
  const brackets = { BracketLeft: "[", BracketRight: "]" };
  return brackets[event.code] ?? event.code.replace(/^(Key|Digit)/, "");
}

function isField(element) {
  return element.matches("textarea, select, input:not([type=checkbox], [type=file])");
}

function isShown(element) {
  const fold = element.closest("details:not([open])");
  const isItsSummary = element.matches("summary") && element.parentElement === fold;
  const folded = isItsSummary ? fold.parentElement.closest("details:not([open])") : fold;
  return !folded && element.getClientRects().length > 0;
}

function unfold(element) {
  for (let fold = element; (fold = fold.parentElement.closest("details")); ) {
    if (!element.matches("summary") || fold !== element.parentElement) fold.open = true;
  }
}

function focusOn(element) {
  unfold(element);
  element.focus();
  element.select?.();
}

let lastFocused = null;
document.addEventListener("focusin", (event) => (lastFocused = event.target.closest("main") && event.target));

function neighbour(selector, step, from = lastFocused) {
  const all = [...document.querySelectorAll(selector)].filter(isShown);
  const side = step > 0 ? Node.DOCUMENT_POSITION_FOLLOWING : Node.DOCUMENT_POSITION_PRECEDING;
  return all.filter((one) => !from || from.compareDocumentPosition(one) & side).at(step > 0 ? 0 : -1);
}

function toStop(step) {
  const stop = neighbour("[data-stop]", step) ?? neighbour("[data-stop]", step, null);
  if (stop) focusOn(stop);
}

document.addEventListener("keydown", (event) => {
  const target = event.target;
  if (target.closest("dialog")) return;
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    const form = target.form ?? document.querySelector("#facts-form, #policy-form, form.new");
    // Where a form has two verdicts, the handler must press one of them.
    const buttons = [...(form?.elements ?? [])].filter((one) => one.type === "submit");
    if (buttons.length === 1) form.requestSubmit(buttons[0]);
    else if (target.form) buttons[0]?.focus();
    return event.preventDefault();
  }
  if (event.key === "Escape") {
    const fold = target.closest("details.menu[open], details.way[open]");
    if (fold) fold.open = false;
    return fold ? fold.firstElementChild.focus() : target.blur();
  }
  if (event.ctrlKey || event.metaKey || event.altKey || isField(target)) return;
  const key = keyName(event);
  const owners = [...document.querySelectorAll("[aria-keyshortcuts]")].filter(
    (one) => one.getAttribute("aria-keyshortcuts") === key,
  );
  // A key answers only for the page in view, and held down it must not answer for the next one too.
  const owner = owners.find((one) => one.closest(".question.in-view")) ?? owners[0];
  const blind = owner?.closest(".question") && (event.repeat || !owner.closest(".in-view"));
  if (key === "J" || key === "K") toStop(key === "J" ? 1 : -1);
  else if (!owner) return;
  else if (blind || isField(owner) || "onlyFocus" in owner.dataset) focusOn(owner);
  else owner.click();
  event.preventDefault();
});

document.addEventListener("click", (event) => {
  const button = event.target.closest("[data-opens], [data-closes], [data-next-stop]");
  if (button?.dataset.opens) document.getElementById(button.dataset.opens).showModal();
  else if (button?.matches("[data-closes]")) button.closest("dialog").close();
  else if (button) toStop(1);
});

for (const fold of document.querySelectorAll("details.way, details.menu")) {
  fold.addEventListener("toggle", () => {
    if (fold.open && document.activeElement === fold.firstElementChild) fold.querySelector("textarea, input:not([type=hidden]), button").focus();
  });
}
