import { make } from "./dom.js";

/** @type {Record<string, string>} */
const HINTS = {
  range: ": a number, or a range such as 0.5 to 0.9",
  states:
    ": phases in degrees and off, such as 0, off, 180@-3, off, where @ gives a level in dB; or a name, such as 4_phase_off",
  list: ": numbers with commas between them, or a row or column pasted from a spreadsheet",
};

/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Input */

/**
 * How many of a table the form shows. Those that repeat have a starter.
 * @param {FormTable} table
 * @param {NonNullable<SpecDraft["values"]>} values
 */
function countOf(table, values) {
  return table.starter ? values[table.key].length : 1;
}

/**
 * The key as the server names it in a fault, such as beam[0].angle_deg.
 * @param {FormTable} table
 * @param {number} index
 * @param {FormField} field
 */
function fullKey(table, index, field) {
  const tableKey = table.starter ? `${table.key}[${index}]` : table.key;
  return table.key ? `${tableKey}.${field.key}` : field.key;
}

/**
 * @param {FormField} field
 * @returns {Input}
 */
function inputFor(field) {
  if (field.choices) {
    const unset = new Option(field.default ? `(${field.default})` : "", "");
    return make("select", {}, unset, ...field.choices.map((choice) => new Option(choice)));
  }
  if (field.kind === "block") return make("textarea", { rows: 3, wrap: "off" });
  return make("input", {
    type: field.kind === "flag" ? "checkbox" : "text",
    placeholder: field.default,
    autocomplete: "off",
    spellcheck: false,
  });
}

/**
 * @param {FormField} field
 * @param {Input} input
 */
function labelFor(field, input) {
  if (field.kind === "flag") return make("label", { className: "flag" }, input, field.label);
  const isWide = ["text", "block", "list", "states"].includes(field.kind);
  return make("label", { className: isWide ? "whole" : "" }, field.label, input);
}

/**
 * Shows the spec's value, unless the user is typing there.
 * @param {Input} input
 * @param {FormField} field
 * @param {string | undefined} text
 */
function showValue(input, field, text) {
  if (input instanceof HTMLInputElement && input.type === "checkbox") {
    input.checked = (text ?? field.default) === "true";
  } else if (input instanceof HTMLSelectElement) {
    input.value = (text ?? "").trim().toLowerCase().replaceAll(/[- ]/g, "_");
  } else if (input !== document.activeElement) {
    input.value = text ?? "";
  }
}

/** The spec as fields. It shows a draft and reports edits; the server turns those into text. */
export class SpecForm {
  /** @type {{ table: FormTable, index: number, field: FormField, label: HTMLLabelElement, input: Input }[]} */
  #fields = [];
  /** The count of each table. The form is built anew only when this changes. */
  #shape = "";
  #message = make("p", { className: "fault", id: "field-fault" });

  /**
   * @param {HTMLElement} root
   * @param {FormTable[]} tables
   * @param {(edit: SpecEdit) => void} onEdit
   */
  constructor(root, tables, onEdit) {
    this.root = root;
    this.tables = tables;
    this.onEdit = onEdit;
  }

  /**
   * @param {SpecDraft} draft
   * @param {boolean} everyKey
   */
  show({ values, fault }, everyKey) {
    const shape = values ? this.tables.map((table) => countOf(table, values)).join() : "not TOML";
    if (shape !== this.#shape) this.#build(values);
    this.#shape = shape;
    this.#message.remove();
    for (const { table, index, field, label, input } of this.#fields) {
      const text = values?.[table.key][index]?.[field.key];
      const isFocused = input === document.activeElement;
      const isAtFault = fault?.key === input.name;
      showValue(input, field, text);
      label.hidden = !(everyKey || field.is_common || text !== undefined || isFocused || isAtFault);
      input.ariaInvalid = String(isAtFault);
      input.setAttribute("aria-describedby", isAtFault ? this.#message.id : "");
      if (isAtFault) {
        this.#message.textContent = fault.message;
        label.after(this.#message);
      }
    }
    if (values) this.#showCarrier(values, everyKey);
  }

  /**
   * A main beam takes the carrier's place, so beside one an empty carrier table is left out.
   * @param {NonNullable<SpecDraft["values"]>} values
   * @param {boolean} everyKey
   */
  #showCarrier(values, everyKey) {
    const hasValues = (/** @type {string} */ table) => Object.keys(values[table][0] ?? {}).length > 0;
    const carrier = this.root.querySelector("fieldset[name=carrier]");
    if (!(carrier instanceof HTMLElement)) return;
    const isInUse = hasValues("carrier") || carrier.contains(document.activeElement);
    carrier.hidden = hasValues("main") && !isInUse && !everyKey;
  }

  /** @returns {boolean} whether a field is at fault */
  focusFault() {
    const input = this.#fields.find((entry) => entry.input.ariaInvalid === "true")?.input;
    input?.focus();
    return input !== undefined;
  }

  /** @param {SpecDraft["values"]} values */
  #build(values) {
    const focusedName = this.root.contains(document.activeElement)
      ? document.activeElement?.getAttribute("name")
      : null;
    this.#fields = [];
    if (!values) {
      this.root.replaceChildren(make("p", {}, "The form needs valid TOML. Mend the text under TOML first."));
      return;
    }
    const groups = this.tables.flatMap((table) =>
      Array.from({ length: countOf(table, values) }, (_, index) => this.#group(table, index)),
    );
    const repeating = this.tables.filter((table) => table.starter);
    const adders = repeating.map((table) => this.#button(`+ ${table.title}`, { action: "add", table: table.key }));
    const goal = groups.findIndex((group) => group.name === "goal");
    this.root.replaceChildren(...groups.slice(0, goal), make("fieldset", {}, ...adders), ...groups.slice(goal));

    // Focus goes to the table just added, or stays with its kind after a removal.
    const focused = this.#fields.findLast(
      (entry) => entry.table.key === focusedName && entry.field === entry.table.fields[0],
    );
    (focused?.input ?? adders.find((adder) => adder.name === focusedName))?.focus();
  }

  /**
   * @param {FormTable} table
   * @param {number} index
   */
  #group(table, index) {
    const title = table.starter ? `${table.title} ${index + 1}` : table.title;
    const fields = table.fields.map((field) => this.#field(table, index, field));
    const group = make("fieldset", { name: table.key }, make("div", { className: "fields" }, ...fields));
    if (!title) return group;

    const legend = make("legend", {}, title);
    if (table.starter) {
      const remover = this.#button("Remove", { action: "remove", table: table.key, index });
      remover.ariaLabel = `Remove ${title}`;
      legend.append(remover);
    }
    group.prepend(legend);
    return group;
  }

  /**
   * @param {string} text
   * @param {SpecEdit} edit
   */
  #button(text, edit) {
    const onclick = () => this.onEdit({ ...edit });
    return make("button", { type: "button", className: "link", name: edit.table, onclick }, text);
  }

  /**
   * @param {FormTable} table
   * @param {number} index
   * @param {FormField} field
   */
  #field(table, index, field) {
    const input = inputFor(field);
    input.name = fullKey(table, index, field);
    input.title = field.key + (HINTS[field.kind] ?? "");
    input.addEventListener("input", () => {
      const text = field.kind === "flag" && input instanceof HTMLInputElement ? String(input.checked) : input.value;
      this.onEdit({ action: "set", table: table.key, index, key: field.key, text });
    });
    const label = labelFor(field, input);
    this.#fields.push({ table, index, field, label, input });
    return label;
  }
}
