import { synchronous } from "../../base/diagnostics/arguments.js";
import { printable, tagOf, withArticle } from "../../base/diagnostics/display.js";
import { TomlEditError, type TomlErrorCode, TomlSyntaxError, TomlTypeError } from "../../base/diagnostics/errors.js";
import { DateTimeValue, parseDateTime, type TomlDateTime } from "../../base/values/dates.js";
import type { Format } from "../../base/values/formats.js";
import { checkFormat } from "../../base/values/formats.js";
import type { Settings } from "../../base/values/options.js";
import { describePath, type PathStep, type Steps } from "../../base/values/paths.js";
import { dateTimeTextOf } from "../../base/values/temporal.js";
import { MAX_INTEGER, MIN_INTEGER } from "../../base/values/types.js";
import { parseLoneValue } from "../../syntax/parse/values.js";
import { numberTypeOf } from "../../syntax/read/member-data.js";
import { FORMATTED_TAG, type FormattedValue } from "./builders.js";
import type { CheckedChanges, CommentChanges } from "./comment-changes.js";
import { checkChanges, needsOwnLine } from "./comment-changes.js";
import {
  AnnotatedDraft,
  type Annotations,
  annotate,
  annotationsOf,
  type Bare,
  bareOf,
  type Copyable,
  type Draft,
  DraftTable,
  typeOfDraft,
  withoutOwnComments,
} from "./draft.js";

/** Comments that `commented` has put on a value. */
export interface AskedComments {
  /** The path from the value that is drafted. */
  readonly steps: Steps;
  readonly changes: string | CommentChanges;
  readonly checked: CheckedChanges;
  readonly draft: Draft;
  /** Whether a builder around it has asked for brackets, so that no header can make room. */
  readonly staysBracketed: boolean;
}

/** What only some callers take. */
export interface DraftOptions {
  /** Whether a node in the value brings the comments on its own line and above it. */
  readonly bringsComments?: boolean | undefined;
  /** Whether `null` and `undefined` under a key outside arrays are drafted as `null`, to stand for a deletion. */
  readonly keepsAbsent?: boolean | undefined;
  /** Whether the value is merged, where `null` has a use. */
  readonly isMerged?: boolean | undefined;
  /** Gets each commented value, inner ones first, and gives its draft. Without it, the comments are passed over. */
  readonly onComments?: ((asked: AskedComments) => Draft) | undefined;
}

/** Checks a caller's value for the path `steps`, and gives its draft. */
export function toDraft(value: unknown, settings: Settings, steps: Steps, options: DraftOptions = {}): Draft {
  const drafter = new Drafter(settings, steps, options);
  drafter.checkPath();
  const draft = drafter.draft(value);
  if (steps.length > 0 || bareOf(draft) instanceof DraftTable) return draft;
  const title = `A TOML document is a table, not ${withArticle(typeOfDraft(draft, settings))}`;
  throw new TomlTypeError("type-mismatch", { title, hint: "Put the value under a key: { key: value }.", path: [] });
}

/** Checks the keys and the depth of a path that an edit will write. */
export function checkPath(settings: Settings, steps: Steps): void {
  new Drafter(settings, steps, {}).checkPath();
}

/** A value may be wrapped this often on each level, by builders and `toTOML()`, before it counts as endless. */
const WRAPPERS_PER_LEVEL = 4;

const BRACKETED_LAYOUTS: readonly unknown[] = ["brackets", "multiline", "multiline-inline"];

const CONVERSION_HINT = "Convert it to plain data, or give it a `toTOML()` method.";

class Drafter {
  readonly #options: DraftOptions;
  readonly #settings: Settings;
  readonly #path: PathStep[];
  readonly #ancestors: object[] = [];
  readonly #baseDepth: number;
  /** The layouts that builders have asked for around the value at hand, each with the length of its path. */
  readonly #layouts: { readonly layout: unknown; readonly depth: number }[] = [];

  constructor(settings: Settings, steps: Steps, options: DraftOptions) {
    this.#options = options;
    this.#settings = settings;
    this.#path = [...steps];
    this.#baseDepth = steps.length;
  }

  checkPath(): void {
    for (const step of this.#path) if (typeof step === "string") this.#checkText(step);
    this.#checkDepth(this.#path.length);
  }

  draft(value: unknown): Draft {
    switch (typeof value) {
      case "string":
        return this.#checkText(value);
      case "number":
      case "boolean":
        return value;
      case "bigint":
        if (value >= MIN_INTEGER && value <= MAX_INTEGER) return value;
        throw this.#error("integer-out-of-range", "an integer past 64 bits", "Write it as a string.");
      case "object":
        if (value !== null) return this.#draftObject(value);
        if (this.#settings.extensions.null) return null;
        throw this.#error(
          "unsupported-value",
          "null",
          this.#options.isMerged && !this.#options.keepsAbsent
            ? "TOML has no null. To delete the key in a merge, pass `deletes: true`, or `--deletes`."
            : "TOML has no null. Leave the key out, or switch on the extension `null`.",
        );
      case "undefined":
        throw this.#error(
          "unsupported-value",
          "undefined",
          `${typeof this.#path.at(-1) === "number" ? "Arrays cannot have holes. " : ""}To remove a value, use \`delete\`.`,
        );
      default:
        throw this.#error("unsupported-value", withArticle(typeof value), "Write plain data.");
    }
  }

  #draftObject(value: object): Draft {
    if (this.#ancestors.includes(value)) {
      throw this.#error("circular-value", "a value that contains itself", "Break the cycle: TOML has no references.");
    }
    this.#ancestors.push(value);
    const draft = this.#draftContents(value);
    this.#ancestors.pop();
    return draft;
  }

  #draftContents(value: object): Draft {
    const { toTOML } = value as { toTOML?: unknown };
    if (typeof toTOML === "function") {
      // Objects that only hand on to each other add no path steps, so they are counted here.
      this.#checkDepth(this.#ancestors.length / WRAPPERS_PER_LEVEL);
      return this.draft(synchronous("toTOML", (): unknown => toTOML.call(value))());
    }
    if (Array.isArray(value)) return this.#draftArray(value);
    if (Object.getPrototypeOf(value) === Object.prototype) {
      return this.#draftTable(Object.keys(value), Object.values(value), false);
    }
    if (isCopyable(value)) {
      const copy = annotate(this.#draftCopy(value["~copy"]()), { keyText: undefined });
      return this.#options.bringsComments ? copy : withoutOwnComments(copy);
    }
    const tag = tagOf(value);
    if (tag === "Object" || tag === "Module") return this.#draftInstance(value);
    if (tag === "Map") return this.#draftMap(value as Map<unknown, unknown>);
    if (tag === FORMATTED_TAG) return this.#draftFormatted(value as FormattedValue);
    if (value instanceof DateTimeValue) return value as Draft;
    const text = dateTimeTextOf(value);
    if (text === undefined) throw this.#error("unsupported-value", withArticle(tag), CONVERSION_HINT);
    return new AnnotatedDraft(this.#dateTime(text), { isInstant: tag === "Date" || tag === "Temporal.Instant" });
  }

  #draftInstance(value: object): DraftTable {
    const keys = Object.keys(value);
    const prototype: object | null = Object.getPrototypeOf(value);
    // Another realm has its own `Object.prototype`, which like ours has no prototype.
    const isPlain = prototype === null || Object.getPrototypeOf(prototype) === null;
    if (isPlain || keys.length > 0) return this.#draftTable(keys, Object.values(value), false);
    throw this.#error("unsupported-value", "an instance that has no fields of its own", CONVERSION_HINT);
  }

  /** Every part of a copy has annotations. Its classes may be those of another copy of the package. */
  #draftCopy({ value, annotations }: AnnotatedDraft): AnnotatedDraft {
    const part = (step: PathStep, draft: Draft | undefined): Draft => {
      this.#checkDepth(this.#path.push(step));
      const copy = this.#draftCopy(draft as AnnotatedDraft);
      this.#path.pop();
      return copy;
    };
    let contents: Bare;
    if (Array.isArray(value)) contents = value.map((element, index) => part(index, element));
    else if (typeof value === "object" && value !== null && "keys" in value) {
      contents = new DraftTable(
        value.keys,
        value.keys.map((key, index) => part(key, value.values[index])),
        true,
      );
    } else if (typeof value === "number" && annotations.numberType === "integer" && this.#settings.bigints) {
      contents = BigInt(value);
    } else contents = bareOf(this.draft(value));
    return new AnnotatedDraft(contents, readableAnnotations(annotations, this.#settings));
  }

  #draftArray(elements: readonly unknown[]): Draft[] {
    const drafts: Draft[] = [];
    for (let index = 0; index < elements.length; index++) drafts.push(this.#draftChild(index, elements[index]));
    return drafts;
  }

  /** Reuses both arrays, which are the caller's own. */
  #draftTable(keys: string[], values: unknown[], isOrdered: boolean): DraftTable {
    const keepsAbsent = this.#options.keepsAbsent && this.#path.every((step) => typeof step === "string");
    let count = 0;
    for (let index = 0; index < keys.length; index++) {
      const isAbsent = keepsAbsent && (values[index] === undefined || values[index] === null);
      if (values[index] === undefined && !isAbsent) continue;
      const key = this.#checkText(keys[index] as string);
      values[count] = isAbsent ? null : this.#draftChild(key, values[index]);
      keys[count++] = key;
    }
    if (count < keys.length) keys.length = values.length = count;
    return new DraftTable(keys, values as Draft[], isOrdered);
  }

  #draftMap(map: Map<unknown, unknown>): DraftTable {
    const keys = [...map.keys()];
    if (keys.every((key) => typeof key === "string")) return this.#draftTable(keys, [...map.values()], true);
    throw this.#error("unsupported-value", "a Map with a key that is no string", "Convert its keys to strings.");
  }

  #draftChild(step: PathStep, value: unknown): Draft {
    const isPlainText = typeof value === "string" && value.isWellFormed();
    if (isPlainText && this.#path.length < this.#settings.maxDepth) return value;
    this.#checkDepth(this.#path.push(step));
    const draft = this.draft(value);
    this.#path.pop();
    return draft;
  }

  #draftCommented(value: unknown, changes: string | CommentChanges): Draft {
    const path = [...this.#path];
    const refuse = (title: string, hint: string): Error =>
      new TomlEditError("invalid-comment", { title: `Cannot comment on ${describePath(path)}: ${title}`, hint, path });
    const checked = checkChanges(changes, this.#settings, path.length === 0, refuse);
    const around = this.#layouts.filter(({ depth }) => depth < path.length).map(({ layout }) => layout);
    if (around.includes("inline") && needsOwnLine(checked))
      throw refuse(
        'the layout "inline" has no room for comments',
        "Leave the layout out, or comment on what holds it.",
      );
    const draft = this.draft(value);
    const staysBracketed = around.some((layout) => BRACKETED_LAYOUTS.includes(layout));
    return (
      this.#options.onComments?.({ steps: path.slice(this.#baseDepth), changes, checked, draft, staysBracketed }) ??
      draft
    );
  }

  #draftFormatted({ builder, value, format, comments }: FormattedValue): Draft {
    if (builder === "commented") return this.#draftCommented(value, comments ?? {});
    if (builder === "raw") {
      const raw = value as string;
      const parsed = parseLoneValue(raw, this.#settings, this.#path.length);
      return annotate(this.draft(parsed), {
        raw,
        numberType: typeof parsed === "number" ? numberTypeOf(raw) : undefined,
      });
    }
    this.#layouts.push({ layout: (format as Format | undefined)?.layout, depth: this.#path.length });
    let draft = builder === "dateTime" && typeof value === "string" ? this.#dateTime(value) : this.draft(value);
    this.#layouts.pop();
    if (builder === "array") draft = withoutKeys(draft);
    const { askedComments } = annotationsOf(draft);
    const bare = bareOf(draft);
    if (typeof bare === "number" && builder === "float") draft = new AnnotatedDraft(bare, { numberType: "float" });
    if (typeof bare === "number" && builder === "integer" && Number.isSafeInteger(bare)) draft = BigInt(bare);
    const type = typeOfDraft(draft, this.#settings);
    if (builder === "dateTime" ? !(bareOf(draft) instanceof DateTimeValue) : type !== builder) {
      const hint =
        builder === "integer" ? "It takes a safe whole number, or a bigint." : "Use the builder of that type.";
      throw this.#error("type-mismatch", `${withArticle(type)} with \`${builder}()\``, hint);
    }
    const asked = checkFormat(type, format);
    if (askedComments) draft = annotate(draft, { askedComments, comments: askedComments });
    // A format that is asked for wins over the spelling of a node.
    const isReformatted = annotationsOf(draft).origin !== undefined && Object.keys(asked).length > 0;
    return annotate(draft, isReformatted ? { asked, raw: undefined } : { asked });
  }

  #dateTime(text: string): TomlDateTime {
    const value = parseDateTime(text);
    if (value) return value;
    throw this.#error("invalid-date-time", `the date "${text}"`, "TOML has valid dates of the years 0 to 9999 only.");
  }

  #checkText(text: string): string {
    if (text.isWellFormed()) return text;
    throw this.#error(
      "unsupported-value",
      "a lone surrogate",
      "The string was probably cut in the middle of a character.",
    );
  }

  #checkDepth(depth: number): void {
    const { maxDepth } = this.#settings;
    if (depth <= maxDepth) return;
    throw this.#error(
      "limit-exceeded",
      `data deeper than ${maxDepth} levels`,
      "Flatten it, or raise `limits.maxDepth`.",
    );
  }

  #error(code: TomlErrorCode, what: string, hint: string): TomlTypeError {
    const path = [...this.#path];
    return new TomlTypeError(code, { title: `Cannot write ${what} at ${describePath(path)}`, hint, path });
  }
}

function isCopyable(value: object): value is Copyable {
  return "~copy" in value;
}

// Text from another document may use syntax that this one's options do not allow.

/** A copy's annotations, without the spellings that these settings could not read. */
function readableAnnotations(annotations: Annotations, settings: Settings): Annotations {
  const { raw, keyText, comments } = annotations;
  const clean = (comment: string): string =>
    settings.extensions.controlCharactersInComments ? comment : comment.replace(/[\0-\x08\n-\x1f\x7f]/g, printable);
  return {
    ...annotations,
    raw: raw !== undefined && isReadable(raw, settings) ? raw : undefined,
    keyText: keyText !== undefined && isReadable(`{${keyText}=0}`, settings) ? keyText : undefined,
    comments: comments && {
      ...comments,
      free: comments.free.map(clean),
      above: comments.above.map(clean),
      trailing: comments.trailing.split("\n").map(clean).join("\n"),
      closing: comments.closing.map(clean),
    },
  };
}

function isReadable(value: string, settings: Settings): boolean {
  try {
    parseLoneValue(value, settings);
    return true;
  } catch (error) {
    if (error instanceof TomlSyntaxError) return false;
    throw error;
  }
}

/** A copy of a table as the list of its values, each with its comments. Any other draft stays as it is. */
function withoutKeys(draft: Draft): Draft {
  const [table, { origin, comments }] = [bareOf(draft), annotationsOf(draft)];
  if (!(table instanceof DraftTable) || origin === undefined) return draft;
  const elements = table.values.map((value) => annotate(value, { keyText: undefined }));
  return annotate(elements, { comments, inherited: { layout: "multiline" } });
}
