import { describe, it } from "vitest";
import { check } from "../support/check.js";
import { add, project } from "../support/pyproject.js";

const updates = (_behaviour, given, text, gives) =>
  check({ given: project(given), edit: add(text), gives: project(gives) });

describe("an update of the version", () => {
  it.each([
    ["keeps the name's spelling", "My_Lib>=1", "my.lib>=2", "My_Lib>=2"],
    ["keeps the extras as they are spelt", "ant[ y , x ]>=1", "ant>=2", "ant[ y , x ]>=2"],
    ["keeps the marker", "ant>=1; os_name=='nt'", "ant>=2", "ant>=2; os_name=='nt'"],
    ["keeps the brackets around the version", "ant (>=1,<2)", "ant>=2", "ant (>=2)"],
    ["keeps the space before the version", "ant >=1", "ant>=2", "ant >=2"],
    ["leaves a version that differs only in its spaces", "ant >= 1, < 2", "ant>=1,<2", "ant >= 1, < 2"],
    ["is spelt as typed, where there was none", "ant", "ant >= 2", "ant >= 2"],
    ["takes the place of a URL", "ant @ https://h.test/ant.zip", "ant>=2", "ant>=2"],
    ["is none, if only the name is given", "ant>=1", "ant", "ant>=1"],
  ])("%s", updates);
});

describe("an update of the extras", () => {
  it.each([
    ["keeps the version", "ant>=1", "ant[x]", "ant[x]>=1"],
    ["keeps the URL", "ant @ https://h.test/ant.zip", "ant[x]", "ant[x] @ https://h.test/ant.zip"],
    ["adds to those that are there", "ant[x]", "ant[y]", "ant[x,y]"],
    ["keeps sorted ones sorted", "ant[x,z]", "ant[y]", "ant[x,y,z]"],
    ["goes last among unsorted ones", "ant[z,x]", "ant[y]", "ant[z,x,y]"],
    ["separates them as the entry does", "ant[w, x]", "ant[y,z]", "ant[w, x, y, z]"],
    ["separates them as typed, if the entry has only one", "ant[x]", "ant[y, z]", "ant[x, y, z]"],
    ["keeps the space before the bracket", "ant [x] >=1", "ant[y]", "ant [x,y] >=1"],
    ["does not repeat one in another spelling", "ant[Fast_IO,x]", "ant[fast-io]", "ant[Fast_IO,x]"],
  ])("%s", updates);
});

describe("an update of the URL", () => {
  const [OLD, NEW] = ["https://h.test/ant-1.zip", "https://h.test/ant-2.zip"];

  it.each([
    ["takes the place of a version", "ant[x]>=1", `ant @ ${NEW}`, `ant[x] @ ${NEW}`],
    ["takes the place of another", `ant @ ${OLD}`, `ant @ ${NEW}`, `ant @ ${NEW}`],
    ["leaves the same one as it is spelt", `ant@${OLD}`, `ant @ ${OLD}`, `ant@${OLD}`],
    ["ends it with a space before the marker", "ant; os_name=='nt'", `ant @ ${NEW}`, `ant @ ${NEW} ; os_name=='nt'`],
    ["adds no second space", `ant @ ${OLD} ; os_name=='nt'`, `ant @ ${NEW}`, `ant @ ${NEW} ; os_name=='nt'`],
  ])("%s", updates);
});

it("replaces the whole of an entry that only starts like a requirement", () =>
  check({ given: project("Ant[x] 1.0", "bee"), edit: add(" ant>=2 "), gives: project("ant>=2", "bee") }));
