import { SecurityKey } from "../support/authenticators.ts";
import { EMAIL, expect, onBothDatabases, test } from "../support/fixtures.ts";
import { expectAccessible } from "../support/inspect.ts";
import type { Person } from "../support/person.ts";

async function addPasskey(person: Person, name = "Laptop"): Promise<SecurityKey> {
  const key = await SecurityKey.plugInto(person.page);
  await person.logIn();
  await person.open("/profile");
  await person.send("add_passkey", { name });
  await person.link("I HAVE SAVED THEM").click();
  await person.sees(name);
  return key;
}

/** A fresh answer of the page's authenticator, as the body of a JSON request. */
async function sign(person: Person, challenge = ""): Promise<object> {
  const { options, ceremony } = (await person.latchkey.api("/api/auth/passkey-options", { challenge })).body;
  const credential = await person.page.evaluate(async (options) => {
    const publicKey = PublicKeyCredential.parseRequestOptionsFromJSON({ ...options, allowCredentials: [] });
    return JSON.parse(JSON.stringify(await navigator.credentials.get({ publicKey })));
  }, options);
  return { challenge, ceremony, credential };
}

onBothDatabases(() => {
  test("a passkey is added, named, used with no username and as a second factor, and removed", async ({ person, page, latchkey }) => {
    await addPasskey(person, "<i>Laptop</i>");
    expect((await latchkey.mail(/How You Log In Has Changed/)).html).toContain("&lt;i&gt;Laptop");
    await person.button("Add a passkey").click();
    await person.sees("This device has a passkey for your account already.");
    await person.link("Rename").click();
    await person.send("rename_passkey", { name: "Work laptop" });
    await person.sees("The passkey has been renamed.");
    await person.logOut();

    await person.open("/profile");
    await person.button("Log in with a passkey").click();
    await person.sees("Work laptop");
    await person.logOut();

    await person.logIn();
    await person.button("USE MY PASSKEY").click();
    await person.isAt("/dashboard");
    await person.logOut();

    await page.evaluate(() => (sessionStorage.autofill = "on"));
    await page.goto(`${latchkey.url}/login?next=/profile`);
    await person.isAt("/profile");
    await page.evaluate(() => sessionStorage.clear());

    await person.send("remove_factor");
    await person.logOut();
    await person.button("Log in with a passkey").click();
    await person.sees("This passkey does not belong to an account here.");
    const proofs = (await latchkey.list("audit")).filter(({ event }) => event === "LOGIN_SUCCESS").map(({ detail }) => detail);
    expect(proofs).toEqual(["password", "passkey", "password", "passkey"]);
  });

  test("a replayed, unsigned, unverified, foreign or disabled user's passkey opens nothing", async ({ person, latchkey }) => {
    const key = await addPasskey(person);
    const login = async (body: object) => (await latchkey.api("/api/auth/passkey-login", body)).body;
    const answer = await sign(person);
    expect((await login(answer)).user.email).toBe(EMAIL);
    expect((await login(answer)).code).toBe("passkey_failed");
    expect((await login({ ...(await sign(person)), ceremony: (await latchkey.api("/api/auth/passkey-options", {})).body.ceremony })).code).toBe("passkey_failed");
    for (const how of [{ isBogusSignature: true }, { isBadUV: true }]) {
      await key.misbehave(how);
      expect((await login(await sign(person))).code).toBe("passkey_failed");
    }
    await key.misbehave({});

    await latchkey.addUser("eve@example.com");
    const eve = await person.elsewhere();
    await eve.logIn("eve@example.com");
    await eve.open("/profile");
    await eve.setUpAuthenticator();
    const { challenge } = (await latchkey.login("eve@example.com")).body;
    expect((await latchkey.api("/api/auth/second-factor", await sign(person, challenge))).body.code).toBe("passkey_failed");

    await latchkey.cli(["user", "force-reset", EMAIL]);
    expect((await login(await sign(person))).needResetAuthp).toBe(true);
    await latchkey.cli(["user", "disable", EMAIL]);
    expect((await login(await sign(person))).code).toBe("account_disabled");
  });

  test("required MFA can be met with a passkey", async ({ person, page, latchkey }) => {
    await latchkey.restart("second_factor.required = true");
    await SecurityKey.plugInto(page);
    await person.logIn();
    await person.button("Add a passkey").click();
    await person.link("I HAVE SAVED THEM").click();
    await person.sees("Hello, Ada");
  });
});

test("a passkey that is declined leaves the page usable", async ({ person, page }) => {
  const key = await addPasskey(person);
  await expectAccessible(page, "profile with a passkey");
  await person.logOut();
  await expect(person.field("email")).toHaveAttribute("autocomplete", "email webauthn");
  await key.recognisesUser(false);
  await person.button("Log in with a passkey").click();
  await person.sees("The passkey was not used.");
  await expectAccessible(page, "passkey declined");
  await person.logIn();
  await person.sees("Use a recovery code");
});

/** Each runs before the page's own script. */
const QUIRKS: Record<string, () => void> = {
  "a browser without WebAuthn's JSON methods": () => {
    for (const name of ["parseCreationOptionsFromJSON", "parseRequestOptionsFromJSON"]) Reflect.deleteProperty(PublicKeyCredential, name);
    Reflect.deleteProperty(PublicKeyCredential.prototype, "toJSON");
  },
  "a password manager that answers with plain objects": () => {
    for (const method of ["create", "get"] as const) {
      const native = navigator.credentials[method].bind(navigator.credentials);
      navigator.credentials[method] = async (options?: never) => {
        const { id, rawId, type, response } = (await native(options)) as PublicKeyCredential;
        const fields = ["clientDataJSON", "attestationObject", "authenticatorData", "signature", "userHandle"].filter((name) => name in response);
        const copy = Object.fromEntries(fields.map((name) => [name, new Uint8Array(Reflect.get(response, name))]));
        // The inherited toJSON and getClientExtensionResults throw on such an object.
        return Object.setPrototypeOf({ id, rawId, type, response: copy }, PublicKeyCredential.prototype);
      };
    }
  },
};

for (const [quirk, install] of Object.entries(QUIRKS)) {
  test(`a passkey is added and used with ${quirk}`, async ({ person, page }) => {
    await page.addInitScript(install);
    await addPasskey(person);
    await person.logOut();
    await person.button("Log in with a passkey").click();
    await person.sees("Hello, Ada");
    await person.logOut();
    await person.logIn();
    await person.button("USE MY PASSKEY").click();
    await person.sees("Hello, Ada");
  });
}

test("an idle page renews the ceremony behind its suggestions before the server would refuse it", async ({ person, page }) => {
  await page.clock.install();
  await addPasskey(person);
  await person.logOut();
  await page.addInitScript(() => {
    sessionStorage.autofill = "on";
    const native = navigator.credentials.get.bind(navigator.credentials);
    // Nobody picks the first suggestion, and this password manager does not heed an abort.
    navigator.credentials.get = () => {
      navigator.credentials.get = native;
      document.documentElement.dataset.suggesting = "";
      return new Promise(() => {});
    };
  });
  await person.open("/login");
  await expect(page.locator("html")).toHaveAttribute("data-suggesting");
  await page.clock.fastForward("14:00");
  await person.sees("Hello, Ada");
});

test.describe("without script", () => {
  test.use({ javaScriptEnabled: false });

  test("the login offers no passkey, and adding one says why it cannot work", async ({ person }) => {
    await person.open("/login");
    await expect(person.button("Log in with a passkey")).toBeHidden();
    await person.logIn();
    await person.open("/profile");
    await person.send("add_passkey");
    await person.sees("Passkeys need an up-to-date browser with JavaScript.");
  });
});

test("a password login is offered a passkey once, which then logs in", async ({ person, page }) => {
  await SecurityKey.plugInto(page);
  await person.logIn();
  await person.sees("Log In Faster Next Time");
  await person.button("Add a passkey").click();
  await person.link("I HAVE SAVED THEM").click();
  await person.sees("Hello, Ada");
  await expect(page.locator(".offer")).toHaveCount(0);
  await person.logOut();
  await person.button("Log in with a passkey").click();
  await person.isAt("/dashboard");
});

for (const place of ["dashboard", "page"]) {
  test.describe(`offered on the ${place}`, () => {
    test.use({ settings: `login.passkey_offer = "${place}"` });

    test("a passkey that is declined is not offered again", async ({ person, page }) => {
      await person.logIn();
      await person.sees("Log In Faster Next Time");
      await expectAccessible(page, "the offer");
      await person.link("Not now").click();
      await expect(page.getByText("Log In Faster Next Time")).toHaveCount(0);
      await person.logOut();
      await person.logIn();
      await person.sees("Hello, Ada");
      await expect(page.getByText("Log In Faster Next Time")).toHaveCount(0);
    });
  });
}
