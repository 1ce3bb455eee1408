import type { ModelSpec } from './spec.ts';

export interface Judgement {
  verdict: 'pass' | 'fail';
  label: string;
  /** The model's confidence in that label, from 0 to 1. A model that gives only a class has none. */
  score?: number;
}

function judgement(spec: ModelSpec, index: number, score?: number): Judgement {
  const label = spec.labels[index];
  if (label === undefined) throw new Error(`The model gave class ${index}, but has only ${spec.labels.length} labels.`);
  const verdict = spec.passLabels.includes(label) ? 'pass' : 'fail';
  return { verdict, label, score: score === undefined ? undefined : Number(score.toFixed(4)) };
}

/** Scores outside 0 to 1 are logits. */
function asProbabilities(scores: readonly number[]): readonly number[] {
  if (scores.every((score) => score >= -1e-4 && score <= 1 + 1e-4)) return scores;
  const highest = Math.max(...scores);
  const powers = scores.map((score) => Math.exp(score - highest));
  const sum = powers.reduce((total, power) => total + power);
  return powers.map((power) => power / sum);
}

/** From one score for each label, or with two labels from the probability of the second. */
export function judgeScores(spec: ModelSpec, given: readonly number[]): Judgement {
  // NaN loses every comparison, which would pass the part.
  if (!given.every(Number.isFinite)) throw new Error('The model gave a score that is not a number.');
  const [only = 0] = given;
  if (given.length === 1 && (only < -1e-4 || only > 1 + 1e-4)) {
    throw new Error(`The model gave the single score ${only}, which is no probability. Export it with its sigmoid.`);
  }
  const scores = given.length === 1 ? [1 - only, only] : asProbabilities(given);
  const index =
    scores.length === 2 && spec.threshold !== undefined
      ? Number((scores[1] ?? 0) >= spec.threshold)
      : scores.indexOf(Math.max(...scores));
  return judgement(spec, index, scores[index]);
}

/** From a class, given as one of the labels or as its place among them. */
export function judgeClass(spec: ModelSpec, given: string): Judgement {
  const index = indexOfLabel(spec.labels, given);
  if (index === undefined) throw new Error(`The model gave the class "${given}", which is not one of its labels.`);
  return judgement(spec, index);
}

/** Finds a label by its name in any case, or else by its place: `0` and `false` are the first. */
export function indexOfLabel(labels: readonly string[], text: string): number | undefined {
  const wanted = text.trim().toLowerCase();
  const named = labels.findIndex((label) => label.toLowerCase() === wanted);
  if (named !== -1) return named;
  if (labels.length === 2 && (wanted === 'true' || wanted === 'false')) return Number(wanted === 'true');
  const place = /^(\d+)([.,]0+)?$/.exec(wanted)?.[1];
  // Among labels that are numbers themselves, an unknown number is no place.
  const numeric = labels.some((label) => /^\d+$/.test(label));
  return place !== undefined && !numeric && Number(place) < labels.length ? Number(place) : undefined;
}
