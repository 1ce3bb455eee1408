/** Paths on a 24 × 24 grid, drawn with a stroke. */
export const ICONS = {
  left: 'M15 6l-6 6 6 6',
  right: 'M9 6l6 6-6 6',
  down: 'M6 9l6 6 6-6',
  ascending: 'M12 19V5M7 10l5-5 5 5',
  descending: 'M12 5v14M7 14l5 5 5-5',
  unsorted: 'M8 9l4-4 4 4M8 15l4 4 4-4',
  refresh: 'M20 12a8 8 0 1 1-2.6-5.9L20 8.5M20 3.5v5h-5',
  search: 'M11 4a7 7 0 1 0 0 14 7 7 0 0 0 0-14zM16 16l4.5 4.5',
  filter: 'M4 7h16M7 12h10M10 17h4',
  empty: 'M3 13l3-8h12l3 8v6H3zM3 13h5l1.5 3h5l1.5-3h5',
  failed: 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zM12 7.5V13M12 16.5v.01',
} as const;
