import { localize } from '@orrery/sdk';
import { fillIn } from '../app/fill-in.tsx';
import { nameOfStep, type Entry, type Order } from '../order/order.ts';
import { actorText } from '../people/actors.ts';
import { Candidates, PersonName } from '../people/Names.tsx';
import { t } from './messages.ts';

function sentenceOf({ action, outcome, position = 'alongside' }: Entry): Parameters<typeof t>[0] {
  switch (action) {
    case 'approve':
      return outcome ? 'outcome' : action;
    case 'addSigner':
      return position;
    case 'terminate':
      return outcome === 'parent-cancelled' || outcome === 'history-full' ? outcome : action;
    case 'remind':
      return outcome === 'overdue' ? outcome : action;
    case 'hook':
    case 'subprocess':
      if (outcome === 'error') return 'failed';
      return outcome === 'reject' ? 'subprocessRejected' : action;
    default:
      return action;
  }
}

/** Who did what, as a sentence. */
export function Deed({ order, entry }: { order: Order; entry: Entry }) {
  const { actorName, action, node, outcome = '', to = '', onBehalfOf, candidates = [] } = entry;
  const chosen = order.diagram.edges.find((edge) => edge.from === node && edge.on === outcome);
  const parts = {
    outcome: localize(chosen?.label ?? outcome),
    step: nameOfStep(order, to),
    to: <PersonName username={to} />,
    from: onBehalfOf && <PersonName username={onBehalfOf} />,
    candidates: <Candidates candidates={candidates} most={5} />,
  };
  const asDelegate = onBehalfOf && action !== 'skip' && action !== 'handOver';
  return (
    <span>
      <b>{actorText(actorName)}</b> {asDelegate && <>({fillIn(t('onBehalfOf'), parts)}) </>}
      {fillIn(t(sentenceOf(entry)), parts)}
    </span>
  );
}
