import { element, faint } from "./dom.js";

/** One template: where it comes from and its sentences, with the evidence marked, beside its slots. */
export function eventCard(template, result, sentences) {
  const fills = Object.entries(template.slots).flatMap(([slot, fills]) => fills.map(fill => ({ slot, fill })));
  const spans = fills.filter(({ fill }) => fill.text).flatMap(({ slot, fill }) => fill.evidence.map(evidence => ({ ...evidence, slot })));
  const anchors = fills.flatMap(({ fill }) => fill.evidence);
  const own = sentences.filter(sentence => anchors.some(span => within(span, sentence)));
  const quoted = own.some(sentence => sentence.zone === "text") ? own.filter(sentence => sentence.zone === "text") : own;

  return element("article", { className: "event panel" },
    element("div", {},
      element("h3", {}, template.type, faint(`${Math.round(template.confidence * 100)}% · ${template.pack}`)),
      byline(result),
      quoted.map(sentence => element("blockquote", { dir: "auto" }, marked(sentence, spans)))),
    element("table", {}, fills.map(({ slot, fill }) => element("tr", {},
      element("th", { scope: "row" }, slot),
      element("td", {}, fill.text && element("bdi", {}, fill.text), " ", faint(meaning(fill)))))));
}

const within = (span, sentence) => span.zone === sentence.zone && span.start >= sentence.start && span.start < sentence.start + [...sentence.text].length;

function byline({ title, articleId, published, source, url }) {
  const name = element("bdi", {}, title ?? articleId);
  const link = /^https?:\/\//i.test(url ?? "") ? element("a", { href: url, rel: "noreferrer" }, name) : name;
  return element("p", { className: "faint" }, link, source && ` · ${source}`, published && [" · ", element("time", { dateTime: published }, published.slice(0, 10))]);
}

/** Offsets count code points, and spans may overlap, so the text is cut wherever one starts or ends. */
function marked(sentence, spans) {
  const characters = [...sentence.text];
  const own = spans.filter(span => within(span, sentence)).map(span => ({ ...span, start: span.start - sentence.start, end: span.end - sentence.start }));
  const cuts = [...new Set([0, characters.length, ...own.flatMap(span => [span.start, span.end])])].sort((a, b) => a - b);
  return cuts.slice(1).map((end, index) => {
    const text = characters.slice(cuts[index], end).join("");
    const reasons = own.filter(span => span.start < end && span.end >= end).map(span => `${span.slot} (${span.rule})`);
    return reasons.length ? element("mark", { title: [...new Set(reasons)].join("\n") }, text) : text;
  });
}

/** A fill's fields, but for those that only repeat some of its words. */
function meaning({ text = "", evidence, latitude, longitude, ...fields }) {
  const words = ` ${text.replace(/\s+/g, " ")} `;
  return Object.entries(fields)
    .filter(([, value]) => typeof value !== "string" || !words.includes(` ${value} `))
    .map(([name, value]) => name === "value" ? value : `${name} ${value}`)
    .concat(latitude === undefined ? [] : `at ${latitude}, ${longitude}`)
    .join(" · ");
}
