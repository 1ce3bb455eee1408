import { can, invalid, Problem, say } from '@orrery/service-kit';
import { ACTIONS, tasksMeant, type Action, type Process } from '@orrery/workflow';
import type { Engine } from '../engine.ts';
import { codes } from '../generated/codes.ts';
import { changeOrder, type Plan } from './change.ts';
import { contextFor } from './context.ts';
import { attachments } from './create.ts';
import { repeatable } from './idempotency.ts';
import type { StoredOrder } from './model.ts';
import type { ActionRequest } from './schemas.ts';
import { requireVisible, standingOf, visibleFiles, type Viewer } from './viewer.ts';

export const ACTION_CODES: Record<Action, string> = {
  approve: codes.orderApprove,
  reject: codes.orderReject,
  return: codes.orderReturn,
  resubmit: codes.orderResubmit,
  transfer: codes.orderTransfer,
  addSigner: codes.orderAddSigner,
  claim: codes.orderClaim,
  release: codes.orderRelease,
  withdraw: codes.orderWithdraw,
  terminate: codes.orderTerminate,
  reopen: codes.orderReopen,
  urge: codes.orderUrge,
  comment: codes.orderComment,
};

export function requireCode({ identity }: Pick<Viewer, 'identity'>, code: string): void {
  if (can(identity, code)) return;
  throw new Problem(403, 'forbidden', say(`This needs the permission ${code}.`, `需要权限 ${code}。`), {
    permission: [code],
  });
}

/** Any other word than an action's stands for approving with the outcome of that name. */
function spelledOut(request: ActionRequest): ActionRequest & { action: Action } {
  const action = ACTIONS.find((known) => known === request.action);
  if (action) return { ...request, action };
  if ((request.outcome ?? request.action) === request.action)
    return { ...request, action: 'approve', outcome: request.action };
  throw invalid('outcome', say('An outcome goes with approve or resubmit.', '只有同意或重新提交才能指定处理结果。'));
}

function requireKnown(action: string, { edges }: Process): void {
  const known = new Set<string>([...ACTIONS, ...edges.flatMap(({ on }) => on ?? [])]);
  if (known.has(action)) return;
  const names = [...known].join(', ');
  throw invalid(
    'action',
    say(`There is no action "${action}". Use one of: ${names}.`, `没有“${action}”操作，可用：${names}。`),
  );
}

/** Takes a person's action on an order that they may see. */
export function actOn(
  engine: Engine,
  viewer: Viewer,
  id: string,
  sent: ActionRequest,
  key?: string,
): Promise<StoredOrder> {
  const { username } = viewer.identity;
  const request = spelledOut(sent);
  requireCode(viewer, ACTION_CODES[request.action]);
  let meant: string | undefined;

  const plan: Plan = async (order, process) => {
    requireVisible(viewer, order, process);
    requireKnown(sent.action, process);
    const standing = standingOf(viewer, order, process);
    // A second try must not land on the next step, which the same person may also handle.
    const held = tasksMeant(standing, request);
    const task = request.task ?? meant;
    if (held.length === 1) meant ??= held[0]?.id;

    const known = request.data || request.files ? visibleFiles(viewer, order, process) : [];
    const context = await contextFor(engine, process, { ...request, uploader: username, known });
    const files = attachments(request.files, context);
    const comment = request.comment || undefined;
    return { context, command: { ...request, type: 'act', actor: standing.actor, task, comment, files } };
  };
  return changeOrder(engine, id, plan, repeatable(username, key, request));
}
