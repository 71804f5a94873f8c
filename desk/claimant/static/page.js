// Adds progress, retries and live answers to forms that also work by themselves.
"use strict";
document.documentElement.classList.add("scripted");

const LIVE_PARTS = ["retakes", "wanted", "papers", "sent"];
const STALLED_MS = 60000;
const RETRY_AFTER_MS = [2000, 6000];
const stage = document.getElementById("stage");
const unsent = new WeakMap();
let sending = 0;
let watching;

const parsed = (html) => new DOMParser().parseFromString(html, "text/html");
const pause = (ms) => new Promise((resume) => setTimeout(resume, ms));

function show(page) {
  const next = page.getElementById("stage");
  // A screen reader announces every change of this element, so it is left alone unless there is news.
  if (next.textContent !== stage.textContent) stage.innerHTML = next.innerHTML;
  stage.className = next.className;
  stage.dataset.stage = next.dataset.stage;
  for (const id of LIVE_PARTS) document.getElementById(id).innerHTML = page.getElementById(id).innerHTML;
}

function watch(delay = 1000) {
  clearTimeout(watching);
  if (stage.dataset.stage !== "reading") return;
  watching = setTimeout(async () => {
    try {
      const answer = await fetch(location.pathname);
      if (answer.status === 404) return location.reload();
      if (answer.ok) show(parsed(await answer.text()));
    } catch {
      // The connection dropped; the next look may get through.
    }
    watch(Math.min(delay * 1.2, 15000));
  }, delay);
}

function post(body, progress) {
  return new Promise((resolve) => {
    const request = new XMLHttpRequest();
    let stalled;
    const moved = (event) => {
      if (event?.total) progress.value = event.loaded / event.total;
      clearTimeout(stalled);
      stalled = setTimeout(() => request.abort(), STALLED_MS);
    };
    request.upload.onprogress = moved;
    request.onloadend = () => {
      clearTimeout(stalled);
      resolve(request);
    };
    request.open("POST", location.pathname);
    request.send(body);
    moved();
  });
}

async function send(form, body) {
  const progress = form.querySelector("progress");
  const said = form.querySelector(".said");
  const pickers = form.querySelectorAll("input[type=file]");
  form.reset();
  form.className = "sending";
  said.textContent = "Отправляем…";
  progress.value = 0;
  progress.hidden = false;
  for (const picker of pickers) picker.disabled = true;
  sending += 1;
  let answer = await post(body, progress);
  // The server keeps a file once however often it comes, so trying again is safe.
  for (const delay of RETRY_AFTER_MS) {
    if (answer.status && answer.status < 500) break;
    await pause(delay);
    answer = await post(body, progress);
  }
  sending -= 1;
  for (const picker of pickers) picker.disabled = false;
  progress.hidden = true;
  const page = parsed(answer.responseText);
  if (answer.status === 202) {
    form.className = said.textContent = "";
    show(page);
    stage.focus();
    return watch();
  }
  unsent.set(form, body);
  form.className = answer.status === 413 || answer.status === 422 ? "" : "failed";
  form.querySelector("button").textContent = "Отправить ещё раз";
  said.textContent = page.getElementById("trouble")?.textContent ?? "Не удалось отправить. Проверьте связь и повторите.";
}

document.addEventListener("change", ({ target }) => {
  if (target.files?.length) send(target.form, new FormData(target.form));
});
document.addEventListener("submit", (event) => {
  event.preventDefault();
  if (unsent.has(event.target)) send(event.target, unsent.get(event.target));
});
addEventListener("beforeunload", (event) => sending && event.preventDefault());
watch();
