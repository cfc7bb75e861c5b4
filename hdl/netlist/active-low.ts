const ACTIVE_LOW = /(^|_)n_?(rst|reset)$|(rst|reset)_?n(_?i)?$/i;

/** Whether a reset's name says that it is active low. `rst_b` does not: it may as well be the reset of a domain b. */
export function isActiveLow(name: string): boolean {
  return ACTIVE_LOW.test(name);
}
