interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Builds a text from edited ranges of a source, and remembers where each part came from. */
export class Splicer {
  output = "";
  readonly #source: string;
  readonly #edits: Edit[] = [];
  readonly #origins: { readonly output: number; readonly source: number }[] = [];

  constructor(source: string) {
    this.#source = source;
  }

  /** Notes an edit for `copy` to make. Edits at one place are made in the order given. */
  replace(start: number, end: number, text: string): void {
    this.#edits.push({ start, end, text });
  }

  /** Appends new text, which stands for the source at offset `origin`. */
  write(text: string, origin: number): void {
    this.#origins.push({ output: this.output.length, source: origin });
    this.output += text;
  }

  /** Appends a range of the source, with the edits that lie in it. */
  copy(start: number, end: number): void {
    const edits = this.#edits.filter((edit) => edit.start >= start && edit.end <= end);
    let at = start;
    for (const edit of edits.sort((a, b) => a.start - b.start)) {
      this.write(this.#source.slice(at, edit.start) + edit.text, at);
      at = edit.end;
    }
    this.write(this.#source.slice(at, end), at);
  }

  /** The offset in the source that an offset in the output came from. */
  origin(offset: number): number {
    const part = this.#origins.findLast(({ output }) => output <= offset);
    if (!part) return 0;
    const lineEnd = this.#source.indexOf("\n", part.source);
    const isOneLine = lineEnd >= 0 && !this.output.slice(part.output, offset).includes("\n");
    // New text may be longer than what it stands for, but belongs to the same line.
    return Math.min(part.source + offset - part.output, isOneLine ? lineEnd : this.#source.length);
  }
}
