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
    const forms = this.#parts.get(model) ?? new Map<string, Part>();
    const part = forms.get(form) ?? { uses: 0 };
    this.#parts.set(model, forms.set(form, part));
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
