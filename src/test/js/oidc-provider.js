// Runs npm's oidc-provider on a free loopback port, prints its issuer, and stops when its standard input closes.
// Arguments: client id, client secret, redirect URI.
import { once } from "node:events";
import { createServer } from "node:http";
import Provider from "oidc-provider";

const [client_id, client_secret, redirectUri] = process.argv.slice(2);
const server = createServer().listen(0, "127.0.0.1");
await once(server, "listening");

const issuer = `http://127.0.0.1:${server.address().port}`;
const provider = new Provider(issuer, {
  clients: [{ client_id, client_secret, redirect_uris: [redirectUri] }],
  claims: { email: ["email", "email_verified"], profile: ["name"] },
  pkce: { required: () => true },
  findAccount: (context, sub) => ({
    accountId: sub,
    // Only userinfo has the profile, which is also oidc-provider's default for the code flow.
    claims: (use) =>
      use === "userinfo" ? { sub, name: "Zoë Sample", email: `${sub}@example.com`, email_verified: true } : { sub },
  }),
});
server.on("request", provider.callback());

console.log(issuer);
process.stdin.on("end", () => process.exit()).resume();
