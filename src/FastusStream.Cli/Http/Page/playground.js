import { call } from "./api.js";
import { element, faint, plural, say } from "./dom.js";
import { Editor } from "./editor.js";
import { eventCard } from "./event.js";

const TYPING_MILLISECONDS = 500;

const [form, outcome, state, mistakes, templates, stages, ruleNames] =
  ["trial", "outcome", "trial-state", "mistakes", "templates", "stages", "rule-names"].map(id => document.getElementById(id));
const openStages = new Set(["patterns", "why-not"]);
let editor, timer, isRunning, isStale;

export function start() {
  form.oninput = event => {
    if (event.target.name === "file" || (event.target.name === "whyNot" && event.target.value && !editor?.rules().has(event.target.value))) return;
    clearTimeout(timer);
    timer = setTimeout(run, TYPING_MILLISECONDS);
  };
  form.onsubmit = event => {
    event.preventDefault();
    clearTimeout(timer);
    run();
  };
  run();
}

/** One trial runs at a time. What is typed meanwhile is tried next, and only the last answer is shown. */
async function run() {
  if (isStale = isRunning) return;
  isRunning = true;
  outcome.ariaBusy = "true";
  say(state, "Running…");
  let answer;
  try {
    editor ??= new Editor((await call("v1/rules")).files, form.elements);
    answer = await call("v1/explain", { article: form.elements.article.value, edits: editor.edits, whyNot: form.elements.whyNot.value.trim() });
  } catch (error) {
    answer = { problems: [error.message] };
  }
  isRunning = false;
  if (isStale) return run();
  show(answer);
  outcome.ariaBusy = "false";
}

function show({ problems, result, sentences, stages: notes = {} }) {
  const rules = editor?.rules() ?? new Map();
  ruleNames.replaceChildren(...[...rules.keys()].map(name => new Option(name)));
  mistakes.replaceChildren(...problems.map(mistake));
  say(state, !result ? "Nothing was run." : result.skipped ? "No pack reads this article's language." : plural(result.templates.length, "template"));
  templates.replaceChildren(...result?.templates.map(template => eventCard(template, result, sentences)) ?? []);
  const sections = Object.entries(notes).sort(([a], [b]) => (b === "why-not") - (a === "why-not"));
  stages.replaceChildren(...sections.map(([stage, own]) => element("details",
    { className: "panel", open: openStages.has(stage), ontoggle: event => event.target.open ? openStages.add(stage) : openStages.delete(stage) },
    element("summary", {}, stage, " ", !own.length && faint("none")),
    outline(own, rules))));
}

const link = (text, onclick) => element("button", { type: "button", className: "link", onclick }, text);

/** A message that starts with a place in a rule file leads there. */
function mistake(message) {
  const [, place, file, line, column, rest] = /^((.+?):(\d+):(\d+))(: .*)$/s.exec(message) ?? [];
  const path = file?.replaceAll("\\", "/");
  return element("li", {}, editor?.has(path) ? [link(place, () => editor.open(path, +line, +column)), rest] : message);
}

function outline(notes, rules) {
  const toRule = name => rules.has(name) ? link(name, () => editor.open(rules.get(name).file, rules.get(name).line)) : faint(name);
  return element("ul", {}, notes.map(({ label, words, remark, rule, details }) => element("li", {},
    label && element("span", {}, label),
    words && element("q", { dir: "auto" }, words),
    faint(remark),
    rule?.split(", ").map(toRule),
    details && outline(details, rules))));
}
