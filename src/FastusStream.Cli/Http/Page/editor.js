/** The playground's copies of the rule files, shown one at a time in a text area. */
export class Editor {
  #originals;
  #fields;

  /** The texts that differ from the server's, by file. */
  edits = JSON.parse(sessionStorage.getItem("edits")) ?? {};

  constructor(originals, fields) {
    this.#originals = originals;
    this.#fields = fields;
    const files = Object.keys(originals);
    this.edits = Object.fromEntries(Object.entries(this.edits).filter(([file]) => file in originals));
    fields.file.replaceChildren(...files.map(file => new Option(file, file)));
    fields.file.onchange = () => this.open(fields.file.value);
    fields.rules.oninput = () => this.#keep();
    fields.revert.onclick = () => {
      fields.rules.value = originals[fields.file.value];
      fields.rules.dispatchEvent(new Event("input", { bubbles: true }));
      fields.rules.focus();
    };
    this.open(Object.keys(this.edits)[0] ?? files.find(file => /^pattern /m.test(originals[file])) ?? files[0]);
  }

  /** Every named rule, with its file and line. */
  rules() {
    return new Map(Object.keys(this.#originals).flatMap(file => this.#text(file).split("\n").flatMap((line, index) => {
      const name = /^(?:rule|refer|pattern|screen|apart|filter|model|spelling) +([^\s#]+)/.exec(line)?.[1];
      return name ? [[`${file.split("/")[0]}/${name}`, { file, line: index + 1 }]] : [];
    })));
  }

  has(file) {
    return file in this.#originals;
  }

  /** Shows a file, and with a line also puts the caret there. */
  open(file, line, column = 1) {
    const { rules } = this.#fields;
    this.#fields.file.value = file;
    rules.value = this.#text(file);
    rules.scrollTop = 0;
    this.#keep();
    if (!line) return;
    const caret = rules.value.split("\n", line - 1).reduce((sum, text) => sum + text.length + 1, column - 1);
    rules.setSelectionRange(caret, caret);
    rules.focus();
    rules.scrollTop = (line - 2) * parseFloat(getComputedStyle(rules).lineHeight);
  }

  #text(file) {
    return this.edits[file] ?? this.#originals[file];
  }

  #keep() {
    const { file, rules, revert } = this.#fields;
    revert.disabled = rules.value === this.#originals[file.value];
    if (revert.disabled) delete this.edits[file.value];
    else this.edits[file.value] = rules.value;
    sessionStorage.setItem("edits", JSON.stringify(this.edits));
    for (const option of file.options) option.text = option.value in this.edits ? `${option.value} (edited)` : option.value;
  }
}
