// A student's photos and the sentences added to the conclusion. A draft names its photos, whose bytes are kept apart.

import { locate, write } from "./cells.js";
import { current, editor, on, save } from "./current.js";
import { addressOf, button, clear, input, make, part, word } from "./dom.js";
import * as drafts from "./drafts.js";
import { meaningOf } from "./form.js";
import * as store from "./store.js";

/** @typedef {drafts.Photo} Photo */

/** As many as a report takes. */
const MOST_PHOTOS = 8;
/** A report prints no more pixels along a side. */
const LONGEST_SIDE = 1600;
const JPEG_QUALITY = 0.9;

const list = part("photo-list");
const addition = /** @type {HTMLTextAreaElement} */ (part("addition"));

/** The bytes of each photo that has been added or asked for. @type {Map<string, Promise<Blob | undefined>>} */
const blobs = new Map();

/** @param {Photo} photo @returns {Promise<Blob | undefined>} */
function blobOf({ id }) {
  const blob = blobs.get(id) ?? store.get(`photo/${id}`).then((files) => files && new Blob([...files.values()]));
  blobs.set(id, blob);
  return blob;
}

/** Upright, and no larger than a report needs. What the browser cannot read stays, and the report tells of it. @param {Blob} blob @returns {Promise<Blob>} */
async function reduced(blob) {
  const picture = await createImageBitmap(blob).catch(() => undefined);
  if (!picture) return blob;
  const scale = Math.min(1, LONGEST_SIDE / Math.max(picture.width, picture.height));
  const [width, height] = [picture.width, picture.height].map((side) => Math.max(1, Math.round(side * scale)));
  const canvas = make("canvas", { width, height });
  const pen = canvas.getContext("2d");
  if (!pen) return blob;
  Object.assign(pen, { fillStyle: "#fff", imageSmoothingQuality: "high" }).fillRect(0, 0, width, height);
  pen.drawImage(picture, 0, 0, width, height);
  picture.close();
  return new Promise((done) => canvas.toBlob((small) => done(small ?? blob), "image/jpeg", JPEG_QUALITY));
}

/** @param {Blob} blob @param {string} caption @returns {Photo} */
function keep(blob, caption) {
  const id = drafts.newId();
  const kept = reduced(blob).then(async (small) => {
    const isSafe = await store.set(`photo/${id}`, new Map([["photo", new Uint8Array(await small.arrayBuffer())]]));
    if (!isSafe) part("photos-unsaved").hidden = false;
    return small;
  });
  blobs.set(
    id,
    kept.catch(() => undefined),
  );
  return { id, caption };
}

/** Frees the photos that no kept draft has. @param {Photo[]} [photos] */
export function release(photos = []) {
  const used = new Set(drafts.all().flatMap((draft) => draft.photos?.map(({ id }) => id) ?? []));
  for (const { id } of photos.filter(({ id }) => !used.has(id))) {
    blobs.delete(id);
    store.set(`photo/${id}`, undefined);
  }
}

/** Moves a file's photos, with their captions, from its sheets to its draft. @param {drafts.Draft} draft @param {import("./api.js").FilePhoto[]} photos */
export function takeFromFile(draft, photos) {
  if (!photos.length) return;
  draft.edited = Date.now();
  draft.photos = photos.map((photo) => {
    const cell = locate(draft.sheets, photo);
    if (cell) write(cell, "");
    const bytes = Uint8Array.from(atob(photo.base64), (character) => character.charCodeAt(0));
    // Only a file of several forms has to tell whose photo it is.
    const sheet = draft.sheets.filter(({ work }) => work).length > 1 ? photo.sheet : undefined;
    return { ...keep(new Blob([bytes]), photo.caption), isFromFile: true, sheet };
  });
}

/** The attachments as a request's fields, and a warning if a photo's bytes are gone. */
export async function fields() {
  const { draft, untouched } = current;
  const photos = (draft?.photos ?? []).filter((photo) => !(untouched && photo.isFromFile)).map((one) => ({ ...one }));
  /** @type {import("./api.js").Fields} */
  const fields = { addition: draft?.addition };
  let count = 0;
  for (const photo of photos) {
    const blob = await blobOf(photo);
    if (!blob) continue;
    fields[`photo-${++count}`] = new File([blob], "photo");
    fields[`caption-${count}`] = photo.caption;
    fields[`sheet-${count}`] = photo.sheet ?? undefined;
  }
  return { fields, remarks: count < photos.length ? [{ status: "warning", message: word("photo-lost") }] : [] };
}

/** @param {Photo} photo @param {number} index @returns {HTMLElement} */
function item(photo, index) {
  const name = `${word("photo")} ${index + 1}`;
  const picture = make("img", { alt: name });
  blobOf(photo).then((blob) => blob && picture.isConnected && (picture.src = addressOf(list, blob)));
  const changed = () => {
    if (photo.isFromFile) current.untouched = undefined;
    save();
  };
  const caption = make("input", { value: photo.caption, autocomplete: "off" });
  caption.oninput = () => {
    photo.caption = caption.value;
    changed();
  };
  const remove = () => {
    current.draft?.photos?.splice(index, 1);
    changed();
    release([photo]);
    show();
    input("photo-file").focus();
  };
  const label = make("label", { className: "stack" }, `${name}: ${word("photo-caption")}`, caption);
  const remover = Object.assign(button("×", remove, "remove"), { ariaLabel: `${word("delete")}: ${name}` });
  return make("li", {}, picture, label, remover);
}

export function show() {
  const photos = current.draft?.photos ?? [];
  clear(list);
  list.append(...photos.map(item));
  addition.value = current.draft?.addition ?? "";
  // A form has a cell of its own for it.
  const hasCell = editor.sheets.some(({ cells }) => cells.some(({ text }) => meaningOf(text) === "addition"));
  part("addition-choice").hidden = hasCell && !addition.value;
  if (photos.length || addition.value) part("attachments").setAttribute("open", "");
}

on("open", () => {
  part("photos-unsaved").hidden = part("photos-too-many").hidden = true;
  show();
});
addition.oninput = () => {
  if (current.draft) current.draft.addition = addition.value;
  save();
};
input("photo-file").onchange = () => {
  const [{ draft }, files] = [current, [...(input("photo-file").files ?? [])]];
  if (!draft) return;
  const room = Math.max(0, MOST_PHOTOS - (draft.photos?.length ?? 0));
  part("photos-too-many").hidden = files.length <= room;
  draft.photos = [...(draft.photos ?? []), ...files.slice(0, room).map((file) => keep(file, ""))];
  input("photo-file").value = "";
  save();
  show();
};
