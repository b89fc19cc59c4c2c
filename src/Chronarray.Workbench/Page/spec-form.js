import { make } from "./dom.js";

/** @type {Record<string, string>} */
const HINTS = {
  range: ": a number, or a range such as 0.5 to 0.9",
  list: ": numbers with commas between them, or a row or column pasted from a spreadsheet",
};

/** The spec as fields. It shows a draft and reports edits; the server turns those into text. */
export class SpecForm {
  /** @type {{ table: FormTable, index: number, field: FormField, label: HTMLLabelElement, input: HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement }[]} */
  #fields = [];
  #shape = "";
  #message = make("p", { className: "fault", id: "field-fault" });

  /** @param {HTMLElement} root @param {FormTable[]} tables @param {(edit: SpecEdit) => void} onEdit */
  constructor(root, tables, onEdit) {
    this.root = root;
    this.tables = tables;
    this.onEdit = onEdit;
  }

  /** @param {SpecDraft} draft @param {boolean} everyKey */
  show({ values, fault }, everyKey) {
    const shape = values
      ? this.tables.map((table) => (table.starter ? values[table.key].length : 1)).join()
      : "not TOML";
    if (shape !== this.#shape) this.#build(values);
    this.#shape = shape;
    this.#message.remove();
    for (const { table, index, field, label, input } of this.#fields) {
      const text = values?.[table.key][index]?.[field.key];
      const isFocused = input === document.activeElement;
      const isAtFault = fault?.key === input.name;
      if (input instanceof HTMLInputElement && input.type === "checkbox")
        input.checked = (text ?? field.default) === "true";
      else if (input instanceof HTMLSelectElement)
        input.value = (text ?? "").trim().toLowerCase().replaceAll(/[- ]/g, "_");
      else if (!isFocused) input.value = text ?? "";
      label.hidden = !(everyKey || field.is_common || text !== undefined || isFocused || isAtFault);
      input.ariaInvalid = String(isAtFault);
      input.setAttribute("aria-describedby", isAtFault ? this.#message.id : "");
      if (isAtFault) label.after(Object.assign(this.#message, { textContent: fault.message }));
    }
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
      Array.from({ length: table.starter ? values[table.key].length : 1 }, (_, index) => this.#group(table, index)),
    );
    const adders = this.tables
      .filter((table) => table.starter)
      .map((table) =>
        make(
          "button",
          {
            type: "button",
            className: "link",
            name: table.key,
            onclick: () => this.onEdit({ action: "add", table: table.key }),
          },
          `+ ${table.title}`,
        ),
      );
    const goal = groups.findIndex((group) => group.name === "goal");
    this.root.replaceChildren(...groups.slice(0, goal), make("fieldset", {}, ...adders), ...groups.slice(goal));

    // Focus goes to the table just added, or stays with its kind after a removal.
    const focused = this.#fields.findLast(
      (entry) => entry.table.key === focusedName && entry.field === entry.table.fields[0],
    );
    (focused?.input ?? adders.find((adder) => adder.name === focusedName))?.focus();
  }

  /** @param {FormTable} table @param {number} index */
  #group(table, index) {
    const title = table.starter ? `${table.title} ${index + 1}` : table.title;
    const remover = make(
      "button",
      {
        type: "button",
        className: "link",
        name: table.key,
        ariaLabel: `Remove ${title}`,
        onclick: () => this.onEdit({ action: "remove", table: table.key, index }),
      },
      "Remove",
    );
    const fields = make(
      "div",
      { className: "fields" },
      ...table.fields.map((field) => this.#field(table, index, field)),
    );
    return make(
      "fieldset",
      { name: table.key },
      ...(title ? [make("legend", {}, title, table.starter ? remover : "")] : []),
      fields,
    );
  }

  /** @param {FormTable} table @param {number} index @param {FormField} field */
  #field(table, index, field) {
    const isFlag = field.kind === "flag";
    const input = field.choices
      ? make(
          "select",
          {},
          new Option(field.default ? `(${field.default})` : "", ""),
          ...field.choices.map((choice) => new Option(choice)),
        )
      : field.kind === "block"
        ? make("textarea", { rows: 3, wrap: "off" })
        : make("input", {
            type: isFlag ? "checkbox" : "text",
            placeholder: field.default,
            autocomplete: "off",
            spellcheck: false,
          });
    input.name = `${table.key}${table.starter ? `[${index}]` : ""}${table.key && "."}${field.key}`;
    input.title = field.key + (HINTS[field.kind] ?? "");
    input.addEventListener("input", () =>
      this.onEdit({
        action: "set",
        table: table.key,
        index,
        key: field.key,
        text: isFlag && input instanceof HTMLInputElement ? String(input.checked) : input.value,
      }),
    );
    const label = make(
      "label",
      { className: isFlag ? "flag" : ["text", "block", "list"].includes(field.kind) ? "whole" : "" },
      ...(isFlag ? [input, field.label] : [field.label, input]),
    );
    this.#fields.push({ table, index, field, label, input });
    return label;
  }
}
