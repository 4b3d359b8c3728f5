// The buttons that copy or download the message of a promotion.

const messageNear = (button) => button.closest(".answer").querySelector("[data-xml]");
const textOf = (message) => `${message.textContent}\n`;

async function copy(button) {
  const message = messageNear(button);
  const status = button.parentElement.querySelector("[data-copied]");
  try {
    await navigator.clipboard.writeText(textOf(message));
    status.textContent = "Copied.";
  } catch {
    // Browsers offer the clipboard only to localhost and HTTPS. The older way works everywhere.
    getSelection().selectAllChildren(message);
    const isCopied = document.execCommand("copy");
    status.textContent = isCopied
      ? "Copied."
      : "The message is selected below. Copy it from there.";
  }
}

function download(button) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(
    new Blob([textOf(messageNear(button))], { type: "application/xml" }),
  );
  link.download = button.dataset.downloads;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

document.addEventListener("click", ({ target }) => {
  if (target.matches("[data-copies]")) copy(target);
  if (target.matches("[data-downloads]")) download(target);
});
