/** Input past any of these is refused. Together they keep an order well inside one MongoDB document. */
export const LIMITS = {
  nodes: 300,
  edges: 900,
  fields: 200,
  options: 1000,
  /** Groups within groups, levels of a cascader, and conditions within conditions. */
  nesting: 8,
  /** Child orders within child orders. */
  subprocessDepth: 5,
  /** States that the proof of one process may explore. */
  states: 200_000,
  tableRows: 500,
  /** Characters in a `text` field. */
  text: 1000,
  /** Characters in a `textarea` or `richtext` field. */
  longText: 50_000,
  /** Characters in all of an order's values, as JSON. */
  data: 250_000,
  title: 200,
  comment: 5000,
  /** Files in one field or comment. */
  files: 20,
  /** Tasks in one step. */
  signers: 200,
  history: 1000,
  /** Characters in an order's history, as JSON. */
  historySize: 1_500_000,
} as const;
