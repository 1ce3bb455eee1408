import type { Title } from '@orrery/access';
import { request } from './request.ts';

export interface Dictionary {
  key: string;
  name: Title;
  items: { value: string; label: Title }[];
}

const FRESH_MS = 30_000;
const asked = new Map<string, { at: number; answer: Promise<Dictionary> }>();

/** One of ADMIN's dictionaries. Answers are shared for half a minute, so every cell of a table may ask. */
export function dictionary(key: string): Promise<Dictionary> {
  const earlier = asked.get(key);
  if (earlier && Date.now() - earlier.at < FRESH_MS) return earlier.answer;
  const answer = request<Dictionary>(`/api/admin/dictionaries/${encodeURIComponent(key)}`);
  asked.set(key, { at: Date.now(), answer });
  answer.catch(() => asked.delete(key));
  return answer;
}
