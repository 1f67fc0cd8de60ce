import { editFile, editFiles } from "tomlwright/node";
import { expect, it } from "vitest";
import { sandbox } from "../support/sandbox.js";

it.each(["dryrun", "dry_run", "dry-run"])("writes nothing when `dryRun` is spelt %s", async (name) => {
  const box = sandbox({ "f.toml": "a = 1\n" });
  const edit = (doc) => doc.set("a", 2);
  const refusal = { code: "invalid-argument", hint: "Write `dryRun`." };
  await expect(editFile(box.path("f.toml"), edit, { [name]: true })).rejects.toMatchObject(refusal);
  await expect(editFiles(box.path("f.toml"), (docs) => docs.forEach(edit), { [name]: true })).rejects.toMatchObject(
    refusal,
  );
  expect(box.read("f.toml")).toBe("a = 1\n");
});

it("says so when `bump` gets the manifest before the version", () => {
  const { status, stderr } = sandbox().cli(["bump", "Cargo.toml", "minor"]);
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining("the version comes before") });
});
