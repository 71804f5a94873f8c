// The policy's fields: those of the chosen product, the claimed risk's tick, and filling them from the register.
"use strict";

(function manifest() {
  const holder = document.getElementById("manifest-fields");
  const form = holder.closest("form");
  const enabled = (name) => holder.querySelector(`[name="${CSS.escape(name)}"]:enabled`);
  const tickOf = (risk) => enabled(`policy.risks.${risk}`);
  // The tick that followed the claimed risk goes with it. One that a handler or the policy set stays.
  let followed = null;

  function followRisk(risk) {
    if (followed) followed.checked = false;
    followed = holder.querySelector(".risks :checked:enabled") ? null : tickOf(risk);
    if (followed) followed.checked = true;
  }

  function warnOfUncoveredRisk() {
    const risk = enabled("risk");
    const note = risk?.closest("fieldset").querySelector(".uncovered");
    if (note) note.hidden = !risk.value || tickOf(risk.value).checked || !holder.querySelector(".risks :checked:enabled");
  }

  async function fillFromRegister({ quietly }) {
    if (!(await loggedIn())) return;
    const body = new URLSearchParams([...new FormData(form)].filter(([, value]) => typeof value === "string"));
    const answer = await fetch("/policy-fields", { method: "POST", body });
    const page = new DOMParser().parseFromString(await answer.text(), "text/html");
    if (answer.ok) {
      holder.replaceChildren(...page.body.children);
      holder.dataset.unsaved = "";
      followed = null;
      enabled("policy.number").focus();
      warnOfUncoveredRisk();
    } else if (!quietly) {
      clearComplaints(form);
      complainBeside(enabled("policy.number"), page.getElementById("cause").textContent);
    }
  }

  holder.addEventListener("change", ({ target }) => {
    if (target.name === "product") {
      for (const set of holder.querySelectorAll("[data-product]")) {
        set.hidden = set.disabled = set.dataset.product !== target.value;
      }
    } else if (target.name === "risk") followRisk(target.value);
    else if (target === followed) followed = null;
    else if (target.name === "policy.number" && target.value) {
      // By itself it fills only a form that has no policy in it yet.
      const typed = [...new FormData(form)].filter(([name, value]) => value && /^policy\.(?!number|risks)/.test(name));
      if (!typed.length) fillFromRegister({ quietly: true });
    }
    warnOfUncoveredRisk();
  });
  holder.addEventListener("click", ({ target }) => target.closest("[data-from-register]") && fillFromRegister({ quietly: false }));
  warnOfUncoveredRisk();
})();
