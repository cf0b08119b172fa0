// Dialogs, and where the focus goes after one. New data may have replaced or disabled the control that opened it.

let opener = null;

function openDialog(id) {
  if (!document.querySelector("dialog[open]")) {
    const control = document.activeElement;
    opener = { control, label: control.textContent, place: control.closest("section, #banners, .toolbar") };
  }
  byId(id).showModal();
}

const isUsable = (control) => control !== document.body && control?.isConnected && !control.disabled && control.checkVisibility();

/** Does nothing while the focus is somewhere. */
function rescueFocus() {
  if (opener && !isUsable(document.activeElement)) {
    const dialog = [...document.querySelectorAll("dialog[open]")].at(-1);
    const twins = [...(opener.place?.querySelectorAll("button") ?? [])].filter((other) => other.textContent === opener.label);
    (dialog ? [...dialog.querySelectorAll("button")] : [opener.control, ...twins, byId("name")]).find(isUsable)?.focus({ preventScroll: true });
  }
}

document.addEventListener("close", rescueFocus, true);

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
