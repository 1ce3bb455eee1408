import { TablePage, useActions } from '@orrery/table-page/react';
import { actions, parts } from '../../../parts.ts';

export default function Parts() {
  const { run, dialogs } = useActions(actions);
  return (
    <>
      <TablePage config={parts} cells={{ shelf: ({ id }) => `Shelf of ${id}` }} />
      <button onClick={() => run('greet')}>Greet</button>
      {dialogs}
    </>
  );
}
