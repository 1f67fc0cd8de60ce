import { chmodSync, readdirSync, symlinkSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { CLI, sandbox } from "../support/sandbox.js";

describe("globs", () => {
  it.each(["a", "[a]", "(a)", "a*"])("find every match from the folder %s", (name) => {
    const box = sandbox({ [`${name}/f.toml`]: "?", "b/f.toml": "" });
    for (const pattern of ["../**/*.toml", "*.toml", `${box.path(name)}/*.toml`, "../{b/f,*/f}.toml"]) {
      expect(box.cli(["check", pattern], { cwd: box.path(name) }).status, pattern).toBe(1);
    }
  });

  it("do not follow links to folders under **", () => {
    const box = sandbox({ "outside/f.toml": "?", "tree/f.toml": "" });
    symlinkSync("../outside", box.path("tree/link"));
    expect(box.cli(["check", "tree/**/*.toml"]).status).toBe(0);
  });

  it("report a folder that cannot be read", () => {
    const deny = `const fs = require("node:fs"), { readdirSync } = fs;
      fs.readdirSync = (path, ...rest) => {
        if (path.includes("shut")) throw Object.assign(new Error(), { code: "EACCES", syscall: "scandir" });
        return readdirSync(path, ...rest);
      };
      require("node:module").syncBuiltinESMExports();`;
    const box = sandbox({ "shut/f.toml": "", "f.toml": "", "deny.cjs": deny });
    expect(box.spawn(process.execPath, ["--require", "./deny.cjs", CLI, "check", "**/*.toml"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("Cannot read shut: permission is denied"),
    });
  });
});

describe("run", () => {
  const project = (body) =>
    sandbox({ "s.mjs": `export default (doc) => { doc.set("v", 2); ${body} };`, "a/f.toml": "", "b/f.toml": "" });
  const RUN = ["run", "s.mjs", "*/f.toml"];

  it.each([
    ["process.exit(0);", 2],
    ['Promise.reject(new Error("stray"));', 2],
  ])("writes nothing, and leaves nothing, after %s", (body, status) => {
    const box = project(body);
    expect([box.cli(RUN).status, box.read("a/f.toml"), readdirSync(box.path("a"))]).toEqual([status, "", ["f.toml"]]);
    expect(box.cli([...RUN, "--check"]).status).toBe(2);
  });

  it("does not wait for a timer", () => {
    expect(project("setInterval(() => {}, 1000);").cli(RUN, { timeout: 20_000 }).status).toBe(0);
  });

  it("stops at a read-only folder before the first write", () => {
    const box = project("");
    chmodSync(box.path("b"), 0o555);
    const { status } = box.cli(RUN);
    chmodSync(box.path("b"), 0o755);
    expect([status, box.read("a/f.toml")]).toEqual([2, ""]);
  });

  const withRename = (box, extra) => {
    box.write(
      "hook.cjs",
      `const fs = require("node:fs"), { renameSync } = fs;
      fs.renameSync = (from, to) => { if (to.endsWith("b/f.toml")) ${extra}; renameSync(from, to); };
      require("node:module").syncBuiltinESMExports();`,
    );
    return box.spawn(process.execPath, ["--require", "./hook.cjs", CLI, ...RUN]);
  };

  it("lists what was written when it is interrupted while writing", () => {
    expect(withRename(project(""), 'process.kill(process.pid, "SIGINT")')).toMatchObject({
      status: 130,
      stderr: expect.stringContaining("Wrote 2 files:\n  a/f.toml\n  b/f.toml\n"),
    });
  });

  it("puts the first file back when the second cannot be replaced", () => {
    const box = project("");
    const { status } = withRename(box, 'throw Object.assign(new Error(), { code: "EPERM", syscall: "rename" })');
    expect([status, box.read("a/f.toml")]).toEqual([2, ""]);
  });
});

it("takes --version after a command for a mistake", () => {
  expect(sandbox({ f: "" }).cli(["set", "f", "a", "--version"])).toMatchObject({ status: 2, stdout: "" });
});

it.each([
  ["1.5", "1,5", "--string"],
  ["[1]", "[x, y]", "--string"],
  ["1", "true", "--toml"],
])("warns when %s becomes %s", (old, value, flag) => {
  const set = (...flags) => sandbox().cli(["set", "-", "a", value, ...flags], { input: `a = ${old}` });
  expect(set()).toEqual({ ...set(flag), stderr: expect.stringMatching(new RegExp(`^warning: .*${flag}`, "s")) });
  expect(set(flag)).toMatchObject({ status: 0, stderr: "" });
});

it.each(["git apply", "patch -p1"])("prints a diff that %s takes", (command) => {
  for (const name of ["plain.toml", "my dir/a b.toml", "é ü.toml"]) {
    const box = sandbox({ [name]: "a = 1" });
    const input = box.cli(["set", name, "a", "2", "--dry-run"]).stdout;
    expect([box.spawn("bash", ["-c", command], { input }).status, box.read(name)], input).toEqual([0, "a = 2"]);
  }
});

it("writes floats as floats in JSON", () => {
  const { stdout } = sandbox().cli(["convert", "-", "--to", "json"], { input: "b = [1.0, -0.0, 1]\n1 = 1e21" });
  expect(stdout.replace(/\s/g, "")).toBe('{"b":[1.0,-0.0,1],"1":1.0e+21}');
});

it("writes YAML that PyYAML reads back the same", ({ skip }) => {
  const box = sandbox();
  if (box.spawn("python3", ["-c", "import yaml"]).status !== 0) skip("PyYAML is not installed.");
  const parts = [
    ..."\x7f\x85\u2028\ufeff\uffff\xa0\t\n\r\0 =:#-?~'\"\\01._e😀",
    "<<",
    "no",
    "1:30",
    "2024-1-2",
    "---",
    "0o7",
    "x ".repeat(50),
  ];
  const strings = parts.flatMap((a) => ["", ...parts].flatMap((b) => [a + b, a + b + a, `${a}${b}x`]));
  const data = {
    floats: [1e-8, 1e21, 1.5, -1e-300],
    strings,
    keys: Object.fromEntries(strings.map((key) => [key, 1])),
  };
  const input = box.cli(["convert", "-", "--to", "yaml"], { input: JSON.stringify(data) }).stdout;
  const script = "import json, sys, yaml; json.dump(yaml.safe_load(sys.stdin.buffer), sys.stdout)";
  const { stdout, stderr } = box.spawn("python3", ["-c", script], { input });
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toEqual(data);
});

it("stops reading endless input at the size limit", () => {
  const { status, stderr } = sandbox().spawn("bash", ["-c", 'yes | "$@" get - a', "-", process.execPath, CLI]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("longer than the limit")]);
});
