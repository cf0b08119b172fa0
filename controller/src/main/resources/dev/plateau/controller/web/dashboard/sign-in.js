const [form] = document.forms;
form.onsubmit = () => {
  form.key.value = localStorage[SESSION_KEY] = crypto.getRandomValues(new Uint32Array(8)).join("-");
};

// A link can carry the token after its "#", which a browser sends to no one.
const [, linked] = location.hash.match(/^#token=(.+)/) ?? [];
if (linked) {
  history.replaceState(null, "", location.pathname);
  form.token.value = linked;
  form.requestSubmit();
}
