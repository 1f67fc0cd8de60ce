// Leaves the wording of messages out of a mutation run: a test that repeats a sentence proves nothing about it.

import { declareValuePlugin, PluginKind } from "@stryker-mutator/api/plugin";

const MESSAGE_NAMES = ["title", "hint"];
/** These take a title and a hint first. */
const ERROR_MAKERS = ["refusal", "invalidArgument"];

function isMessage({ node, parent, listKey, key }) {
  if (parent.type === "ObjectProperty") return parent.value === node && MESSAGE_NAMES.includes(parent.key.name);
  if (parent.type === "VariableDeclarator") return MESSAGE_NAMES.includes(parent.id.name);
  return listKey === "arguments" && key < MESSAGE_NAMES.length && ERROR_MAKERS.includes(parent.callee.name);
}

export const strykerPlugins = [
  declareValuePlugin(PluginKind.Ignore, "wording", {
    shouldIgnore(path) {
      const isText = path.isStringLiteral() || path.isTemplateLiteral();
      return isText && path.find((each) => each.parent && isMessage(each)) ? "The wording of a message" : undefined;
    },
  }),
];
