// The URL holds the whole view. The forms are filled from it, and write their changes to it.

const namedFields = (form) => [...form.elements].filter(({ name }) => name);
const isBox = (field) => field.type === "checkbox";

export function parameter(name) {
  return new URLSearchParams(location.search).get(name);
}

/** @param changes by parameter. One that is null is removed. */
export function addressWith(changes) {
  const parameters = new URLSearchParams(location.search);
  for (const [name, value] of Object.entries(changes)) {
    if (value === null) parameters.delete(name);
    else parameters.set(name, value);
  }
  return `/?${parameters}`.replace(/\?$/, "");
}

/** @param isNewStep whether Back returns to the view before the change */
export function record(changes, isNewStep = true, state = history.state) {
  const address = addressWith(changes);
  const isSame = address === addressWith({}) && state === history.state;
  if (!isSame) history[isNewStep ? "pushState" : "replaceState"](state, "", address);
}

function defaultOf(field) {
  if (isBox(field))
    return boxesOf(field)
      .map(({ value }) => value)
      .join();
  if (!field.options) return field.defaultValue;
  return ([...field.options].find((it) => it.defaultSelected) ?? field.options[0])?.value ?? "";
}

function boxesOf({ form, name }) {
  return namedFields(form).filter((field) => field.name === name);
}

function enteredIn(field) {
  if (!isBox(field)) return field.value;
  return boxesOf(field)
    .flatMap(({ checked, value }) => (checked ? value : []))
    .join();
}

export function settingOf(field) {
  return parameter(field.name) ?? defaultOf(field);
}

/** What the URL says for each field of a form. An empty text field is left out. */
export function settingsOf(form) {
  const given = namedFields(form).filter((field) => isBox(field) || settingOf(field).trim());
  return Object.fromEntries(given.map((field) => [field.name, settingOf(field).trim()]));
}

/** The changes that make the URL say what the form says. Defaults stay out of it. */
export function changesIn(form) {
  const changeOf = (field) => (enteredIn(field) === defaultOf(field) ? null : enteredIn(field));
  return Object.fromEntries(namedFields(form).map((field) => [field.name, changeOf(field)]));
}

export function fill(form) {
  for (const field of namedFields(form)) {
    if (isBox(field)) field.checked = settingOf(field).split(",").includes(field.value);
    else field.value = settingOf(field);
  }
}
