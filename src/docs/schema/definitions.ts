import { ensureIn } from '../../maps.js';
import type { Model } from '../../model/model.js';
import type { JsonSchema } from '../../values/scalar.js';

interface Part {
  uses: number;
  name?: string;
}

/**
 * Keeps the size of a schema linear in the number of fields. A part that is used more than once is written once, under
 * `$defs`. The schema is generated twice, and the first pass only counts the uses.
 */
export class Definitions {
  readonly $defs: Record<string, JsonSchema> = {};
  readonly #parts = new Map<Model, Map<string, Part>>();
  #isCounting = true;

  stopCounting(): void {
    this.#isCounting = false;
  }

  /**
   * Returns the schema of a class or variant, or a reference to it. `form` distinguishes several schemas of one model.
   */
  use(model: Model, form: string, write: () => JsonSchema): JsonSchema {
    const forms = ensureIn(this.#parts, model, () => new Map());
    const part = ensureIn(forms, form, () => ({ uses: 0 }));
    if (this.#isCounting) part.uses++;
    if (part.uses === 1) return write();
    if (this.#isCounting) return {};
    if (part.name === undefined) {
      part.name = `item${Object.keys(this.$defs).length + 1}`;
      // Reserve the name before a nested part needs one.
      this.$defs[part.name] = {};
      this.$defs[part.name] = write();
    }
    return { $ref: `#/$defs/${part.name}` };
  }
}
