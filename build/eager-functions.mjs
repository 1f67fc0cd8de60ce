// V8 skims each function when a file loads, and reads it again when it is first called. For the 400 small
// functions that adding a key calls, that takes a new process longer than the edit. A function expression
// in parentheses is compiled at once instead, so this runs one edit and puts what it called in that form.

import { Session } from "node:inspector/promises";
import ts from "typescript";

const SAMPLE = `[package]
name = "sample" # A comment.
keywords = [
  "a",
]

[dependencies]
a_b = { version = "1", path = "a", optional = true }
b = { version = "1", path = "b" }

# A comment.
z = "1"
m = "1"
n = "1"

[dev-dependencies]
c = { version = "1", features = ["x"] }
`;

/** The offsets at which the functions that a typical edit calls start. */
async function findCalledFunctions(code) {
  const session = new Session();
  session.connect();
  await session.post("Profiler.enable");
  await session.post("Profiler.startPreciseCoverage", { callCount: true });
  const { parseDocument } = await import(`data:text/javascript;base64,${Buffer.from(code).toString("base64")}`);
  parseDocument(SAMPLE, { filename: "Cargo.toml" })
    .set("dependencies.d", { version: "1", features: ["y"] })
    .toString();
  const { result } = await session.post("Profiler.takePreciseCoverage");
  session.disconnect();
  const { functions } = result.find(({ url }) => url.startsWith("data:"));
  return new Set(functions.filter(({ ranges }) => ranges[0].count > 0).map(({ ranges }) => ranges[0].startOffset));
}

const someNode = (node, test) => test(node) || Boolean(node.forEachChild((child) => someNode(child, test)));
const usesThis = (node) => someNode(node, ({ kind }) => kind === ts.SyntaxKind.ThisKeyword);

/** Whether a statement above a function may need it while the module loads, which only a declaration allows. */
function isHoisted(declaration) {
  const namesIt = (node) =>
    ts.isIdentifier(node)
      ? node.text === declaration.name.text
      : !ts.isFunctionLike(node) && node.forEachChild(namesIt);
  return declaration.parent.statements.some((statement) => statement.end <= declaration.pos && namesIt(statement));
}

/** The replacements, as `[start, end, text]`, that turn one function into an expression in parentheses. */
function replacementsFor(node) {
  const before = (at, text) => [at.getStart(), at.getStart(), text];
  const after = (at, text) => [at.end, at.end, text];
  if (ts.isFunctionExpression(node)) return [before(node, "("), after(node, ")")];
  if (ts.isFunctionDeclaration(node)) {
    if (!ts.isSourceFile(node.parent) || node.asteriskToken || isHoisted(node)) return [];
    return [[node.getStart(), node.name.end, `var ${node.name.text} = (function`], after(node, ");")];
  }
  if (!ts.isArrowFunction(node) || usesThis(node)) return [];
  const { equalsGreaterThanToken: arrow, body } = node;
  const [open, close] = ts.isBlock(body) ? ["", ")"] : ["{ return (", "); })"];
  return [before(node, "(function"), [arrow.getStart(), arrow.end, open], after(node, close)];
}

/** A bundle with the same lines and the same meaning, in which the commonest path is compiled as it loads. */
export async function compileEagerly(bundle) {
  const code = bundle.slice(0, bundle.lastIndexOf("//# sourceMappingURL="));
  const called = await findCalledFunctions(code);
  const replacements = [];
  // Inner functions come first, so that theirs is the first of several endings at one offset.
  const visit = (node) => {
    node.forEachChild(visit);
    if (ts.isFunctionLike(node) && !node.modifiers && called.has(node.getStart()))
      replacements.push(...replacementsFor(node));
  };
  visit(ts.createSourceFile("index.js", code, ts.ScriptTarget.Latest, true));
  let [result, copied] = ["", 0];
  for (const [start, end, text] of replacements.sort((a, b) => a[0] - b[0])) {
    result += bundle.slice(copied, start) + text;
    copied = end;
  }
  return result + bundle.slice(copied);
}
