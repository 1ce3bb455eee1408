const padded = (number: number, width = 2) => String(number).padStart(width, '0');

/** The user's own day, as `2026-03-01`. */
export function localDay(time: Date): string {
  return `${padded(time.getFullYear(), 4)}-${padded(time.getMonth() + 1)}-${padded(time.getDate())}`;
}

/** An instant as `<input type="datetime-local">` takes it. */
export function toLocalInput(instant: string): string {
  const time = new Date(instant);
  return Number.isNaN(time.getTime())
    ? ''
    : `${localDay(time)}T${padded(time.getHours())}:${padded(time.getMinutes())}`;
}

export function fromLocalInput(text: string): string | null {
  const time = new Date(text);
  return Number.isNaN(time.getTime()) ? null : time.toISOString();
}
