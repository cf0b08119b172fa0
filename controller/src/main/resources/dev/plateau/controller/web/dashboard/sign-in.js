// A link can carry the token after its "#", which a browser sends to no one.
const [, linked] = location.hash.match(/^#token=(.+)/) ?? [];
if (linked) {
  history.replaceState(null, "", location.pathname);
  document.forms[0].token.value = linked;
  document.forms[0].submit();
}
