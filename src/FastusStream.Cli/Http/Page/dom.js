/** Makes an element. Strings among its children become text, which is the only way that words reach the page. */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.flat().filter(child => child));
  return made;
}

export const faint = text => text && element("span", { className: "faint" }, text);

export const plural = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** Sets a live region's text only if it differs, so that a screen reader does not say it again. */
export function say(region, text) {
  if (region.textContent !== text) region.textContent = text;
}
