import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdirSync, readdirSync, renameSync, utimesSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { CLI, sandbox } from "../support/sandbox.js";

/** Runs the command with a function of `fs` replaced. `real` is the original there, and `count` the number of the call. */
function withFs(box, name, body, args, setUp = "") {
  box.write(
    "hook.cjs",
    `const fs = require("node:fs"), real = fs.${name}; let count = 0; ${setUp}
    const fail = (code) => { throw Object.assign(new Error(code), { code, syscall: "${name}" }); };
    fs.${name} = (...args) => { count++; ${body}; return real(...args); };
    require("node:module").syncBuiltinESMExports();`,
  );
  return box.spawn(process.execPath, ["--require", "./hook.cjs", CLI, ...args]);
}

const locksIn = (box) => readdirSync(box.folder, { recursive: true }).filter((name) => /\.lock$/.test(name));
const killAt = (nth) => `if (count === ${nth}) process.kill(process.pid, "SIGKILL")`;

describe("a killed edit of three files", () => {
  const NAMES = ["a/f.toml", "b/f.toml", "c/f.toml"];
  const SET = ["set", "*/f.toml", "v", "2"];
  const killed = (nth) => {
    const box = sandbox(Object.fromEntries(NAMES.map((name) => [name, "v = 1\n"])));
    expect(withFs(box, "renameSync", killAt(nth), SET).status).toBe("SIGKILL");
    return { box, values: () => NAMES.map((name) => box.read(name).at(-2)).join("") };
  };

  it.each(NAMES)("is finished and reported by the next writer of %s", (name) => {
    const { box, values } = killed(2);
    expect(values()).toBe("211");
    expect(box.cli(["set", name, "v", "3"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("finished by writing b/f.toml, c/f.toml"),
    });
    expect([values(), locksIn(box)]).toEqual(["222", []]);
    expect(box.cli(["set", name, "v", "3"]).status).toBe(0);
  });

  it("is forgotten if it had renamed nothing, or has been reverted", () => {
    for (const nth of [1, 2]) {
      const { box, values } = killed(nth);
      box.write("a/f.toml", "v = 1\n");
      expect([box.cli(["set", "b/f.toml", "v", "3"]).status, values(), locksIn(box)]).toEqual([0, "131", []]);
    }
  });

  it("is only reported if a file has changed since", () => {
    const { box, values } = killed(2);
    box.write("c/f.toml", "v = 9\n");
    expect(box.cli(SET).stderr).toContain("It wrote a/f.toml, but not b/f.toml, c/f.toml");
    expect(values()).toBe("219");
  });

  it("leaves nothing that git shows", () => {
    const { box } = killed(2);
    box.spawn("git", ["init", "-q"]);
    expect(locksIn(box)).toHaveLength(3);
    expect(box.spawn("git", ["status", "--porcelain", "-uall"]).stdout).toBe(
      [...NAMES, "hook.cjs"].map((name) => `?? ${name}\n`).join(""),
    );
  });
});

describe("a dead holder's lock", () => {
  const SET = ["set", "f.toml", "v", "2"];
  const abandoned = () => {
    const box = sandbox({ "f.toml": "v = 1\n" });
    withFs(box, "renameSync", killAt(1), SET);
    return box;
  };

  it.each([
    ["the system tells its start time", (start) => start],
    ["only its age tells", () => ""],
  ])("is cleared although its process id is in use again, where %s", (_, startOf) => {
    const box = abandoned();
    const folder = box.path(locksIn(box)[0]);
    const claim = readdirSync(folder).find((name) => !name.includes("."));
    const [host, , start, serial] = claim.split("-");
    const reused = `${folder}/${[host, process.pid, startOf(start), serial].join("-")}`;
    renameSync(`${folder}/${claim}`, reused);
    utimesSync(reused, 0, 0);
    expect([box.cli(SET).status, locksIn(box)]).toEqual([0, []]);
  });

  it("is cleared by the folder's owner if root made it, or else is named", ({ skip }) => {
    if (process.getuid?.() !== 0) skip("Acting as another user needs root.");
    const box = sandbox({
      "f.toml": "v = 1\n",
      "user.mjs": `import { editFileSync } from "tomlwright/node";
        process.setgid(4321); process.setuid(4321);
        try { editFileSync("f.toml", (doc) => doc.set("v", doc.get("v") + 1)); } catch ({ title }) { console.log(title); }`,
    });
    box.link();
    box.spawn("chown", ["4321:4321", ".", "f.toml"]);
    withFs(box, "renameSync", killAt(1), SET);
    const lock = readdirSync(box.folder).find((name) => name.endsWith(".lock"));
    expect([box.spawn(process.execPath, ["user.mjs"]).stdout, box.read("f.toml")]).toEqual(["", "v = 2\n"]);
    mkdirSync(box.path(`${lock}/stuck.0`), { recursive: true });
    chmodSync(box.path(lock), 0o755);
    expect(box.spawn(process.execPath, ["user.mjs"]).stdout).toContain(lock);
  });
});

it.each(["renameSync", "mkdirSync", "readdirSync", "rmdirSync", "unlinkSync", "openSync"])(
  "retries a passing failure of %s on Windows",
  (name) => {
    const box = sandbox({ "f.toml": "v = 1\n" });
    const body =
      'if (String(args[0]).includes(".tomlwright") && failures++ < 2) fail(failures % 2 ? "EPERM" : "EBUSY")';
    const windows = 'let failures = 0; Object.defineProperty(process, "platform", { value: "win32" });';
    const { stderr } = withFs(box, name, body, ["set", "f.toml", "v", "2"], windows);
    expect([stderr, box.read("f.toml"), locksIn(box)]).toEqual(["", "v = 2\n", []]);
  },
);

it("gives advice on a file that cannot be renamed over", () => {
  const box = sandbox({ "f.toml": "v = 1\n" });
  expect(withFs(box, "renameSync", 'fail("EBUSY")', ["set", "f.toml", "v", "2"]).stderr).toContain("Mount its folder");
});

it("syncs the folder after the rename", () => {
  const box = sandbox({ "f.toml": "v = 1\n" });
  const body = 'if (fs.fstatSync(args[0]).isDirectory()) console.log(fs.readFileSync("f.toml", "utf8"))';
  expect(withFs(box, "fsyncSync", body, ["set", "f.toml", "v", "2"]).stdout).toBe("v = 2\n\n");
});

describe.each(["SIGINT", "SIGTERM"])("%s", (signal) => {
  it.each([
    ["a busy script", ["run", "busy.mjs", "f.toml"]],
    ["a blocked read", ["set", "pipe", "v", "2"]],
  ])("stops %s", async (_, args) => {
    const box = sandbox({ "f.toml": "", "busy.mjs": "export default async () => { await null; for (;;); };" });
    box.spawn("mkfifo", ["pipe"]);
    const child = spawn(process.execPath, [CLI, ...args], { cwd: box.folder, timeout: 30_000, killSignal: "SIGKILL" });
    await expect.poll(() => locksIn(box), { timeout: 20_000 }).toHaveLength(1);
    child.kill(signal);
    expect(await once(child, "exit")).toEqual([null, signal]);
  });
});

it("lets a script's pending work finish", () => {
  const box = sandbox({
    "f.toml": "",
    "s.mjs": `import { writeFile } from "node:fs/promises";
      process.once("beforeExit", () => console.log("last"));
      export default () => { setTimeout(() => writeFile("report", "done"), 100); };`,
  });
  expect([box.cli(["run", "s.mjs", "f.toml"]).stdout, box.read("report")]).toEqual(["last\n", "done"]);
});

it("escapes control characters in names", () => {
  const box = sandbox({ "x\x1b[31m\n.toml": "v = 1\n" });
  const outputs = [
    ["set", "x*", "v", "2", "--check"],
    ["get", "x*", "v"],
    ["set", "x*", "v", "2", "--dry-run"],
    ["\x1b"],
  ];
  for (const args of outputs) expect(Object.values(box.cli(args)).join()).not.toContain("\x1b");
});

it.each([
  "help --help",
  "help -- set",
  "help --toml-version 1.0 set",
  "set --nope --help",
  "set --help --before",
  "set f.toml v -.5",
  "-- get f.toml",
  "get f.toml x --default -inf",
])("takes the line `%s`, as an earlier release did", (line) => {
  expect(sandbox({ "f.toml": "v = 'x'" }).cli(line.split(" "))).toMatchObject({ status: 0, stderr: "" });
});
