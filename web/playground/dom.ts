/** The page's elements. Users' text only ever goes in as text. */

export function byId<T extends HTMLElement>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page lacks #${id}`);
  return found;
}

export const element = (id: string) => byId(id, HTMLElement);
export const field = (id: string) => byId(id, HTMLInputElement);

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function onClick(id: string, action: () => unknown): void {
  element(id).addEventListener("click", () => void action());
}

/** Passes on only what is a finite 32-bit number. */
export function onNumber(input: HTMLInputElement, action: (value: number) => void): void {
  input.addEventListener("input", () => {
    if (Number.isFinite(Math.fround(input.valueAsNumber))) action(input.valueAsNumber);
  });
}

/** Leaves alone a field that is being typed in. */
export function showNumber(input: HTMLInputElement, value: number | null): void {
  if (input.type === "range" || document.activeElement !== input) input.value = String(value ?? "");
}

export const brief = (value: number, digits = 4) => String(Number(value.toPrecision(digits)));

export function rangeInWords({
  range: [low, high],
  hasNaN = false,
}: {
  range: [number, number];
  hasNaN?: boolean;
}): string {
  const ends = low <= high ? [`${brief(low, 3)} to ${brief(high, 3)}`] : [];
  return [...ends, ...(hasNaN ? ["NaN in pink"] : [])].join(", ") || "none";
}

/** The range and the time of what is in view. */
export function showFigures(
  range: string,
  about: string,
  { milliseconds, isDraft }: { milliseconds: number; isDraft: boolean },
): void {
  element("range").textContent = range;
  element("time").textContent = `${brief(milliseconds, 2)} ms for ${about}${isDraft ? ", refining" : ""}`;
}

export function notify(message: string): void {
  element("notice-text").textContent = message;
  element("notice").hidden = message === "";
}

/** Says on the button whether it worked. A page that is not secure has no clipboard. */
export async function copy(button: HTMLElement, text: string): Promise<boolean> {
  const label = (button.dataset.label ??= button.textContent);
  const copied = await Promise.resolve()
    .then(() => navigator.clipboard.writeText(text))
    .then(
      () => true,
      () => false,
    );
  button.textContent = copied ? "Copied" : "Not copied";
  setTimeout(() => (button.textContent = label), 1500);
  return copied;
}

export function save(name: string, contents: Blob): void {
  const href = URL.createObjectURL(contents);
  make("a", { href, download: name }).click();
  setTimeout(() => {
    URL.revokeObjectURL(href);
  }, 60_000);
}
