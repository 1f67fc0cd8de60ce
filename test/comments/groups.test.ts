import { describe, it } from "vitest";
import { check } from "../support/check.js";

const lines = (text) => `${text.replaceAll("|", "\n").replace(/^([a-z])$/gm, "$1 = 1")}\n`;

it.each([
  ["two labels", "# Web|d|c|# Data|b|a", "# Web|c|d|# Data|a|b"],
  ["two labels in lower case", "z|# web|d|c|# data|b|a", "z|# web|c|d|# data|a|b"],
  ["keys above the first heading", "z|y|# Data|b|a", "y|z|# Data|a|b"],
  ["a decorated line above prose", "z|# -- x --|# more|b|a", "z|# -- x --|a|# more|b"],
  ["a label above the last key", "# Web|d|c|# Data|a", "# Web|c|d|# Data|a"],
  ["a decorated line above the last key", "d|c|# --- Data ---|a", "c|d|# --- Data ---|a"],
  ["a note in lower case", "z|# for tests|b|a", "a|# for tests|b|z"],
  ["a label that starts a longer note", "z|# To release:|# - Tag it|b|a", "a|# To release:|# - Tag it|b|z"],
  ["a reason on the last key", "# Web|d|c|# is slow|a", "# Web|# is slow|a|c|d"],
  ["a label on the last key, with no heading", "d|c|# Data|a", "# Data|a|c|d"],
])("sorts around %s", (_, given, gives) =>
  check({ given: lines(given), edit: (doc) => doc.sort(), gives: lines(gives) }),
);

it("keeps the groups of an array apart", () =>
  check({
    given: "l = [\n  # Odd\n  3, 1,\n  # Even\n  4, 2,\n]\n",
    edit: (doc) => doc.sort("l"),
    gives: "l = [\n  # Odd\n  1,\n  3,\n  # Even\n  2,\n  4,\n]\n",
  }));

describe("in other scripts", () => {
  const deletes = (comment, gives) =>
    check({ given: `# ${comment}\nwait = 1\nb = 1\n`, edit: (doc) => doc.delete("wait"), gives });

  it.each([
    "连接超时。",
    "如果水泵在这段时间内没有响应就断开连接",
    "応答がなければ切断します",
    "注意：很慢",
    "很慢，",
    "ถ้าปั๊มไม่ตอบสนองให้ตัดการเชื่อมต่อ",
    "यह धीमा है।",
    "هل هو بطيء؟",
    "Очень медленно…",
    "Ждём пока насос\n# не ответит",
  ])("%j is a sentence", (comment) => deletes(comment, "b = 1\n"));

  it.each(["网络设置", "依赖：", "データベース接続設定", "日志、监控", "การตั้งค่า", "Сетевые настройки"])(
    "%j is a label",
    (comment) => deletes(comment, `# ${comment}\nb = 1\n`),
  );
});

describe("a banner above a section that is deleted", () => {
  const around = (text) => `x = 1\n\n${text}[z]\n`;

  it.each([
    ["# ---- Pump ----\n\n[pump]\n\n", "pump", "auto"],
    ["# Dev dependencies\n\n[dev-dependencies]\n\n", "dev-dependencies", "auto"],
    ["###\n### [pump]\n###\n\n[pump]\n\n", "pump", "auto"],
    ["# ruff\n\n[tool.ruff]\n\n# mypy\n\n[tool.mypy]\n\n", "tool", "auto"],
    ["# ---- Water ----\n\n[pump]\n\n", "pump", "remove"],
  ])("goes in %j", (text, path, comments) =>
    check({ given: around(text), edit: (doc) => doc.delete(path, { comments }), gives: around("") }),
  );

  it.each([
    ["# ---- Water ----\n\n", "[pump]\n\n", "", "pump", "auto"],
    ["# ---- Pump ----\n\n", "[pump]\n\n", "", "pump", "keep"],
    ["# Never set x above 5, or the pump stops.\n\n", "[pump]\n\n", "", "pump", "auto"],
    ["# Path of the log.\n\n", "[log]\n\n", "", "log", "auto"],
    ["# ---- Tool ----\n\n", "[tool.a]\n\n", "", "tool.a", "auto"],
    ["# ---- Bin ----\n\n", "[[bin]]\n\n", "[[bin]]\n\n", "bin[0]", "auto"],
    ["# An example\n# [pump]\n\n", "[pump]\n\n", "", "pump", "remove"],
  ])("stays in %j above %j", (banner, section, rest, path, comments) =>
    check({
      given: around(banner + section + rest),
      edit: (doc) => doc.delete(path, { comments }),
      gives: around(banner + rest),
    }),
  );
});

it.each(["###\n### [b]\n###\n", "# [b]\n# All about it.\n"])("sorts the banner %j with its section", (banner) =>
  check({
    given: `x = 1\n\n${banner}\n[b]\n\n[a]\n`,
    edit: (doc) => doc.sort(),
    gives: `x = 1\n\n[a]\n\n${banner}\n[b]\n`,
  }),
);

it("puts a parent's header below a banner that names it", () =>
  check({
    given: "x = 1\n\n# ---- Log ----\n\n[log.file]\n",
    edit: (doc) => doc.set("log.on", true),
    gives: "x = 1\n\n# ---- Log ----\n\n[log]\non = true\n\n[log.file]\n",
  }));
