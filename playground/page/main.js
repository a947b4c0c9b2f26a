// The page: its menu of languages, its buttons and its address. The build defines `LANGUAGES`.

import { readAddress, writeAddress } from "./address.js";
import { byId, element } from "./dom.js";
import { Workbench } from "./workbench.js";

/** Safari refuses more than a hundred changes of the address in ten seconds. */
const ADDRESS_DELAY = 300;
const NOTICE_TIME = 6000;

const languages = LANGUAGES;
/** The texts of the languages that were left. */
const drafts = new Map();
let addressTimer, noticeTimer;

const workbench = new Workbench(() => {
  clearTimeout(addressTimer);
  addressTimer = setTimeout(updateAddress, ADDRESS_DELAY);
});

function notify(message) {
  byId("notice").textContent = message;
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => (byId("notice").textContent = ""), NOTICE_TIME);
}

function open(language, text) {
  clearTimeout(addressTimer);
  if (workbench.language) drafts.set(workbench.language, workbench.text);
  workbench.open(language, text ?? drafts.get(language) ?? language.sample);
  document.title = `${language.title} playground`;
  for (const button of byId("languages").children) button.ariaPressed = String(button.value === language.id);
}

/** Says whether the address holds the text. */
async function updateAddress() {
  const { language, text } = workbench;
  const hash = text === language.sample ? `#${language.id}` : await writeAddress(language.id, text);
  if (language !== workbench.language || text !== workbench.text) return false;
  history.replaceState(null, "", hash ?? `#${language.id}`);
  if (!hash) notify("This text is too long for a link.");
  return Boolean(hash);
}

async function followAddress() {
  const { id, text, problem } = await readAddress(location.hash);
  const language = languages.find((it) => it.id === id);
  if (id && !language) notify("This link is for a language that the page does not have.");
  else if (problem) notify(problem);
  open(language ?? languages[0], text ?? (language ?? languages[0]).sample);
}

for (const language of languages) {
  const onclick = () => {
    if (language === workbench.language) return;
    open(language);
    updateAddress();
  };
  byId("languages").append(element("button", { value: language.id, onclick }, language.title));
}
if (languages.length === 1) {
  byId("languages").hidden = true;
  byId("brand").textContent = languages[0].title;
}

byId("reset").onclick = () => (workbench.text = workbench.language.sample);
byId("keys-button").onclick = () => byId("keys").showModal();
byId("share").onclick = async () => {
  if (!(await updateAddress())) return;
  try {
    await navigator.clipboard.writeText(location.href);
    notify("The link is copied. It holds the text.");
  } catch {
    notify("Copy the page's address. It holds the text.");
  }
};
if (/Mac|iPhone|iPad/.test(navigator.platform)) document.querySelectorAll(".mod").forEach((key) => (key.textContent = "⌘"));

addEventListener("hashchange", followAddress);
followAddress();
