// Filters the tables, and looks profiles up. It reads the tabulated values, and designs nothing.
// Words come from the page, so that they are translated, and are only ever set as text.
// A maker's own page may lack any field that starts hidden, so none of those is taken for granted.
"use strict";

const byId = (id) => document.getElementById(id);
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const data = JSON.parse(byId("data").textContent);
const table = () => data.tables[byId("table").selectedIndex];
const chosenCase = () => table().cases[byId("find-case").value];
const chosenFamily = () => byId("family")?.value ?? "";

/** Replace the options after the first `kept`. The choice stays if it is still there. */
function offer(select, labels, kept = 0, values = labels) {
  const before = select.selectedOptions[0]?.text;
  select.length = kept;
  labels.forEach((label, i) => select.add(new Option(label, values[i])));
  select.selectedIndex = Math.max(0, [...select.options].findIndex((o) => o.text === before));
}

function element(tag, words, ...children) {
  const made = document.createElement(tag);
  made.append(words, ...children);
  return made;
}

/** Show or hide a field with its label. */
function reveal(id, shown) {
  if (byId(id)) byId(id).closest("label").hidden = !shown;
}

function write(selector, words) {
  for (const each of all(selector)) each.textContent = words;
}

// The finder

const NOISE = 1e-9; // binary noise must not turn an exact 2.30 into 2.29
const inUse = (input) => input && !input.disabled && !input.closest("label").hidden;
const figures = (value, decimals) => value.toFixed(decimals).replace(".", data.comma ? "," : ".");
const say = (key, values = {}) =>
  byId("find-message").dataset[key]?.replace(/\{(\w+)\}/g, (_, name) => values[name]);

/** Null if empty, NaN if unsound. Only the page's decimal sign counts: "1,500" is not 1.5. */
function amount(name) {
  const input = byId(`find-${name}`);
  const written = inUse(input) ? input.value.trim() : "";
  const form = data.comma ? /^\d*,?\d+$/ : /^\d*\.?\d+$/;
  const value = form.test(written) ? Number(written.replace(",", ".")) : NaN;
  const unsound = written !== "" && !(value > 0);
  input?.setAttribute("aria-invalid", unsound);
  return written === "" ? null : unsound ? NaN : value;
}

/** The lesser of a line's cells at some spans, or null if one is blank. */
function least([, , values, verdicts], columns) {
  if (columns.some((column) => values[column] === null)) return null;
  const column = columns.reduce((a, b) => (values[b] < values[a] ? b : a));
  const notes = new Set(columns.map((each) => data.verdicts[verdicts[each]][1]).filter(Boolean));
  return { value: values[column], governing: data.verdicts[verdicts[column]][0], notes };
}

/** The unit in which loads are given, and the factor from it to that of the values. */
function loadUnit(centres) {
  const { area, decimals } = table();
  if (centres === null) return { unit: chosenCase().unit, decimals, factor: 1 };
  return { ...area, factor: (area.factor * centres) / area.metre };
}

/** What has been asked. Each demand has the lines of its case, and its factor on own weight. */
function question() {
  const { cases, weight } = table();
  const own = chosenCase();
  const limit = byId("find-limit").selectedIndex;
  byId("find-service").disabled = !limit;
  const names = ["span", "load", "service", "uplift", "centres", "depth"];
  const given = Object.fromEntries(names.map((name) => [name, amount(name)]));
  const added = inUse(byId("find-weight")) && byId("find-weight").checked;
  const factors = !own.up && (added || weight?.deducted) ? weight.factors : [0, 0];
  const demand = (load, { lines }, wanted, weightFactor) => {
    const byProfile = lines.filter((line) => line[1] === wanted).map((line) => [line[0], line]);
    return { load, weightFactor, lines: new Map(byProfile) };
  };
  const demands = [demand(given.load, own, 0, factors[0])];
  if (limit) demands.push(demand(given.service, own, limit, factors[1]));
  if (given.uplift !== null) demands.push(demand(given.uplift, cases[own.uplift], 0, 0));
  const unsound = Object.values(given).some(Number.isNaN);
  return { ...given, limit, demands, unsound, loads: loadUnit(given.centres) };
}

/** One profile under one demand: what it carries beside own weight, and the share that is used. */
function check(row, demand, asked, columns) {
  const cell = demand.lines.has(row) ? least(demand.lines.get(row), columns) : null;
  if (!cell) return null;
  const { systems, weight } = table();
  const { factor, decimals } = asked.loads;
  const height = weight?.axial ? asked.span : 1;
  const own = demand.weightFactor * systems[chosenCase().system].weights[row] * height;
  const whole = weight?.deducted ? cell.value + own : cell.value;
  const scale = 10 ** decimals;
  const carries = Math.floor(((whole - own) / factor) * scale + NOISE) / scale;
  const used = (demand.load * factor + own) / whole;
  return { ...cell, carries, used, adequate: carries >= demand.load };
}

/** The profiles of the chosen family that are shallow enough, lightest first. */
function candidates(asked, columns) {
  const { profiles, families, depths, systems } = table();
  const { masses, ends } = systems[chosenCase().system];
  const wanted = (row) => [families[row], ""].includes(chosenFamily());
  const fits = (row) => depths[row] <= (asked.depth ?? Infinity);
  const read = (row) => ({
    name: profiles[row][0],
    mass: masses[row][columns[0]] ?? masses[row][0],
    bare: profiles[row][1],
    end: ends[row],
    cells: asked.demands.map((demand) => check(row, demand, asked, columns)),
  });
  const rows = [...profiles.keys()].filter(wanted).filter(fits);
  return rows.map(read).sort((a, b) => a.mass - b.mass);
}

const massOf = ({ mass }) => `${figures(mass, 2)}\u00a0${table().massUnit}`;

function foundRow(found, { unit, decimals }) {
  const small = (words) => element("small", words);
  const ends = found.end ? [small(say("ends", { profile: found.end }) ?? "")] : [];
  const row = element("tr", element("th", found.name, small(massOf(found)), ...ends));
  row.className = "opens";
  for (const cell of found.cells) {
    const remarks = [cell.governing, ...cell.notes].map(small);
    const made = element("td", `${figures(cell.carries, decimals)}\u00a0${unit}`, ...remarks);
    made.classList.toggle("noted", cell.notes.size > 0);
    row.append(made);
  }
  const used = Math.ceil(100 * Math.max(...found.cells.map((cell) => cell.used)) - NOISE);
  if (byId("found-used")) row.append(element("td", `${used}\u00a0%`));
  return row;
}

/** Why a question has no answer, if it has none. */
function obstacle(asked) {
  const { spans, spanLabels, area } = table();
  if (asked.unsound) return say("number");
  if (asked.span === null || asked.demands.some(({ load }) => load === null)) return say("ask");
  if (asked.span < spans[0] || asked.span > spans.at(-1)) {
    return say("outside", { least: spanLabels[0], most: spanLabels.at(-1) });
  }
  const ratio = asked.service && chosenCase().loadRatio;
  if (ratio && asked.load < ratio.least * asked.service - NOISE) return ratio.words;
  const range = asked.centres === null ? null : chosenCase().centres;
  const metres = range && asked.centres / area.metre;
  return range && (metres < range.least - NOISE || metres > range.most + NOISE) && range.words;
}

function show(asked, sentences, rows = []) {
  write(".unit", asked.loads.unit);
  write("#found-limit", chosenCase().limits[asked.limit]);
  const heads = { limit: asked.limit, uplift: asked.uplift, used: true };
  for (const [name, shown] of Object.entries(heads)) {
    if (byId(`found-${name}`)) byId(`found-${name}`).hidden = !shown;
  }
  byId("find-message").textContent = sentences.filter(Boolean).join(" ");
  const body = byId("found").querySelector("tbody");
  body.replaceChildren(...rows.map((row) => foundRow(row, asked.loads)));
  byId("found").hidden = !rows.length;
}

function find() {
  const { spans, spanLabels } = table();
  const asked = question();
  if (obstacle(asked)) return show(asked, [obstacle(asked)]);
  const next = spans.findIndex((each) => each >= asked.span);
  // A capacity can rise with the span, as where an overhang has a fixed length.
  const columns = spans[next] === asked.span ? [next] : [next, next - 1];
  const read = candidates(asked, columns);
  const valued = read.filter(({ cells }) => cells.every(Boolean));
  const adequate = valued.filter(({ cells }) => cells.every((cell) => cell.adequate));
  const where = { span: spanLabels[next], shorter: spanLabels[next - 1] };
  const sentences = [
    say(columns.length > 1 ? "between" : "at", where),
    adequate.length ? say("some", { count: adequate.length }) : say("none"),
    valued.length < read.length && say("blank", { count: read.length - valued.length }),
    !asked.limit && say("stiffness"),
    asked.centres === null && chosenCase().centres?.words,
    adequate.some((each) => massOf(each) !== each.bare) && say("run"),
  ];
  return show(asked, sentences, adequate);
}

function chooseCase() {
  const { limits, lead, uplift, up } = chosenCase();
  const { weight } = table();
  offer(byId("find-limit"), limits.slice(1), 1);
  for (const each of all(".service")) each.hidden = limits.length < 2;
  reveal("find-uplift", uplift !== null);
  reveal("find-weight", weight && !weight.deducted && !up);
  write("#find-lead", lead);
  find();
}

/** The cases that take both directions come first, and then those of an upward load alone. */
function offerCases() {
  const { cases, spanName, area, depthUnit, basis, upward } = table();
  const order = [...cases.keys()].sort((a, b) => cases[a].up - cases[b].up);
  const name = (each) => (each.uplift !== null && byId("find-uplift") ? each.bothWays : each.title);
  offer(byId("find-case"), order.map((i) => name(cases[i])), 0, order);
  reveal("find-centres", area);
  reveal("find-depth", true);
  write("#span-name", spanName);
  write("#centres-unit", area?.centresUnit);
  write("#depth-unit", depthUnit);
  write(".basis", ` (${basis})`);
  write(".upward", upward);
  chooseCase();
}

// The filters

const ROW_KEYS = ["limit", "span"].filter((key) => byId(`filter-${key}`));
const plain = (words) => words.toLowerCase().replace(/\s/g, "").replaceAll("×", "x");

/** Hide what does not match in one table, and say whether anything is left. */
function narrow(grid, name, keys) {
  const misses = (cell) => !plain(cell.textContent.split(" · ")[0]).includes(name);
  const rows = [...grid.tBodies[0].rows];
  const inRows = grid.dataset.profiles === "rows";
  for (const row of rows) {
    const other = keys.some(([key, value]) => value && (row.dataset[key] ?? value) !== value);
    row.hidden = Boolean(other || (inRows && misses(row.cells[0])));
  }
  grid.hidden = inRows ? rows.every((row) => row.hidden) : misses(grid.querySelector("th"));
  return !grid.hidden;
}

function filter() {
  const wanted = byId("filter-case").value;
  const keys = ROW_KEYS.map((key) => [key, byId(`filter-${key}`).value]);
  const name = plain(byId("filter-profile").value);
  for (const article of all("#tables > :not([hidden]) article, #properties article")) {
    const own = article.dataset.case;
    article.hidden = Boolean(wanted && own && own !== wanted);
    const any = all("table", article).map((grid) => narrow(grid, name, keys)).includes(true);
    article.querySelector(".numbers").hidden = !any;
    article.querySelector(".empty").hidden = any;
  }
}

/** Show the chosen family, or those of the chosen table. One that is in no table is always shown. */
function chooseFamily() {
  const has = (each, family) => each.families.includes(family);
  const belongs = (family) => has(table(), family) || !data.tables.some((t) => has(t, family));
  for (const each of all("[data-family]")) {
    const own = each.dataset.family;
    each.hidden = chosenFamily() ? own !== chosenFamily() : !belongs(own);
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
  for (const key of ROW_KEYS) {
    offer(byId(`filter-${key}`), held(key), 1);
    reveal(`filter-${key}`, held(key).length > 1);
  }
  if (byId("family")) offer(byId("family"), held("family").filter(Boolean), 1);
  reveal("family", held("family").length > 1);
  chooseFamily();
  offerCases();
  filter();
}

// What governs a cell, or why it is blank

/** The headings over a cell, from the top down. */
function headsOver(cell) {
  return [...cell.closest("table").tHead.rows].map((row) => {
    let reached = 0;
    return [...row.cells].find((head) => (reached += head.colSpan) > cell.cellIndex);
  });
}

function meaning(cell) {
  if (!cell.matches("tbody td:not(.key)")) return "";
  const legend = all("[data-mark]", cell.closest("article"));
  const find = (mark) => legend.find((each) => each.dataset.mark === mark.textContent);
  const unmarked = /\d/.test(cell.firstChild?.textContent) && !cell.querySelector("sup:not(.note)");
  const usual = cell.parentElement.dataset.usual ?? headsOver(cell).at(-1).dataset.usual;
  const said = [unmarked && usual, ...all("sup", cell).map((mark) => find(mark)?.textContent)];
  return said.filter(Boolean).join(" · ");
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
  const column = headsOver(cell).map(oneLine).filter(Boolean).join(" ");
  const place = [oneLine(cell.parentElement.cells[0]), ...keys, column].join(" · ");
  const value = element("b", `${cell.firstChild.textContent.trim()} · ${words}`);
  byId("detail").replaceChildren(element("small", place), value);
});

byId("table").addEventListener("change", chooseTable);
byId("find-case").addEventListener("change", chooseCase);
byId("family")?.addEventListener("change", chooseFamily);
for (const field of all("#finder input, #find-limit, #family")) field.addEventListener("input", find);
for (const id of ["case", "profile", ...ROW_KEYS]) byId(`filter-${id}`).addEventListener("input", filter);
for (const each of all(".scripted")) each.hidden = false;
chooseTable();
