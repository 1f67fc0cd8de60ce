import fc from "fast-check";
import { parseDocument } from "tomlwright";
import { expect, it } from "vitest";
import { Choices, FEW_KEYS, KEYS, tape } from "./choices.js";
import { generateDocument } from "./documents.js";
import { generateEdit } from "./edits.js";
import { checkEdit } from "./invariants.js";
import { modelOf, readIndependently } from "./model.js";
import { recordOf } from "./owners.js";

const numRuns = Number(process.env.TOMLWRIGHT_RUNS ?? (import.meta.env.MODE === "long" ? 20_000 : 250));
const seed = Number(process.env.TOMLWRIGHT_SEED ?? 1);

it("keeps every promise through sequences of edits on awkward documents", { timeout: 0 }, () => {
  const counts = { made: 0, refused: 0 };
  const property = fc.property(
    tape(400),
    fc.array(tape(80), { minLength: 1, maxLength: 16, size: "max" }),
    fc.constantFrom(KEYS, FEW_KEYS),
    (documentTape, editTapes, keys) => {
      const counter = { value: 0 };
      const written = generateDocument(new Choices(documentTape, counter, keys), { mayBeLarge: true });
      const input = written.text;
      let record = recordOf(input, written);
      const doc = parseDocument(input);
      expect(doc.toString()).toBe(input);
      const model = readIndependently(input);
      expect(modelOf(doc.toJS())).toEqual(model);
      for (const editTape of editTapes) {
        const edit = generateEdit(new Choices(editTape, counter, keys), doc);
        if (edit === undefined) continue;
        const before = doc.toString();
        try {
          const next = checkEdit(doc, model, input, record, edit);
          counts[next ? "made" : "refused"]++;
          record = next ?? record;
        } catch (error) {
          const call = edit.call.map((argument) => (argument?.toJS ? argument.toString() : argument));
          throw new Error(`${JSON.stringify(call)} on\n${before}\n--- gave\n${doc}\n--- ${error.stack}`);
        }
      }
    },
  );
  const { failed, errorInstance } = fc.check(property, { numRuns, seed, endOnFailure: !process.env.TOMLWRIGHT_SHRINK });
  if (failed) throw errorInstance;
  console.log(`Seed ${seed}: ${counts.made} edits made and ${counts.refused} refused`);
  expect(counts.made).toBeGreaterThan(numRuns);
});
