import { describe, it } from "vitest";
import { check } from "../support/check.js";

describe("a new key goes directly below its commented-out default", () => {
  it.each([
    ["at the top of its section", "[net]\n# port = 80\n", "\nhost = 1\n"],
    ["among the keys of its section", "[net]\nhost = 1\nuser = 1\n# port = 80\n", "# idle = 60\nwait = 1\n"],
    ["below a blank line at the end of its section", "[net]\nhost = 1\n\n# port = 80\n", "\n[log]\n"],
    ["in a later section", "# port = 1\n\n[log]\n# port = 2\n\n[net]\n# port = 80\n", "\nhost = 1\n"],
    ["that takes several lines", "[net]\n# port = [\n#   80,\n# ]\n", "\nhost = 1\n"],
    ["that is the last of several", "[net]\n# port = 80\n# port = 443\n", "\nhost = 1\n"],
    ["above a commented-out header", "[net]\nhost = 1\n\n# port = 80\n", "\n# [old]\n# port = 1\n"],
  ])("%s", (_name, above, below) =>
    check({ given: above + below, edit: (doc) => doc.set("net.port", 8080), gives: `${above}port = 8080\n${below}` }),
  );

  it("at the top of the file", () =>
    check({
      given: "# port = 80\n\nhost = 1\n",
      edit: (doc) => doc.set("port", 8080),
      gives: "# port = 80\nport = 8080\n\nhost = 1\n",
    }));

  it("in a dotted table", () =>
    check({
      given: "[app]\n# net.port = 80\n\nnet.host = 1\n",
      edit: (doc) => doc.set("app.net.port", 8080),
      gives: "[app]\n# net.port = 80\nnet.port = 8080\n\nnet.host = 1\n",
    }));

  it("far down in a table of 255 keys", () => {
    const keys = Array.from({ length: 255 }, (_, index) => `key${index} = 1\n`).join("");
    check({
      given: `${keys}\n# port = 80\n`,
      edit: (doc) => doc.set("port", 8080),
      gives: `${keys}\n# port = 80\nport = 8080\n`,
    });
  });
});

describe("a commented-out key is not the default", () => {
  it("of the section above its own", () =>
    check({
      given: "[net]\nhost = 1\n\n[log]\n# port = 80\n",
      edit: (doc) => doc.set("net.port", 8080),
      gives: "[net]\nhost = 1\nport = 8080\n\n[log]\n# port = 80\n",
    }));

  it("of a table that has no header yet", () =>
    check({
      given: "# port = 80\nname = 1\n\n[net.tls]\n",
      edit: (doc) => doc.set("net.port", 8080),
      gives: "# port = 80\nname = 1\n\n[net]\nport = 8080\n\n[net.tls]\n",
    }));

  it("if a blank line cuts its value in two", () =>
    check({
      given: "[net]\n# port = [\n\n# ]\n\nhost = 1\n",
      edit: (doc) => doc.set("net.port", 8080),
      gives: "[net]\n# port = [\n\n# ]\n\nhost = 1\nport = 8080\n",
    }));
});

it("a new element goes below its commented-out twin", () =>
  check({
    given: 'l = [\n  "ant",\n  # "bee",\n  # "cow",\n]\n',
    edit: (doc) => doc.append("l", "bee"),
    gives: 'l = [\n  "ant",\n  # "bee",\n  "bee",\n  # "cow",\n]\n',
  }));

describe("a new table", () => {
  it("is inline among commented-out inline tables", () =>
    check({
      given: "[hosts]\n# web = { port = 1 }\n",
      edit: (doc) => doc.set("hosts.db", { port: 2 }),
      gives: "[hosts]\n# web = { port = 1 }\ndb = { port = 2 }\n",
    }));

  it("does not follow the commented-out inline tables of another table", () =>
    check({
      given: "# web = { port = 1 }\nname = 1\n\n[hosts.mail]\n",
      edit: (doc) => doc.set("hosts.db", { port: 2 }),
      gives: "# web = { port = 1 }\nname = 1\n\n[hosts.mail]\n\n[hosts.db]\nport = 2\n",
    }));
});

describe("a new section goes directly below its template", () => {
  it.each([
    ["and not below the next one", "# [x]\n# k = 1\n", "# [y]\n# k = 2\n"],
    ["and above the next one's description", "# [x]\n# k = 1\n", "# About y.\n# [y]\n"],
    ["with the tables inside it", "# [x]\n# k = 1\n# [x.sub]\n# k = 2\n", "# [y]\n"],
  ])("%s", (_name, above, below) =>
    check({
      given: `a = 1\n\n${above}${below}`,
      edit: (doc) => doc.set("x", { k: 3 }),
      gives: `a = 1\n\n${above}\n[x]\nk = 3\n\n${below}`,
    }),
  );

  it("unless that is in another element", () =>
    check({
      given: "[[e]]\na = 1\n\n# [e.x]\n# k = 1\n\n[[e]]\na = 2\n",
      edit: (doc) => doc.set("e[1].x", { k: 3 }),
      gives: "[[e]]\na = 1\n\n# [e.x]\n# k = 1\n\n[[e]]\na = 2\n\n[e.x]\nk = 3\n",
    }));
});
