const { issuer, clientId, library } = await (await fetch("config")).json();

/** @type {typeof import("foyer.js")} */
const { Auth } = await import(library);
const auth = new Auth({ issuer, clientId, apis: ["api"] });

/** @param {string} selector */
const element = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));

Object.assign(element("foyer-gate"), { auth });

auth.subscribe(({ user }) => {
  element("#greeting").textContent = user ? `Hello, ${user.name ?? user.email ?? user.sub}` : "";
  element("#answer").textContent = "";
});

element("#call").onclick = async () => {
  const response = await auth.fetch("api/caller");
  const body = await response.json();
  element("#answer").textContent = response.ok ? `The API knows you as ${body.sub}.` : body.error_description;
};

element("#sign-out").onclick = () => auth.signOut();

export {};
