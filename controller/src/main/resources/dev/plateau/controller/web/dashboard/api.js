// The HTTP API. Addresses are relative, so the dashboard also works under a proxy's prefix.

const MAX_PAGE = 10_000;
const PATIENCE_MS = 20_000;

/** A tag for paths, which encodes each name in them. */
const path = (parts, ...names) => String.raw(parts, ...names.map(encodeURIComponent));

/** Thrown when no answer came, so that an action may or may not have been taken. */
class NoAnswer extends Error {}

let lastAnswerAt = Date.now();

/** The answer's JSON. A failure throws an Error whose message is for the operator. */
async function call(method, address, body) {
  const request = { method, signal: AbortSignal.timeout(PATIENCE_MS) };
  if (body) {
    Object.assign(request, { headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) });
  }
  const response = await fetch(`api/v1/${address}`, request).catch(() => {
    throw new NoAnswer("the controller does not answer");
  });
  lastAnswerAt = Date.now();
  if (response.status === 401) {
    location.reload();
  }
  if (!response.ok) {
    const problem = await response.json().catch(() => ({}));
    // Any other refusal is a proxy's, which may have passed the request on.
    throw problem.detail ? new Error(problem.detail) : new NoAnswer(`the server answered ${response.status}`);
  }
  return response.json();
}

const read = (address) => call("GET", address);
const readPage = async (address) => (await read(address)).items;

async function readAll(address) {
  let page = await read(`${address}?limit=${MAX_PAGE}`);
  let items = page.items;
  while (page.next_cursor != null) {
    page = await read(`${address}?limit=${MAX_PAGE}&cursor=${page.next_cursor}`);
    items = items.concat(page.items);
  }
  return items;
}
