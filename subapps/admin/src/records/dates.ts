/** The last instant of a day where the user is, from a date input's `YYYY-MM-DD`. */
export function endOfDay(day: string): string {
  return new Date(`${day}T23:59:59.999`).toISOString();
}

/** The user's own day for an instant, as a date input takes it. */
export function dayOf(instant: string | undefined): string | undefined {
  if (!instant) return undefined;
  const date = new Date(instant);
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

/** The instant for a date input. One that was left as it was keeps its exact time. */
export function instantOf(day: string, before: string | undefined): string {
  return before && dayOf(before) === day ? before : endOfDay(day);
}
