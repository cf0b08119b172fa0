// The HTTP API. Addresses are relative, so the dashboard also works under a proxy's prefix.

const MAX_PAGE = 10_000;
const PATIENCE_MS = 20_000;

/** The members that hold sentences. The controller writes the times in them in UTC. */
const PROSE = new Set(["reason", "detail", "message", "obstacle", "problem", "why"]);
const UTC_TIME = /\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z/g;
const inLocalTime = (text) => text.replace(UTC_TIME, (time) => (Number.isNaN(Date.parse(time)) ? time : dayAndTime(time)));

/** A tag for paths, which encodes each name in them. */
const path = (parts, ...names) => String.raw(parts, ...names.map(encodeURIComponent));

/** Thrown when no answer came, so that an action may or may not have been taken. */
class NoAnswer extends Error {}

let lastAnswerAt = Date.now();

/** Leads to the sign-in form, if the controller answers. */
const endSession = () => fetch("session", { method: "DELETE" }).then(({ ok }) => ok && location.reload(), () => {});

/** The answer's JSON. A failure throws an Error whose message is for the operator. */
async function call(method, address, body) {
  const headers = { "Plateau-Session-Key": localStorage[SESSION_KEY] ?? "", "Content-Type": "application/json" };
  const request = { method, headers, body: JSON.stringify(body), signal: AbortSignal.timeout(PATIENCE_MS) };
  const response = await fetch(`api/v1/${address}`, request).catch(() => {
    throw new NoAnswer("the controller does not answer");
  });
  lastAnswerAt = Date.now();
  if (response.status === 401) {
    await endSession();
  }
  if (!response.ok) {
    const problem = await response.json().catch(() => ({}));
    // Any other refusal is a proxy's, which may have passed the request on.
    throw problem.detail ? new Error(inLocalTime(problem.detail)) : new NoAnswer(`the server answered ${response.status}`);
  }
  return JSON.parse(await response.text(), (key, value) => (PROSE.has(key) && typeof value === "string" ? inLocalTime(value) : value));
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
