type Area = 'localStorage' | 'sessionStorage';

/** Storage may be full, forbidden or written by another version. None of that may stop the portal. */
export function recall(area: Area, key: string): unknown {
  try {
    return JSON.parse(window[area].getItem(`orrery.${key}`) ?? 'null');
  } catch {
    return null;
  }
}

export function remember(area: Area, key: string, value: unknown): void {
  try {
    if (value === undefined) window[area].removeItem(`orrery.${key}`);
    else window[area].setItem(`orrery.${key}`, JSON.stringify(value));
  } catch {
    // The value still holds until the next reload.
  }
}
