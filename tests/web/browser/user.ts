import { join } from "node:path";

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** What a user does with one tab. */
export function userOf(page, folder) {
  const until = (test, ...args) =>
    page.waitForFunction(test, { polling: 20, timeout: 120_000 }, ...args);
  const reach = (state) => until((state) => document.body?.dataset.state === state, state);
  const idle = () => reach("done");
  const texts = (selector) => page.$$eval(selector, (all) => all.map((e) => e.textContent));
  const fieldOf = (key) => `#p0-values input[data-key="${key}"]`;
  const user = {
    page,
    until,
    idle,
    texts,
    fieldOf,
    asked: [],
    agrees: true,
    text: async (selector) => (await texts(selector)).join("\n"),
    summary: () => user.text("#summary"),
    async press(label, waits = true) {
      const button = await until(
        (label) =>
          [...document.querySelectorAll("button")].find((one) =>
            one.textContent.includes(label) && one.checkVisibility() && !one.disabled
          ),
        label,
      );
      await button.click();
      if (waits) await idle();
    },
    async choose(files, waits = true) {
      const own = Deno.makeTempDirSync({ dir: folder });
      const paths = Object.entries(files).map(([name, content]) => {
        Deno.writeFileSync(
          join(own, name),
          typeof content === "string" ? new TextEncoder().encode(content) : content,
        );
        return join(own, name);
      });
      await (await page.$("#files")).uploadFile(...paths);
      if (waits) await idle();
    },
    /** Sends a drop or a paste, of a file if it has a name. */
    async send(kind, selector, text, name) {
      await page.$eval(
        selector,
        async (target, kind, text, name) => {
          const data = new DataTransfer();
          if (name) {
            data.items.add(new File([Array.isArray(text) ? new Uint8Array(text) : text], name));
          } else data.setData("text/plain", text);
          const event = new Event(kind, { bubbles: true, cancelable: true });
          target.dispatchEvent(Object.assign(event, { dataTransfer: data, clipboardData: data }));
          await new Promise((resolve) => setTimeout(resolve));
        },
        kind,
        text,
        name,
      );
      await idle();
    },
    async keys(...keys) {
      for (const key of keys) await page.keyboard.press(key);
    },
    async control(key) {
      await page.keyboard.down("Control");
      await page.keyboard.press(key);
      await page.keyboard.up("Control");
    },
    /** Types over a field's text, and leaves the cursor there. */
    async type(key, value) {
      await page.$eval(fieldOf(key), (input) => (input.focus(), input.select()));
      await page.keyboard.type(value);
    },
    async enter(values) {
      for (const [key, value] of Object.entries(values)) await user.type(key, value);
      await user.keys("Enter");
      await idle();
    },
    fields: () =>
      page.$$eval(
        "#p0-values input",
        (all) => Object.fromEntries(all.map(({ dataset, value }) => [dataset.key, value])),
      ),
    /** Types in the study, over the number of its first finding. */
    async mend(text) {
      await user.press("Study");
      await page.focus(".spot");
      await user.keys("Enter");
      await page.keyboard.type(text);
      await idle();
    },
    /** Presses Stop as soon as an action has set the page to work. */
    async stopAtOnce(action) {
      await page.evaluate(() => {
        const observer = new MutationObserver(() => {
          observer.disconnect();
          document.getElementById("stop").click();
        });
        observer.observe(document.body, { attributeFilter: ["data-state"] });
      });
      await action();
      await reach("stopped");
    },
    async reload() {
      await page.reload();
      await idle();
    },
    selection: () => page.evaluate(() => String(getSelection())),
    async saved(label, name) {
      await user.press(label);
      const path = join(folder, name);
      const isThere = () => {
        const names = [...Deno.readDirSync(folder)].map((entry) => entry.name);
        return names.includes(name) && !names.some((one) => /\.(?:part|crdownload)$/.test(one)) &&
          Deno.statSync(path).size > 0;
      };
      for (let tries = 0; tries < 600 && !isThere(); tries++) await pause(50);
      const text = Deno.readTextFileSync(path);
      Deno.removeSync(path);
      return text;
    },
    /** How many entries the browser keeps: in local storage, and in the database. */
    kept: () =>
      page.evaluate(async () => {
        const result = (request) =>
          new Promise((resolve) => request.onsuccess = () => resolve(request.result));
        const database = await result(indexedDB.open("odecheck"));
        const files = await result(database.transaction("files").objectStore("files").count());
        database.close();
        return [localStorage.length, files];
      }),
    async inNewTab(visit) {
      const other = userOf(await page.browser().newPage(), folder);
      try {
        await other.page.goto(page.url());
        await other.idle();
        await visit(other);
      } finally {
        await other.page.close();
        await page.bringToFront();
      }
    },
  };
  page.on("dialog", (dialog) => {
    user.asked.push(dialog.message());
    return user.agrees ? dialog.accept() : dialog.dismiss();
  });
  return user;
}
