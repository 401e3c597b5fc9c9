// A phone's numeric keyboard has no minus and no letters. These two keys stand by the cell that is typed into.

import { part } from "./dom.js";

const [keypad, GAP] = [part("keypad"), 6];

/** @type {HTMLInputElement | undefined} */
let control;

function place() {
  const focused = document.activeElement;
  control = focused instanceof HTMLInputElement && focused.matches("#sheets [data-numeric]") ? focused : undefined;
  keypad.hidden = !control;
  if (!control) return;
  const [cell, frame] = [control.getBoundingClientRect(), part("editor").getBoundingClientRect()];
  const left = cell.left - frame.left;
  // In a list only the label is on the left; in a table, another value is.
  const isBeside = control.closest(".field") && !control.closest(".results");
  keypad.style.left = `${isBeside ? left - keypad.offsetWidth - GAP : left}px`;
  keypad.style.top = `${cell.top - frame.top - (isBeside ? 0 : keypad.offsetHeight + GAP)}px`;
  part("key-letters").textContent = control.inputMode === "decimal" ? "abc" : "123";
}

// The focus stays in the cell, or the keyboard would close.
keypad.addEventListener("mousedown", (event) => event.preventDefault());
part("key-minus").onclick = () => {
  if (!control) return;
  control.value = /^[-−]/.test(control.value) ? control.value.slice(1) : `-${control.value}`;
  control.dispatchEvent(new Event("input", { bubbles: true }));
};
part("key-letters").onclick = () => {
  const own = control;
  if (!own) return;
  own.inputMode = own.inputMode === "decimal" ? "text" : "decimal";
  // A keyboard changes only with the focus.
  own.blur();
  own.focus({ preventScroll: true });
};
for (const event of ["focusin", "focusout", "scroll"]) part("editor").addEventListener(event, place, true);
new ResizeObserver(place).observe(part("editor"));
