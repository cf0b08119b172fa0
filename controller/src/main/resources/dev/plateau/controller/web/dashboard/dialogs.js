// Dialogs, and where the focus goes when new data removes or disables the control that has it.

const openDialog = (id) => byId(id).showModal();
const isUsable = (control) => control?.isConnected && !control.disabled && control.checkVisibility();

let focus = null;
addEventListener("focusin", ({ target }) => (focus = { control: target, panel: target.closest("section, dialog") }));
addEventListener("pointerdown", () => (focus = null));

/** It goes to the panel, and never to another control, which the next key would work. */
function rescueFocus() {
  if (focus && !isUsable(focus.control)) {
    const place = [...document.querySelectorAll("dialog[open]")].at(-1) ?? [focus.panel, byId("name")].find(isUsable);
    if (place) {
      place.tabIndex = place.getAttribute("tabindex") ?? -1;
      place.focus({ preventScroll: true });
    }
  }
}

document.addEventListener("close", rescueFocus, true);

// The second click of a double click would land on whatever the first one put there.
addEventListener("click", (event) => {
  if (event.detail > 1 && event.target.closest("button") && !event.target.closest(".tools, thead, #map-zoom")) {
    event.preventDefault();
    event.stopPropagation();
  }
}, true);

/** Resolves to whether the person agreed. The extras are further controls, which the caller reads afterwards. */
function confirmed(title, text, label, ...extras) {
  const dialog = byId("question");
  byId("question-title").textContent = title;
  byId("question-text").textContent = text;
  byId("question-extras").replaceChildren(...extras);
  byId("confirm").textContent = label;
  dialog.returnValue = "";
  openDialog("question");
  return new Promise((resolve) => (dialog.onclose = () => resolve(dialog.returnValue === "yes")));
}

byId("question-extras").onkeydown = (event) => {
  if (event.key === "Enter" && event.target.type === "text") {
    event.preventDefault();
    byId("confirm").click();
  }
};

const labelled = (text, control) => element("label", {}, ...(control.type === "checkbox" ? [control, ` ${text}`] : [text, control]));
