import { chmodSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parse as parseYaml } from "yaml";
import { CLI, sandbox } from "../support/sandbox.js";

const TEXT = "s = '1.0' # c\nn = 0xF\nlist = ['b']\n\n[t]\nz = 1.5\na = 9007199254740993\n";

describe("editing", () => {
  it.each([
    [["set", "s", "2.0"], "'1.0'", "'2.0'"],
    [["set", "s", "[1.0]"], "'1.0'", "[1.0]"],
    [["set", "s", "[oops"], "'1.0'", "'[oops'"],
    [["set", "s", "2.0", "--toml"], "'1.0'", "2.0"],
    [["set", "s", '{"b":12345678901234567}', "--json"], "'1.0'", "{ b = 12345678901234567 }"],
    [["set", "n", "16"], "0xF", "0x10"],
    [["set", "n", "0o7"], "0xF", "0o7"],
    [["set", "n", "-5"], "0xF", "-5"],
    [["set", "n", "-1_000"], "0xF", "-1_000"],
    [["set", "n", "-inf"], "0xF", "-inf"],
    [["set", "n", "2.0"], "0xF", "2.0"],
    [["set", "n", "1.2.3"], "0xF", "'1.2.3'"],
    [["set", "n", "true", "--string"], "0xF", "'true'"],
    [["set", "s", "--", "--flag"], "'1.0'", "'--flag'"],
    [["set", "t.z", "2"], "1.5", "2.0"],
    [["set", "u", "{x=0x1}"], "['b']\n", "['b']\nu = { x = 1 }\n"],
    [["append", "list", "1"], "['b']", "['b', '1']"],
    [["append", "list", "b", "--unique"], "", ""],
    [["delete", "n"], "n = 0xF\n", ""],
    [["rename", "t", "u"], "[t]", "[u]"],
    [["move", "t.z", "z"], "\n[t]\nz = 1.5\n", "z = 1.5\n\n[t]\n"],
    [["sort", "t"], "z = 1.5\na = 9007199254740993", "a = 9007199254740993\nz = 1.5"],
    [["comment", "t", "Tuning"], "[t]", "# Tuning\n[t]"],
    [["comment", "s", "d", "--trailing"], "# c", "# d"],
    [["merge", "other.toml"], "n = 0xF", "n = 1 # one"],
  ])("%j", ([command, ...args], before, after) => {
    const box = sandbox({ "f.toml": TEXT, "other.toml": "n = 1 # one\n" });
    expect(box.cli([command, "f.toml", ...args])).toEqual({
      status: 0,
      stdout: "",
      stderr: expect.stringMatching(/^$|^warning: .* is (now|not valid TOML)/),
    });
    expect(box.read("f.toml")).toBe(TEXT.replace(before, after));
  });

  it("filters standard input", () => {
    expect(sandbox().cli(["set", "-", "a", "1"], { input: "\uFEFFa = 0\r\n" })).toEqual({
      status: 0,
      stdout: "\uFEFFa = 1\r\n",
      stderr: "",
    });
  });

  it("only reports with --check", () => {
    const box = sandbox({ "f.toml": TEXT });
    expect(["15", "16"].map((value) => box.cli(["set", "f.toml", "n", value, "--check"]).status)).toEqual([0, 1]);
    expect(box.read("f.toml")).toBe(TEXT);
  });

  it("warns that there was nothing to delete", () => {
    expect(sandbox({ "f.toml": TEXT }).cli(["delete", "f.toml", "lst"])).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^warning:[\s\S]*`list`/),
    });
  });

  it.each([
    ["f.toml", "a = 1\r\nb = 2\r\n"],
    ["dir/with space [1].toml", "b = 2\na = 1"],
    ["größe.toml", "\uFEFFa = 1\nb = 2\r\n\tc = '名'"],
    ["empty.toml", ""],
  ])("prints a diff of %s that git applies", (name, text) => {
    const box = sandbox({ [name]: text });
    const { stdout, stderr } = box.cli(["set", box.path(name), "a", "5", "--dry-run"]);
    expect([box.read(name), stderr]).toEqual([text, ""]);
    expect(box.spawn("git", ["apply", "--whitespace=nowarn"], { input: stdout })).toMatchObject({
      status: 0,
      stderr: "",
    });
    expect(box.read(name)).toBe(text.replace("a = 1", "a = 5") || "a = 5\n");
  });
});

describe("reading", () => {
  it.each([
    [["s"], "1.0\n"],
    [["n"], "0xF\n"],
    [["list"], "['b']\n"],
    [["t"], "z = 1.5\na = 9007199254740993\n"],
    [[], TEXT],
    [["t", "--json"], '{\n  "z": 1.5,\n  "a": 9007199254740993\n}\n'],
  ])("get %j", (args, stdout) =>
    expect(sandbox({ "f.toml": TEXT }).cli(["get", "f.toml", ...args])).toEqual({ status: 0, stdout, stderr: "" }),
  );

  it("gets [[entries]] as an array", () =>
    expect(sandbox().cli(["get", "-", "a"], { input: "[[a]]\nb = 0x1" }).stdout).toBe("[\n    { b = 0x1 },\n]\n"));

  it("checks every error of every file", () => {
    const box = sandbox({ "a.toml": "a = b\nc = 01\n", "b.toml": "t = 07:32\n", "c.toml": "[" });
    const { status, stderr } = box.cli(["check", "*.toml"]);
    expect([status, stderr.match(/--> \S+/g)]).toEqual([1, ["--> a.toml:1:5", "--> a.toml:2:5", "--> c.toml:1:2"]]);
    expect(
      [
        ["check", "b.toml"],
        ["check", "b.toml", "--toml-version", "1.0"],
        ["--toml-version=1.0", "get", "b.toml"],
      ].map((args) => box.cli(args).status),
    ).toEqual([0, 1, 2]);
  });

  it("converts without losing digits, floats or the order of keys", () => {
    const box = sandbox({ "f.json": '{"9": 9007199254740993, "1": [1.0, "1", "no"], "t": {"__proto__": true}}' });
    const toml = box.cli(["convert", "f.json", "--to", "toml"]).stdout;
    expect(toml).toBe('9 = 9007199254740993\n1 = [1.0, "1", "no"]\n\n[t]\n__proto__ = true\n');
    expect(box.cli(["convert", "-", "--to", "json"], { input: toml }).stdout.replace(/\s/g, "")).toBe(
      '{"9":9007199254740993,"1":[1.0,"1","no"],"t":{"__proto__":true}}',
    );
    for (const args of [["-"], ["f.json"]]) {
      const yaml = box.cli(["convert", ...args, "--to", "yaml"], { input: toml }).stdout;
      expect(parseYaml(yaml, { intAsBigInt: true, version: "1.1" })).toMatchObject({
        9: 9007199254740993n,
        1: [1, "1", "no"],
      });
    }
  });
});

describe("errors", () => {
  it.each([
    [["get", "f.toml", "t.y"], 1, "no key `y`"],
    [["get", "absent.toml"], 2, "Cannot read absent.toml: there is no such file"],
    [["check", "absent.toml"], 2, "no such file"],
    [["set", ".", "a", "1"], 2, "it is a directory"],
    [["set", "locked.toml", "a", "1"], 2, "locked.toml is read-only"],
    [["set", "wide.toml", "a", "1"], 2, "UTF-16LE"],
    [["set", "legacy.toml", "a", "1"], 2, "Windows-1252"],
    [["set", "f.toml", "a..b", "1"], 2, "Invalid path"],
    [["set", "f.toml", "a", "x", "--toml"], 2, "needs quotes"],
    [["set", "f.toml", "a", "{", "--json"], 2, "not valid JSON"],
    [["set", "f.toml", "a"], 2, "missing required argument"],
    [["convert", "null.json", "--to", "toml"], 2, "Cannot write null at `a`"],
    [["frobnicate"], 2, "unknown command"],
  ])("%j", (args, status, message) => {
    const box = sandbox({
      "f.toml": TEXT,
      "locked.toml": "",
      "wide.toml": Buffer.from("\uFEFFa = 1", "utf16le"),
      "legacy.toml": Buffer.from("# é", "latin1"),
      "null.json": '{"a":null}',
    });
    chmodSync(box.path("locked.toml"), 0o444);
    const result = box.cli(args);
    expect(result).toEqual({ status, stdout: "", stderr: expect.stringContaining(message) });
    expect(result.stderr).not.toMatch(/^\s+at |\x1b/m);
    expect(box.read("f.toml")).toBe(TEXT);
  });

  it("is quiet when its reader leaves", () => {
    const box = sandbox({ "f.toml": `a = [${"1,\n".repeat(200_000)}]` });
    expect(
      box.spawn("bash", ["-o", "pipefail", "-c", '"$0" "$1" get f.toml | head -c 1', process.execPath, CLI]),
    ).toEqual({ status: 0, stdout: "a", stderr: "" });
  });
});

it("has an example in every --help", () => {
  const box = sandbox();
  const { stdout } = box.cli(["--help"]);
  const commands = [...stdout.matchAll(/^ {2}(?!help)(\w[\w-]*) (?:\[options\]|<)/gm)].map(([, name]) => name);
  expect(commands).toHaveLength(21);
  for (const name of commands) {
    expect(box.cli([name, "--help"])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`Example:\n  tomlwright ${name} `),
    });
  }
});
