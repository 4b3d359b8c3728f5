const LONG_RUN_MILLISECONDS = 500;

/**
 * If V8 sees that objects of one kind live for a while, it allocates all later ones as long-lived.
 * The prices of the first hotel mislead it, and those of the other hotels then pile up as garbage,
 * by 100 MB or more. The setting is for the whole process, so the library leaves it alone. A short
 * run does too, because the saved bytecode is not used once a setting has changed.
 */
export function keepHeapSmallInLongRun(): void {
  const stopGuessing = async () => {
    const { setFlagsFromString } = await import("node:v8");
    setFlagsFromString("--no-allocation-site-pretenuring");
  };
  setTimeout(stopGuessing, LONG_RUN_MILLISECONDS).unref();
}
