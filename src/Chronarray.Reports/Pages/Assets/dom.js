/**
 * Makes an element. Strings among the children become text, never markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  element.append(...children);
  return element;
}

/** @param {string} name of a variable in the style sheet */
export function styleValue(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

/** @param {number} ink a place in the palette, or −1 for the neutral colour */
export function inkColour(ink, opacity = 1) {
  const hex = styleValue(ink < 0 ? "neutral" : `ink-${ink % 8}`);
  return `rgba(${[1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)).join(",")},${opacity})`;
}

/** The colour at a share of the way up the scale, dimmed by a factor. @returns {(share: number, brightness?: number) => string} */
export function scaleColour() {
  const stops = styleValue("scale")
    .split(" ")
    .map((hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)));
  return (share, brightness = 1) => {
    const place = Math.min(Math.max(0, share), 1) * (stops.length - 1);
    const [below, above] = [stops[Math.floor(place)], stops[Math.ceil(place)]];
    return `rgb(${below.map((part, i) => Math.round(brightness * (part + (above[i] - part) * (place % 1)))).join(",")})`;
  };
}

/** Plotly reads some tags and links in its labels. @param {string} text */
export function inert(text) {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}
