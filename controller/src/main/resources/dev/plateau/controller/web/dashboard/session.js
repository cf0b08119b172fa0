// The key that unseals the token in the cookie. Unlike a cookie, it is kept from the host's other ports.

const SESSION_KEY = `plateau-session ${new URL(".", location).pathname}`;
