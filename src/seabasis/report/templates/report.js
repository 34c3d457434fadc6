document.addEventListener("change", ({ target }) => {
  target.closest(".choice")?.querySelectorAll(".option").forEach((option, index) => {
    option.hidden = index !== target.selectedIndex;
  });
});

// As a spreadsheet takes it: numbers without separators, and no text as a formula.
function forPasting(cell) {
  const text = cell.textContent.replace(/\s+/g, " ").trim();
  if (/^[-+]?\d[\d,]*(\.\d+)?$/.test(text)) return cell.matches(".n") ? text.replaceAll(",", "") : text;
  return text === "–" ? "" : /^[-=+@"]/.test(text) ? "'" + text : text;
}

function copyBySelection(text) {
  const area = document.body.appendChild(document.createElement("textarea"));
  area.style.position = "fixed";
  area.value = text;
  area.select();
  const copied = document.execCommand("copy");
  area.remove();
  return copied;
}

document.addEventListener("click", async ({ target }) => {
  if (!target.matches("button.copy")) return;
  const rows = [...target.closest(".table").querySelector("table").rows];
  const text = rows.map((row) => [...row.cells].map(forPasting).join("\t")).join("\n");
  let copied = true;
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    copied = copyBySelection(text);
  }
  target.textContent = copied ? "Copied" : "Not copied";
  setTimeout(() => (target.textContent = "Copy"), 1500);
});
