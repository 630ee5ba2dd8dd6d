import type { Model } from '../../model/model.js';
import type { JsonSchema } from '../../values/scalar.js';

interface Part {
  uses: number;
  name?: string;
}

/**
 * Keeps a schema in line with the number of fields: what is used more than once is written once, under `$defs`. The
 * schema is written twice, and the first time only counts the uses.
 */
export class Definitions {
  readonly $defs: Record<string, JsonSchema> = {};
  readonly #parts = new Map<Model, Map<string, Part>>();
  #isCounting = true;

  stopCounting(): void {
    this.#isCounting = false;
  }

  /** The schema of a class or variant, or a reference to it. `form` tells the schemas of one model apart. */
  use(model: Model, form: string, write: () => JsonSchema): JsonSchema {
    const forms = this.#parts.get(model) ?? new Map<string, Part>();
    const part = forms.get(form) ?? { uses: 0 };
    this.#parts.set(model, forms.set(form, part));
    if (this.#isCounting) part.uses++;
    if (part.uses === 1) return write();
    if (this.#isCounting) return {};
    if (part.name === undefined) {
      part.name = `item${Object.keys(this.$defs).length + 1}`;
      // This takes the name before any part inside asks for one.
      this.$defs[part.name] = {};
      this.$defs[part.name] = write();
    }
    return { $ref: `#/$defs/${part.name}` };
  }
}
