// Filters the tables, and looks profiles up. It compares printed values, and computes none.
// Words come from the page, so that they are translated, and are only ever set as text.
"use strict";

const byId = (id) => document.getElementById(id);
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const data = JSON.parse(byId("data").textContent);
const table = () => data.tables[byId("table").selectedIndex];
const chosenCase = () => table().cases[byId("find-case").selectedIndex];

/** Replace the options after the first `kept`. The choice stays if it is still there. */
function offer(select, labels, kept = 0) {
  const before = select.selectedOptions[0]?.text;
  select.length = kept;
  for (const label of labels) select.add(new Option(label, label));
  select.selectedIndex = Math.max(0, [...select.options].findIndex((o) => o.text === before));
}

function element(tag, words, ...children) {
  const made = document.createElement(tag);
  made.append(words, ...children);
  return made;
}

// The finder

/** Null if empty, NaN if unsound. Only the page's decimal sign counts: "1,500" is not 1.5. */
function amount(input) {
  const written = input.disabled ? "" : input.value.trim();
  const form = data.comma ? /^\d*,?\d+$/ : /^\d*\.?\d+$/;
  const value = form.test(written) ? Number(written.replace(",", ".")) : NaN;
  const unsound = written !== "" && !(value > 0);
  input.setAttribute("aria-invalid", unsound);
  return written === "" ? null : unsound ? NaN : value;
}

/** The lesser of a line's cells at some spans, or null if one is blank. */
function least([, , values, verdicts], columns) {
  if (columns.some((column) => values[column] === null)) return null;
  const column = columns.reduce((a, b) => (values[b] < values[a] ? b : a));
  const notes = new Set(columns.map((each) => data.verdicts[verdicts[each]][1]).filter(Boolean));
  return { value: values[column], governing: data.verdicts[verdicts[column]][0], notes };
}

function foundCell(cell) {
  const { decimals, unit } = chosenCase();
  const value = cell.value.toFixed(decimals).replace(".", data.comma ? "," : ".");
  const small = [cell.governing, ...cell.notes].map((words) => element("small", words));
  const made = element("td", `${value}\u00a0${unit}`, ...small);
  made.classList.toggle("noted", cell.notes.size > 0);
  return made;
}

function foundRow({ profile: [name, mass], cells }) {
  const row = element("tr", element("th", name, element("small", mass)), ...cells.map(foundCell));
  row.className = "opens";
  return row;
}

function find() {
  const { spans, spanLabels, profiles } = table();
  const limit = byId("find-limit").selectedIndex;
  const message = byId("find-message");
  const say = (key, values = {}) => message.dataset[key].replace(/\{(\w+)\}/g, (_, k) => values[k]);
  const show = (sentences, rows = []) => {
    message.textContent = sentences.filter(Boolean).join(" ");
    byId("found").querySelector("tbody").replaceChildren(...rows.map(foundRow));
    byId("found").hidden = !rows.length;
  };
  byId("find-service").disabled = byId("found-limit").hidden = !limit;
  byId("found-limit").textContent = chosenCase().limits[limit];
  const [span, load, service] = ["span", "load", "service"].map((id) => amount(byId(`find-${id}`)));
  const demands = limit ? [[0, load], [limit, service]] : [[0, load]];
  const given = [span, ...demands.map(([, value]) => value)];
  if (given.some(Number.isNaN)) return show([say("number")]);
  if (given.includes(null)) return show([say("ask")]);
  const next = spans.findIndex((each) => each >= span);
  if (next < 0 || span < spans[0]) {
    return show([say("outside", { least: spanLabels[0], most: spanLabels.at(-1) })]);
  }
  // A capacity can rise with the span, as where an overhang has a fixed length.
  const columns = spans[next] === span ? [next] : [next, next - 1];
  const lines = new Map(chosenCase().lines.map((line) => [`${line[0]} ${line[1]}`, line]));
  const read = profiles.map((profile, row) => ({
    profile,
    cells: demands.map(([each]) => {
      const line = lines.get(`${row} ${each}`);
      return line ? least(line, columns) : null;
    }),
  }));
  const valued = read.filter(({ cells }) => cells.every(Boolean));
  const adequate = valued.filter(({ cells }) => cells.every((c, i) => c.value >= demands[i][1]));
  const where = { span: spanLabels[next], shorter: spanLabels[next - 1] };
  const sentences = [
    say(columns.length > 1 ? "between" : "at", where),
    adequate.length ? say("some", { count: adequate.length }) : say("none"),
    valued.length < read.length && say("blank", { count: read.length - valued.length }),
    !limit && say("stiffness"),
  ];
  return show(sentences, adequate);
}

function chooseCase() {
  const { limits, lead, unit } = chosenCase();
  offer(byId("find-limit"), limits.slice(1), 1);
  for (const each of all(".service")) each.hidden = limits.length < 2;
  for (const each of all(".unit")) each.textContent = unit;
  byId("find-lead").textContent = lead;
  find();
}

// The filters

const plain = (words) => words.toLowerCase().replace(/\s/g, "").replaceAll("×", "x");

function filter() {
  const [wanted, limit] = [byId("filter-case").value, byId("filter-limit").value];
  const name = plain(byId("filter-profile").value);
  const misses = (cell) => !plain(cell.textContent.split(" · ")[0]).includes(name);
  for (const article of all("#tables > :not([hidden]) article, #properties article")) {
    const own = article.dataset.case;
    article.hidden = Boolean(wanted && own && own !== wanted);
    const grid = article.querySelector("table");
    const [heads, rows] = [all("thead tr", grid).at(-1), [...grid.tBodies[0].rows]];
    const inRows = grid.dataset.profiles === "rows";
    for (const row of rows) {
      const other = limit && row.dataset.limit && row.dataset.limit !== limit;
      row.hidden = Boolean(other || (inRows && misses(row.cells[0])));
    }
    const columns = inRows ? [] : all("th:not(.key)", heads);
    const over = grid.querySelector(".over");
    for (const head of columns) {
      for (const row of [heads, ...rows]) row.cells[head.cellIndex].hidden = misses(over ?? head);
    }
    const none = (inRows ? rows : columns).every((each) => each.hidden);
    grid.parentElement.hidden = none;
    article.querySelector(".empty").hidden = !none;
  }
}

function chooseTable() {
  const index = String(byId("table").selectedIndex);
  for (const each of all("[data-table]")) each.hidden = each.dataset.table !== index;
  const held = (key) => {
    const marked = all(`#tables [data-table="${index}"] [data-${key}]`);
    return [...new Set(marked.map((each) => each.dataset[key]))];
  };
  offer(byId("filter-case"), held("case"), 1);
  offer(byId("filter-limit"), held("limit"), 1);
  byId("filter-limit").parentElement.hidden = byId("filter-limit").length < 3;
  offer(byId("find-case"), table().cases.map((each) => each.title));
  byId("span-name").textContent = table().spanName;
  chooseCase();
  filter();
}

// What governs a cell, or why it is blank

function meaning(cell) {
  const legend = all("[data-mark]", cell.closest("article"));
  const find = (mark) => legend.find((each) => each.dataset.mark === mark.textContent);
  return all("sup", cell).map((mark) => find(mark)?.textContent).filter(Boolean).join(" · ");
}

document.addEventListener("mouseover", ({ target }) => {
  const cell = target.closest?.("article td");
  if (cell) cell.title = meaning(cell);
});

document.addEventListener("click", ({ target }) => {
  const cell = target.closest?.("article td");
  const words = cell ? meaning(cell) : "";
  document.querySelector(".picked")?.classList.remove("picked");
  byId("detail").hidden = !words;
  if (!words) return;
  cell.classList.add("picked");
  // On a narrow screen the keys of the row have scrolled out of view.
  const heads = [...all("thead tr", cell.closest("table")).at(-1).cells];
  const oneLine = (each) => each.textContent.replaceAll("\n", " ");
  const keys = all(".key", cell.parentElement).map((key) => {
    const [name, unit = ""] = heads[key.cellIndex].textContent.split("\n");
    return `${name} ${oneLine(key)} ${unit}`.trim();
  });
  const over = cell.closest("table").querySelector(".over");
  const column = [over, heads[cell.cellIndex]].filter(Boolean).map(oneLine).join(" ");
  const place = [oneLine(cell.parentElement.cells[0]), ...keys, column].join(" · ");
  const value = element("b", `${cell.firstChild.textContent.trim()} · ${words}`);
  byId("detail").replaceChildren(element("small", place), value);
});

byId("table").addEventListener("change", chooseTable);
byId("find-case").addEventListener("change", chooseCase);
for (const id of ["span", "load", "limit", "service"]) byId(`find-${id}`).addEventListener("input", find);
for (const id of ["case", "profile", "limit"]) byId(`filter-${id}`).addEventListener("input", filter);
for (const each of all(".scripted")) each.hidden = false;
chooseTable();
