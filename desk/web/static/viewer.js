// The page beside the facts. Anything with data-page shows that page when chosen, and its data-box is highlighted.
"use strict";

(function watchProcessing() {
  const address = document.querySelector("[data-watch]")?.dataset.watch;
  if (!address) return;
  async function look() {
    const answer = await fetch(address).catch(() => null);
    const over = answer?.redirected || (answer?.ok && (await answer.json()).status !== "processing");
    if (over) location.replace(address.replace(/\/status$/, ""));
    else setTimeout(look, 700);
  }
  setTimeout(look, 300);
})();

(function viewer() {
  const stage = document.querySelector(".stage");
  if (!stage) return;
  const list = document.getElementById("page-list");
  const tools = document.getElementById("page-tools");
  const highlight = stage.querySelector(".box");
  const zooms = ["width", "close", "whole"];
  const figureOf = (id) => document.getElementById(`page-${id}`);
  const preload = (figure) => figure?.querySelector("img")?.setAttribute("loading", "eager");
  let current = null;

  function reveal() {
    if (highlight.hidden) return;
    const [box, view] = [highlight.getBoundingClientRect(), stage.getBoundingClientRect()];
    const margin = view.height / 6;
    if (box.top < view.top + margin || box.bottom > view.bottom - margin) {
      stage.scrollTop += (box.top + box.bottom - view.top - view.bottom) / 2;
    }
    stage.scrollLeft += (box.left + box.right - view.left - view.right) / 2;
  }

  function show(id, box) {
    const figure = figureOf(id);
    if (!figure) return;
    if (figure !== current) {
      if (current) current.hidden = true;
      current = figure;
      figure.hidden = false;
      stage.scrollTop = 0;
      list.value = id;
      [figure, figure.nextElementSibling].forEach(preload);
      for (const question of document.querySelectorAll(".question")) {
        question.classList.toggle("in-view", question.dataset.pages.includes(id));
      }
      if (tools) {
        tools.setAttribute("action", tools.getAttribute("action").replace(/\w+$/, id));
        tools.elements.kind.value = figure.dataset.kind;
      }
    }
    highlight.hidden = !box;
    if (!box) return;
    const [left, top, right, bottom] = box.split(" ").map((share) => share * 100);
    Object.assign(highlight.style, { left: `${left}%`, top: `${top}%`, width: `${right - left}%`, height: `${bottom - top}%` });
    figure.append(highlight);
    reveal();
  }

  function choose(element) {
    const source = element?.closest("[data-page]");
    if (!source) return;
    document.querySelector(".fact.chosen")?.classList.remove("chosen");
    source.classList.add("chosen");
    // A fact with no box must not pull the handler back from a later page of the same paper.
    const paper = source.closest("[data-pages]");
    const stays = source.matches(".fact, .question") && !source.dataset.box && paper.dataset.pages.includes(list.value);
    show(stays && current ? list.value : source.dataset.page, source.dataset.box);
  }

  function leaf(step) {
    show(list.options[list.selectedIndex + step]?.value);
  }

  const cited = (link) => document.getElementById(link.hash.slice(1));
  document.addEventListener("focusin", ({ target }) => choose(target.matches("[data-cites]") ? cited(target) : target));
  document.addEventListener("click", (event) => {
    const target = event.target.closest("[data-cites], [data-leaf], [data-zoom], [data-page]");
    if (!target) return;
    if (target.matches("[data-cites]") && cited(target)) {
      // The first click shows the place on the page; a second goes to the field.
      event.preventDefault();
      if (event.detail === 1) choose(cited(target));
      else focusOn(cited(target));
    } else if (target.dataset.leaf) leaf(Number(target.dataset.leaf));
    else if (target.matches("[data-zoom]")) {
      stage.dataset.zoom = zooms[(zooms.indexOf(stage.dataset.zoom ?? "width") + 1) % zooms.length];
      reveal();
    } else choose(target);
  });
  document.addEventListener("keydown", (event) => {
    const step = { PageDown: 1, PageUp: -1 }[event.key];
    if (!step || !event.target.closest(".fact, #policy-form")) return;
    event.preventDefault();
    const before = stage.scrollTop;
    stage.scrollTop += step * stage.clientHeight * 0.8;
    if (stage.scrollTop === before) leaf(step);
  });
  list.addEventListener("change", () => show(list.value));
  stage.addEventListener("load", reveal, true);
  stage.addEventListener("error", ({ target }) => target.parentElement.classList.add("broken"), true);

  // A doubtful value's own strip of the page stands above its field, so the eye need not travel.
  function crop(canvas) {
    const { cropPage, cropBox } = canvas.dataset;
    const image = figureOf(cropPage)?.querySelector("img");
    if (!image) return;
    image.loading = "eager";
    image.decode().then(() => {
      const [left, top, right, bottom] = cropBox.split(" ").map(Number);
      const spare = Math.max(0.02, (0.75 - (right - left)) / 2);
      const x = Math.max(0, left - spare) * image.naturalWidth;
      const y = Math.max(0, top - 0.008) * image.naturalHeight;
      canvas.width = Math.min(1, right + spare) * image.naturalWidth - x;
      canvas.height = Math.min(1, bottom + 0.008) * image.naturalHeight - y;
      canvas.getContext("2d").drawImage(image, -x, -y);
      canvas.hidden = false;
    }, () => canvas.remove());
  }
  document.querySelectorAll("canvas[data-crop-box]").forEach(crop);

  const firstCited = document.querySelector("#decision [data-cites]");
  const asked = new URLSearchParams(location.search).get("page") ?? document.querySelector("[data-first-page]")?.dataset.firstPage;
  if (asked) show(asked);
  else choose(document.querySelector("#decision :is(.fact.needed, .question, select[data-page])") ?? (firstCited && cited(firstCited)));
  if (!current) show(list.value);
  document.querySelectorAll(".fact.needed").forEach((row) => preload(figureOf(row.dataset.page)));
})();
