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
    window[area].setItem(`orrery.${key}`, JSON.stringify(value));
  } catch {
    // The value still holds until the next reload.
  }
}

/** Removes what the shell and the apps keep for a user only until they sign out. */
export function forgetUser(): void {
  for (const area of ['localStorage', 'sessionStorage'] as const) {
    try {
      for (const key of Object.keys(window[area])) if (key.startsWith('orrery.user.')) window[area].removeItem(key);
    } catch {
      // Storage that is forbidden holds nothing.
    }
  }
}
